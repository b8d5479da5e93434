import { calibrate, type CalibrationOptions } from '../../../src/lab/calibration/index.ts';

/** Logarithmic strain and true stress. */
export type Rows = (readonly [number, number])[];

export const E = 70000;
export const voce = (p: number) => 150 + 210 * (1 - Math.exp(-12 * p));
export const swift = (p: number) => 520 * (0.008 + p) ** 0.22;

/** A closed-form tensile curve: `count` elastic rows, then five times as many up to the plastic strain `to`. */
export function tension(flow: (p: number) => number, { modulus = E, to = 0.26, count = 60 } = {}): Rows {
  const elastic = Array.from({ length: count }, (_, i) => [0, (flow(0) * i) / count]);
  const plastic = Array.from({ length: 5 * count }, (_, i) => to * (i / (5 * count)) ** 1.5).map((p) => [p, flow(p)]);
  return [...elastic, ...plastic].map(([p, stress]) => [p + stress / modulus, stress]);
}

/** Voce's law with one back stress in closed form, through the plastic strains `turns`. */
export function reversed(C: number, gamma: number, turns: number[]): Rows {
  const rows: Rows = [];
  let [plastic, p, back, stress] = [0, 0, 0, 0];
  for (const turn of turns) {
    const [sign, length] = [Math.sign(turn - plastic), Math.abs(turn - plastic)];
    const backAt = (d: number) => (sign * C) / gamma + (back - (sign * C) / gamma) * Math.exp(-gamma * d);
    const at = (d: number) => backAt(d) + sign * voce(p + d);
    for (let i = 0; i < 60; i++) {
      const elastic = stress + ((at(0) - stress) * i) / 60;
      rows.push([plastic + elastic / E, elastic]);
    }
    for (let i = 0; i <= 200; i++) {
      const d = length * (i / 200) ** 1.5;
      rows.push([plastic + sign * d + at(d) / E, at(d)]);
    }
    [plastic, p, back, stress] = [turn, p + length, backAt(length), at(length)];
  }
  return rows;
}

/** Adds seeded, nearly normal noise with these standard deviations. */
export function noisy(rows: Rows, seed: number, megapascals = 1, strain = 5e-6): Rows {
  let state = 7919 * seed;
  const uniform = () => (state = (48271 * state) % 2147483647) / 2147483647 - 0.5;
  const normal = () => 2 * (uniform() + uniform() + uniform());
  return rows.map(([x, y]) => [x + strain * normal(), y + megapascals * normal()]);
}

export const engineering = (rows: Rows): Rows => rows.map(([x, y]) => [Math.expm1(x), y * Math.exp(-x)]);

export const csv = (heading: string, rows: readonly (readonly unknown[])[], delimiter = ',') =>
  [heading, ...rows.map((row) => row.join(delimiter))].join('\n');

export const trueCsv = (rows: Rows) => csv('True strain,True stress (MPa)', rows);

export const fit = (contents: string | Uint8Array | string[], options?: CalibrationOptions) =>
  calibrate(
    [contents].flat().map((each) => ({ name: 'test.csv', bytes: typeof each === 'string' ? Buffer.from(each) : each })),
    options,
  );
