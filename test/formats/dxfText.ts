import type { Vector } from '../../src/geometry/plane.ts';

type Value = string | number;

/** A record from its type and code, value, code, value, … */
export const record = (type: string, ...groups: Value[]): string => [0, type, ...groups].join('\n') + '\n';
export const section = (name: string, records: string[], ...groups: Value[]): string =>
  record('SECTION', 2, name, ...groups) + records.join('') + record('ENDSEC');
/** A file of entities, with other sections before them. */
export const drawing = (entities: string[], ...before: string[]): string =>
  before.join('') + section('ENTITIES', entities) + record('EOF');

export const at = (code: number, ...points: Vector[]): Value[] => points.flatMap(([x, y]) => [code, x, code + 10, y]);
export const line = (from: Vector, to: Vector, ...more: Value[]): string =>
  record('LINE', ...at(10, from), ...at(11, to), ...more);
export const ring = (center: Vector, radius: number, ...more: Value[]): string =>
  record('CIRCLE', ...at(10, center), 40, radius, ...more);
export const arc = (center: Vector, radius: number, start: number, end: number, ...more: Value[]): string =>
  record('ARC', ...at(10, center), 40, radius, 50, start, 51, end, ...more);
/** A closed polyline of [x, y, bulge]. */
export const bulgy = (vertices: number[][], ...more: Value[]): string =>
  record(
    'LWPOLYLINE',
    90,
    vertices.length,
    70,
    1,
    ...vertices.flatMap(([x, y, b = 0]) => [10, x, 20, y, 42, b]),
    ...more,
  );
export const block = (name: string, base: Vector, ...entities: string[]): string =>
  record('BLOCK', 2, name, ...at(10, base)) + entities.join('') + record('ENDBLK');
