import { faultAt, type Place, real, whole } from '../reading/lines.ts';
import {
  axesAt,
  cross,
  cylindrical,
  IN_PLACE,
  minus,
  type Placement,
  type Point,
  spherical,
} from '../reading/placement.ts';
import type { Card } from './cards.ts';

const MAX_DEPTH = 32;

/** Three fields of a card. A blank one is zero. */
export function pointOf(card: Card, at: number): Point {
  const [x, y, z] = [0, 1, 2].map((i) => real(card.fields[at + i] || '0', `a coordinate of this ${card.name}`, card));
  return [x, y, z];
}

/** The local coordinate systems, which may refer to each other in any order. */
export class Systems {
  private readonly cards = new Map<number, Card>();
  private readonly placements = new Map([[0, IN_PLACE]]);

  add(card: Card): void {
    this.cards.set(whole(card.fields[0], "a coordinate system's number", card), card);
    // A CORD1 card may define a second system.
    if (card.name.startsWith('CORD1') && card.fields[4]) this.cards.set(Number(card.fields[4]), card);
  }

  placement(label: number, user: Place, depth = 0): Placement {
    const known = this.placements.get(label);
    if (known) return known;
    const card = this.cards.get(label);
    if (!card) throw faultAt(user, `coordinate system ${label} is not defined`);
    if (!/^CORD2[RCS]$/.test(card.name)) {
      throw faultAt(card, `${card.name} is not supported; define system ${label} by CORD2R, CORD2C or CORD2S`);
    }
    if (depth > MAX_DEPTH)
      throw faultAt(card, `coordinate system ${label} refers to itself, or through more than ${MAX_DEPTH} others`);
    if (card.fields.length < 11) throw faultAt(card, `this ${card.name} lacks its continuation`);

    // The origin, a point on the z axis, and one in the x-z plane.
    const reference = this.placement(whole(card.fields[1] || '0', 'the reference system', card), card, depth + 1);
    const [origin, onZ, inXZ] = [2, 5, 8].map((at) => reference(pointOf(card, at)));
    const z = minus(onZ, origin);
    const axes = axesAt(origin, cross(cross(z, minus(inXZ, origin)), z), z);
    if (!axes) throw faultAt(card, `the three points of coordinate system ${label} lie on one line`);
    const cartesian = card.name === 'CORD2C' ? cylindrical : card.name === 'CORD2S' ? spherical : IN_PLACE;
    const placement: Placement = (point) => axes(cartesian(point));
    this.placements.set(label, placement);
    return placement;
  }
}
