import type { FormedPart } from '../formedPart.ts';
import { type Point, pointAt } from '../reading/placement.ts';

export interface NumberedElement {
  label: number;
  /** The labels of its nodes. */
  nodes: number[];
  thickness: number;
  plasticStrain: number;
}

/** The nodes that elements use, and the elements, both labelled from 1. A node's label is its position plus one. */
export function numbered(part: FormedPart): { points: Point[]; elements: NumberedElement[] } {
  const { nodesPerElement } = part;
  const corners = Array.from(part.elements);
  const used = [...new Set(corners)].sort((a, b) => a - b);
  const labels = new Map(used.map((node, i) => [node, i + 1]));
  const elements = Array.from({ length: corners.length / nodesPerElement }, (_, e) => ({
    label: e + 1,
    nodes: corners.slice(e * nodesPerElement, (e + 1) * nodesPerElement).map((node) => labels.get(node) ?? 0),
    thickness: part.thickness[e],
    plasticStrain: part.plasticStrain[e],
  }));
  return { points: used.map((node) => pointAt(part.points, 3 * node)), elements };
}

/** Nine digits keep a 32-bit float exactly, and fit 16 columns. */
export const scientific = (value: number): string => value.toExponential(8);
