import { segmentDistance } from '../plane.ts';
import { spanPoint } from '../span.ts';
import type { Face, Node } from './faces.ts';

/** The weights of unequal edges and of a wrong area, against 1 for skew. */
const ASPECT = 0.8;
const AREA = 0.6;
/** The cost of one face alone at a blunt boundary node: its chords hide how flat subdivision will make that corner. */
const BLUNT = 3;
/** A corner's Jacobian is kept positive below this share of size², so that a folded mesh can still unfold. */
const FLOOR = 1e-3;

/**
 * How far a corner with edges a, b and Jacobian J = a × b is from a square of side h; 0 for that square. It sums
 * skew |a||b|/J − 1, the condition number (a² + b²)/2J − 1 (Knupp, 2001) and the area error (J/h² + h²/J)/2 − 1.
 * J is regularised as by Escobar and others (2003). The square term makes the worst corners count most.
 */
function cornerEnergy(before: Node, node: Node, after: Node): number {
  const ax = after.x - node.x;
  const ay = after.y - node.y;
  const bx = before.x - node.x;
  const by = before.y - node.y;
  const aa = ax * ax + ay * ay;
  const bb = bx * bx + by * by;
  const area = node.size * node.size;
  const signed = ax * by - ay * bx;
  const jacobian = (signed + Math.sqrt(signed * signed + (FLOOR * area) ** 2)) / 2;
  const sum = (Math.sqrt(aa * bb) + (ASPECT * (aa + bb) + AREA * area) / 2) / jacobian + (AREA * jacobian) / (2 * area);
  const distortion = sum - (1 + ASPECT + AREA);
  const isBlunt = node.faces.length === 1 && node.rightAngles > 1.55;
  return distortion * (1 + distortion) + (isBlunt ? BLUNT : 0);
}

export function faceEnergy(face: Face): number {
  let sum = 0;
  for (let i = 0, n = face.length; i < n; i++) sum += cornerEnergy(face[(i + n - 1) % n], face[i], face[(i + 1) % n]);
  return sum;
}

function energyAt(node: Node, x: number, y: number): number {
  node.x = x;
  node.y = y;
  let sum = 0;
  for (const face of node.faces) sum += faceEnergy(face);
  return sum;
}

/** Steps, in element sizes: of the finite differences, the longest allowed, and the shortest worth taking. */
const PROBE = 1e-3;
const LONGEST = 0.4;
const SHORTEST = 0.004;

/** One damped Newton step of an inner node. Returns how far it moved. */
function relaxInner(node: Node): number {
  const { x, y, size } = node;
  const h = PROBE * size;
  const here = energyAt(node, x, y);
  const [east, west] = [energyAt(node, x + h, y), energyAt(node, x - h, y)];
  const [north, south] = [energyAt(node, x, y + h), energyAt(node, x, y - h)];
  const [gx, gy] = [(east - west) / 2, (north - south) / 2];
  const [xx, yy] = [east + west - 2 * here, north + south - 2 * here];
  const xy = energyAt(node, x + h, y + h) - east - north + here;
  const determinant = xx * yy - xy * xy;
  const isBowl = xx > 0 && determinant > 0;
  const [dx, dy] = isBowl ? [(xy * gy - yy * gx) / determinant, (xy * gx - xx * gy) / determinant] : [-gx, -gy];
  const norm = Math.sqrt(dx * dx + dy * dy);
  for (let step = Math.min(LONGEST * size, isBowl ? h * norm : Infinity); step > SHORTEST * size; step /= 2) {
    if (energyAt(node, x + (step * dx) / norm, y + (step * dy) / norm) < here) return step;
  }
  [node.x, node.y] = [x, y];
  return 0;
}

/** A boundary that strays less than this, in sizes, from a chord three elements long lets its nodes slide. */
const STRAIGHT = 0.2;

/** The same for a node that slides along the boundary. */
function relaxAnchored(node: Node, anchor: NonNullable<Node['anchor']>): number {
  const { span, along } = anchor;
  if (along === 0) return 0;
  // The energy knows nothing of the outline, so nodes would slide off a tight curve and cut it short.
  const [from, to] = [-1.5, 1.5].map((sizes) => spanPoint(span, along + sizes * node.size));
  if (segmentDistance([node.x, node.y], from, to) > STRAIGHT * node.size) return 0;
  const slide = (by: number): number => {
    anchor.along = along + by;
    return energyAt(node, ...spanPoint(span, anchor.along));
  };
  const h = PROBE * node.size;
  const [here, ahead, behind] = [slide(0), slide(h), slide(-h)];
  const sign = Math.sign(behind - ahead);
  const newton = (h * Math.abs(behind - ahead)) / (2 * Math.abs(ahead + behind - 2 * here));
  const room = (sign > 0 ? span.length - along : along) / 2;
  for (let step = Math.min(LONGEST * node.size, room, newton); step > SHORTEST * node.size; step /= 2) {
    if (slide(sign * step) < here) return step;
  }
  slide(0);
  return 0;
}

/** Moves one node so as to lower the energy of its faces, and returns how far. */
export const relax = (node: Node): number => (node.anchor ? relaxAnchored(node, node.anchor) : relaxInner(node));

/** Relaxes the nodes, and then again those next to any that moved, at most `sweeps` times. */
export function smooth(nodes: Set<Node>, sweeps: number): void {
  let active = nodes;
  for (let sweep = 0; sweep < sweeps && active.size > 0; sweep++) {
    const disturbed = new Set<Node>();
    for (const node of active) {
      if (relax(node) === 0) continue;
      for (const face of node.faces) for (const neighbour of face) disturbed.add(neighbour);
    }
    active = disturbed;
  }
}
