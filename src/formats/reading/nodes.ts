import type { Part } from '../part.ts';
import { type Cell, facesOf } from './faces.ts';
import { faultAt, type Place } from './lines.ts';
import { IN_PLACE, type Point, pointAt } from './placement.ts';
import { partOf } from './surface.ts';

/** An element by the labels of its nodes, which the file may define later. */
export interface Element extends Cell, Place {
  readonly label: number;
}

/** Nodes by their labels. */
export class Nodes {
  private readonly indices = new Map<number, number>();
  private readonly coordinates: number[] = [];
  private readonly used = new Set<number>();

  /** How many nodes no part has used so far. */
  get unused(): number {
    return this.indices.size - this.used.size;
  }

  add(label: number, point: Point, place: Place): void {
    const known = this.indices.get(label);
    if (known === undefined) {
      this.indices.set(label, this.indices.size);
      this.coordinates.push(...point);
    } else if (point.some((value, axis) => value !== this.coordinates[3 * known + axis])) {
      throw faultAt(place, `node ${label} is defined a second time, at another position`);
    }
  }

  part(name: string, elements: Iterable<Element>, placement = IN_PLACE): Part {
    const part = partOf(name, this.coordinates, facesOf(this.resolve(elements)));
    const { points } = part;
    for (let at = 0; at < points.length; at += 3) points.set(placement(pointAt(points, at)), at);
    return part;
  }

  private *resolve(elements: Iterable<Element>): Generator<Cell> {
    for (const element of elements) {
      const nodes = element.nodes.map((label) => {
        const index = this.indices.get(label);
        if (index === undefined) {
          throw faultAt(
            element,
            `element ${element.label} uses node ${label}, which is not defined; is the file cut short, or an include missing?`,
          );
        }
        this.used.add(index);
        return index;
      });
      yield { shape: element.shape, nodes };
    }
  }
}
