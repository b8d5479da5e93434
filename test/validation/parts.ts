import { FRAME_CELL, FRAME_NODE } from '../../src/results/frame.ts';
import type { Gpu } from '../../src/solver/gpu/device.ts';
import { cupTools, meshedCup } from '../support/meshTools.ts';
import { modelOf, runModel, type Outcome } from '../support/scenes.ts';
import { below, between, near, readings, reported, shared, type Case, type Range } from './cases.ts';
import { crackDepth, draws, peakForce } from './cup.ts';

type Run = (gpu?: Gpu) => Promise<Outcome>;

const scene = (source: string | object, ...set: string[]): Run =>
  shared((gpu) => runModel(modelOf(source, ...set), gpu));

const pair = (name: string, a: Run, b: Run, read: (a: Outcome, b: Outcome) => number, range: Range): Case => ({
  name,
  ...range,
  measure: async (gpu) => read(await a(gpu), await b(gpu)),
});

// Tools from meshes.

const [coarse, fine] = [16, 52].map((facets): Run => shared((gpu) => runModel(meshedCup(cupTools(facets)), gpu)));
const stepCost = ({ summary }: Outcome) => summary.seconds / summary.steps;

export const meshToolCases: Case[] = [
  pair(
    '9,000 facets: difference in peak force, %',
    coarse,
    draws,
    (a, b) => 100 * Math.abs(peakForce(a) / peakForce(b) - 1),
    below(2),
  ),
  pair(
    '9,000 facets: difference in least thickness, mm',
    coarse,
    draws,
    (a, b) => Math.abs(a.summary.thickness.min - b.summary.thickness.min),
    below(0.01),
  ),
  pair(
    '9,000 facets: stepping time over that with exact tools',
    coarse,
    draws,
    (a, b) => a.summary.seconds / b.summary.seconds,
    reported('at most 1.5'),
  ),
  pair(
    '90,000 facets: cost of a step over that with 9,000',
    fine,
    coarse,
    (a, b) => stepCost(a) / stepCost(b),
    reported('at most 1.2'),
  ),
];

// Draw bending.

/** The angle of the outer 20 mm of the flange to its first position, in degrees. */
export function flangeAngle({ model, frame }: Outcome) {
  const edge = Array.from({ length: model.columnCount }, (_, column) => column).filter(
    (column) => model.positions[3 * column + 1] === 0,
  );
  const nearest = (x: number) =>
    edge.reduce((a, b) => (Math.abs(model.positions[3 * a] - x) < Math.abs(model.positions[3 * b] - x) ? a : b));
  const [inner, outer] = [20, 0].map((back) =>
    frame.nodes.subarray(nearest(model.positions[3 * nearest(1e6)] - back) * FRAME_NODE.stride),
  );
  return (Math.atan2(inner[2] - outer[2], outer[0] - inner[0]) * 180) / Math.PI;
}

const bending = scene('draw-bending');
/** The outer 55 mm of each flange stay flat, and make the springback twice as slow. */
const shortened = (size: number, rows: number) =>
  scene('draw-bending', 'blank.outline.width=240', `blank.mesh.size=${size}`, `blank.mesh.rows=${rows}`);
const [shortBending, finerBending] = [shortened(1, 3), shortened(0.5, 6)];
const MEASURED_ANGLE = '17.1 measured (9 to 23)';

const angleCases = (name: string, run: Run) =>
  readings(name, run, [['flange angle, °', flangeAngle, between(13, 21, MEASURED_ANGLE)]]);

export const springbackCases: Case[] = [
  ...angleCases('1 mm, 3 rows', bending),
  ...angleCases('Shortened, 1 mm, 3 rows', shortBending),
  ...angleCases('Shortened, 0.5 mm, 6 rows', finerBending),
  pair(
    'Change on halving the elements, °',
    shortBending,
    finerBending,
    (a, b) => Math.abs(flangeAngle(a) - flangeAngle(b)),
    below(1),
  ),
];

// The experiments of Teixeira (2010).

/** A specimen 20 mm wide over a parallel length of 120 mm, with ends of our choosing. */
const half = [
  [-80, -15],
  [-70, -15],
  [-60, -10],
  [0, -9.97],
  [60, -10],
  [70, -15],
  [80, -15],
];
const tensile = scene({
  blank: {
    outline: { type: 'polygon', points: [...half, ...half.map(([x, y]) => [-x, -y])] },
    thickness: 1,
    symmetry: 'quarter',
    mesh: { size: 1, layers: 3 },
    material: 'aa5182-o',
  },
  tools: { grip: { role: 'grip', region: { xMin: 79.9 } } },
  stages: [{ type: 'form', tools: { grip: { travel: 18, speed: 1 } } }],
});

/** The cell of the element whose first centre lies nearest to a place. */
function cellNear({ model, frame }: Outcome, x: number, y: number) {
  const distance = (quad: number) => {
    const centre = [0, 1].map((i) =>
      [...model.quads.subarray(4 * quad, 4 * quad + 4)].reduce(
        (sum, column) => sum + model.positions[3 * column + i] / 4,
        0,
      ),
    );
    return Math.hypot(centre[0] - x, centre[1] - y);
  };
  const quad = Array.from({ length: model.quadCount }, (_, k) => k).reduce((a, b) =>
    distance(a) < distance(b) ? a : b,
  );
  return frame.cells.subarray(quad * FRAME_CELL.stride);
}

export const crackStrain = (run: Outcome) =>
  cellNear(run, ...run.summary.crack!.initialPosition)[FRAME_CELL.plasticStrain];
export const crackOffset = ({ summary }: Outcome) => Math.hypot(...summary.crack!.initialPosition);

/** The angle to the width of the line from the centre to the thinnest place three quarters of the way to the edge. */
function bandAngle(run: Outcome) {
  const strains = Array.from({ length: 12 }, (_, k) => cellNear(run, k + 0.5, 7.5)[FRAME_CELL.plasticStrain]);
  return (Math.atan2(strains.indexOf(Math.max(...strains)) + 0.5, 7.5) * 180) / Math.PI;
}

const channel = (friction: number, ...set: string[]) => scene('u-channel', `friction=${friction}`, ...set);
const depthReached = ({ summary }: Outcome) => summary.crack?.travel ?? summary.tools.punch.travel;
const FITTED_FRICTION = 0.187;

export const experimentCases: Case[] = [
  ...readings('Tensile test', tensile, [
    [
      'tensile strength, MPa',
      ({ summary }) => summary.tools.grip.peakForce / 19.94,
      { ...near(278, 4), reference: '283.8 measured' },
    ],
    ['distance of the crack from the centre, mm', crackOffset, below(2, 'centre, simulated')],
    ['plastic strain at the crack', crackStrain, { ...near(0.48, 0.03), reference: '0.48 simulated' }],
    ['slant of the band, °', bandAngle, reported('near 45, simulated')],
  ]),
  ...readings('Bulge', scene('bulge'), [
    ['distance of the crack from the pole, mm', crackOffset, below(8, 'pole, simulated')],
    ['plastic strain at the crack', crackStrain, { ...near(0.46, 0.02), reference: '0.46 calculated' }],
  ]),
  ...readings('Bulge with tensor damage', scene('bulge', 'blank.material="aa5182-o-tensor"'), [
    ['distance of the crack from the pole, mm', crackOffset, below(8, 'pole, simulated')],
    ['plastic strain at the crack', crackStrain, { ...near(0.42, 0.02), reference: '0.42 simulated' }],
  ]),
  ...readings('U channel, 90 kN, friction 0.10', channel(0.1, 'stages.0.tools.holder.force=[[0,90000],[60,118800]]'), [
    ['depth without a crack, mm', depthReached, { ...near(60, 0.01), reference: '60 measured' }],
    ['largest damage', ({ summary }) => summary.maxDamage, below(0, '0 simulated')],
  ]),
  ...readings('U channel, 300 kN, friction 0.14', channel(0.14), [
    ['depth without a crack, mm', depthReached, { ...near(60, 0.01), reference: '60 simulated' }],
  ]),
  ...readings('U channel, 300 kN, friction 0.22', channel(0.22), [
    ['crack depth, mm', crackDepth, { ...near(20, 5), reference: '20 simulated' }],
    [
      "crack's distance from the middle, mm",
      ({ summary }) => summary.crack!.initialPosition[0],
      between(35, 47, 'punch radius'),
    ],
  ]),
  ...readings('U channel, 300 kN, friction 0.18 (fitted by Teixeira)', channel(0.18), [
    ['crack depth, mm', crackDepth, reported('36.4 measured, 37.5 simulated')],
  ]),
  ...readings(`U channel, 300 kN, friction ${FITTED_FRICTION} (fitted here)`, channel(FITTED_FRICTION), [
    ['crack depth, mm', crackDepth, { ...near(36.4, 3), reference: '36.4 measured' }],
  ]),
];
