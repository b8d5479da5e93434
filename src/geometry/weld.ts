import { distance, type Vector } from './plane.ts';

/** Gives points within `gap` of each other one number, in constant time a point. */
export class Welder {
  /** The first point to get each number. */
  readonly points: Vector[] = [];
  /** The numbers that reach into each square cell. */
  private readonly cells = new Map<string, number[]>();
  private readonly gap: number;

  constructor(gap: number) {
    this.gap = gap;
  }

  /** The lowest number in reach wins, so that a point gets the same one whenever it is asked for. */
  numberOf(point: Vector): number {
    const cellOf = (value: number): number => Math.floor(value / (8 * this.gap));
    const near = this.cells.get(`${cellOf(point[0])} ${cellOf(point[1])}`);
    const known = near?.find((number) => distance(this.points[number], point) <= this.gap);
    if (known !== undefined) return known;
    const number = this.points.push(point) - 1;
    const [columns, rows] = point.map((value) => new Set([cellOf(value - this.gap), cellOf(value + this.gap)]));
    for (const i of columns) {
      for (const j of rows) this.cells.set(`${i} ${j}`, [...(this.cells.get(`${i} ${j}`) ?? []), number]);
    }
    return number;
  }
}
