import type { Gpu } from '../../src/solver/gpu/device.ts';

/** One number to measure, and the range that is accepted. */
export interface Case {
  name: string;
  /** The reference value and where it comes from. */
  reference: string;
  low: number;
  high: number;
  /** In WGSL on `gpu`, or else in f64. */
  measure(gpu?: Gpu): Promise<number>;
}

export type Range = Pick<Case, 'reference' | 'low' | 'high'>;

export const near = (value: number, tolerance: number): Range => ({
  reference: String(value),
  low: value - tolerance,
  high: value + tolerance,
});

export const within = (value: number, percent: number) => near(value, Math.abs(value * percent) / 100);
export const between = (low: number, high: number, reference = ''): Range => ({ reference, low, high });
export const below = (high: number, reference = '') => between(0, high, reference);

/** A figure that is reported and not judged. */
export const reported = (reference = '') => between(-Infinity, Infinity, reference);

/** Runs `run` once for each back end, however many cases read it. */
export function shared<Run>(run: (gpu?: Gpu) => Promise<Run>) {
  const runs = new Map<Gpu | undefined, Promise<Run>>();
  return (gpu?: Gpu) => runs.set(gpu, runs.get(gpu) ?? run(gpu)).get(gpu)!;
}

/** Cases that read one run. */
export function readings<Run>(
  name: string,
  run: (gpu?: Gpu) => Promise<Run>,
  list: [quantity: string, read: (run: Run) => number, range: Range][],
): Case[] {
  const once = shared(run);
  return list.map(([quantity, read, range]) => ({
    name: `${name}: ${quantity}`,
    ...range,
    measure: async (gpu) => read(await once(gpu)),
  }));
}
