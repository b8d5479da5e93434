import { rimProfile } from '../../src/results/rim.ts';
import type { Gpu } from '../../src/solver/gpu/device.ts';
import { modelOf, runModel, type Outcome } from '../support/scenes.ts';
import { below, between, near, readings, shared, within, type Case, type Range } from './cases.ts';

// The cup of Teixeira (2010). The reference values are unpublished cross-checks by an independent shell solver.

type Reading = [string, (run: Outcome) => number, Range];

export const cup = (...set: string[]) => shared((gpu?: Gpu) => runModel(modelOf('cup', ...set), gpu));

export const draws = cup();
export const tears = cup('friction=0.2');
const withoutClosure = cup('blank.material.damage.closure=1');

export const peakForce = ({ summary }: Outcome) => summary.tools.punch.peakForce / 1000;
export const crackDepth = ({ summary }: Outcome) => summary.crack?.travel ?? NaN;
const crackPlace = ({ summary }: Outcome) => summary.crack?.initialPosition ?? [NaN, NaN];

const height = (angle: number) => (run: Outcome) =>
  rimProfile(run.model, 0, run.frame).sort((a, b) => Math.abs(a.angle - angle) - Math.abs(b.angle - angle))[0].height;

const energies: Reading[] = [
  ['kinetic ratio, %', ({ summary }) => 100 * summary.energy.kineticRatio, below(3)],
  ['hourglass ratio, %', ({ summary }) => 100 * summary.energy.hourglassRatio, below(5)],
  ['balance error, %', ({ summary }) => 100 * summary.energy.balanceError, below(2)],
];

export const cupCases: Case[] = [
  ...readings('Friction 0.05', draws, [
    [
      'depth drawn without a crack, mm',
      ({ summary }) => summary.crack?.travel ?? summary.tools.punch.travel,
      near(60, 0.01),
    ],
    ['peak force, kN', peakForce, within(45.7, 5)],
    ['least thickness, mm', ({ summary }) => summary.thickness.min, near(0.89, 0.02)],
    ['height at 0°, mm', height(0), near(42.5, 1.2)],
    ['height at 45°, mm', height(45), near(43.5, 1.2)],
    ['height at 90°, mm', height(90), near(41.8, 1.2)],
    ['ear at 45° above 0°, mm', (run) => height(45)(run) - height(0)(run), between(0, 2.4, '1.0')],
    ...energies,
  ]),
  ...readings('Friction 0.20', tears, [
    ['crack depth, mm', crackDepth, between(12.5, 17, '14.8')],
    ["crack's initial radius, mm", (run) => Math.hypot(...crackPlace(run)), between(26, 32, '29')],
    [
      'angle from rolling, °',
      (run) => (Math.atan2(crackPlace(run)[1], crackPlace(run)[0]) * 180) / Math.PI,
      below(25, '0'),
    ],
    ...energies,
  ]),
  ...readings('Friction 0.05, no crack closure', withoutClosure, [
    ['crack depth, mm', crackDepth, between(33, 45, '38 to 39')],
    ["crack's initial radius, mm", (run) => Math.hypot(...crackPlace(run)), between(52, 59.5, '57')],
    ...energies,
  ]),
];

/** By how many percent the GPU's figure differs from that of the f64 back end. */
export function agreement(name: string, run: typeof draws, read: (run: Outcome) => number, percent: number): Case {
  const measure = async (gpu?: Gpu) => 100 * Math.abs(read(await run(gpu)) / read(await run()) - 1);
  return { name: `${name}, %`, ...below(percent), measure };
}

export const agreementCases: Case[] = [
  agreement('Friction 0.05: peak force', draws, peakForce, 1),
  agreement('Friction 0.20: peak force', tears, peakForce, 1),
  agreement('Friction 0.20: crack depth', tears, crackDepth, 2),
];
