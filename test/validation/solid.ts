import { CONSTRAINT } from '../../src/model/records.ts';
import { rimProfile } from '../../src/results/rim.ts';
import type { Gpu } from '../../src/solver/gpu/device.ts';
import { CLAMPED, elastic, gridOf, settle, sheetOf } from '../support/rig.ts';
import type { Outcome } from '../support/scenes.ts';
import { below, near, readings, reported, within, type Case } from './cases.ts';
import { agreement, crackDepth, cup, draws, peakForce, tears } from './cup.ts';

const { HOLD_X, HOLD_Y } = CONSTRAINT;

/** A strip in plane strain, held by symmetry at one end and bent by a small moment at the other. */
function pureBending(nu: number, layers: number, period: number) {
  const [length, thickness, E, moment] = [10, 0.5, 1e5, 0.05];
  const grid = gridOf(5, 1, (u, v) => ({
    position: [length * u, v, 0],
    constraint: HOLD_Y | (u === 0 ? HOLD_X : 0),
    moment: [0, u === 1 ? -moment / 2 : 0, 0],
  }));
  const exact = (moment * length ** 2 * 6 * (1 - nu * nu)) / (E * thickness ** 3);
  const run = (gpu?: Gpu) => settle(sheetOf(...grid, thickness, elastic(E, nu), layers), period, gpu);
  const rise = (moved: Awaited<ReturnType<typeof run>>) => moved(5)[2] - moved(0)[2];
  const name = `Pure bending in plane strain, 5 × 1 × ${layers}, ν = ${nu}`;
  return readings(name, run, [['deflection over the exact one', (moved) => rise(moved) / exact, within(1, 1)]]);
}

function endShear() {
  const grid = gridOf(16, 1, (u, v) => ({
    position: [10 * u, v, 0],
    constraint: u === 0 ? CLAMPED : 0,
    force: [0, 0, u === 1 ? 2 : 0],
  }));
  const run = async (gpu?: Gpu) => (await settle(sheetOf(...grid, 0.1, elastic(1.2e6, 0), 1), 16_000, gpu))(16);
  return readings('Cantilever, 16 × 1 × 1, end shear', run, [
    ['−u', (tip) => -tip[0], within(3.286, 2)],
    ['w', (tip) => tip[2], within(6.698, 2)],
  ]);
}

export const solidBeamCases: Case[] = [
  ...pureBending(0.3, 1, 1200),
  ...pureBending(0.3, 2, 1200),
  ...pureBending(0.499, 1, 12_000),
  ...endShear(),
];

const solidDraws = cup('blank.mesh.element="solid"', 'blank.mesh.layers=2');
const solidTears = cup('blank.mesh.element="solid"', 'blank.mesh.layers=2', 'friction=0.2');

const beforeIroning = ({ history }: Outcome) =>
  Math.max(...history.filter((row) => row.tools.punch.travel < 35).map((row) => row.tools.punch.force)) / 1000;
const meanHeight = (run: Outcome) => {
  const rim = rimProfile(run.model, 0, run.frame);
  return rim.reduce((sum, point) => sum + point.height, 0) / rim.length;
};

/** The solids' figure, and the shells' beside it. */
function compared(name: string, runs: (typeof draws)[], read: (run: Outcome) => number, range = reported()): Case[] {
  return [
    { name: `${name}: solids`, ...range, measure: async (gpu) => read(await runs[0](gpu)) },
    { name: `${name}: shells`, ...reported(), measure: async (gpu) => read(await runs[1](gpu)) },
  ];
}

const drawing = [solidDraws, draws];
const tearing = [solidTears, tears];

export const solidCupCases: Case[] = [
  ...compared('Friction 0.05, peak force in drawing, kN', drawing, beforeIroning),
  ...compared('Friction 0.05, least thickness, mm', drawing, ({ summary }) => summary.thickness.min),
  ...compared(
    'Friction 0.05, largest thickness, mm',
    drawing,
    ({ summary }) => summary.thickness.max,
    near(1.25, 0.04),
  ),
  ...compared('Friction 0.05, mean height, mm', drawing, meanHeight),
  ...compared(
    'Friction 0.05, hourglass ratio, %',
    drawing,
    ({ summary }) => 100 * summary.energy.hourglassRatio,
    below(5),
  ),
  ...compared('Friction 0.20, peak force, kN', tearing, peakForce),
  ...compared('Friction 0.20, crack depth, mm', tearing, crackDepth, near(14, 3)),
  {
    name: 'Friction 0.05, stepping time of solids over shells',
    ...reported(),
    measure: async (gpu) => (await solidDraws(gpu)).summary.seconds / (await draws(gpu)).summary.seconds,
  },
];

const coarseTears = cup('blank.mesh.element="solid"', 'blank.mesh.size=3', 'friction=0.2');

export const solidAgreementCases: Case[] = [
  agreement('Solids of 3 mm, friction 0.20: peak force', coarseTears, peakForce, 1),
  agreement('Solids of 3 mm, friction 0.20: crack depth', coarseTears, crackDepth, 2),
];
