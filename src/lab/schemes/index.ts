import { range } from '../../layout/wgsl.ts';
import { InputError } from '../../scene/errors.ts';
import { combine, norm, scale } from '../numerics/linear.ts';
import { mises, tensor, THICKNESS } from '../numerics/mandel.ts';
import { type Series, toSeries } from '../numerics/series.ts';
import { oneOf, within } from '../numerics/checks.ts';
import { asymptotic } from './asymptotic.ts';
import { deBorst, inPlaneStress, laggedDeBorst } from './deBorst.ts';
import { type CoupledMaterial, coupledModel, type Model, type Scheme, type State, virginState } from './model.ts';
import { backwardEuler, correctedTrapezoid, cuttingPlane, forwardEuler, rungeKutta } from './nesnas.ts';
import { cp2, cp3, radialReturn } from './paris.ts';
import { stepDoubling, threeEighths } from './rungeKutta.ts';
import { santana } from './santana.ts';
import { controlled } from './szmytka.ts';

interface Entry {
  readonly title: string;
  /** For a scheme that chooses its own steps: the tolerance at each level of refinement. */
  readonly tolerance?: (level: number) => number;
  readonly create: (tolerance: number) => Scheme;
}

const decades = (level: number): number => 10 ** -(level + 2);

const SCHEMES = {
  cp1: { title: 'CP1 (Paris and Saanouni)', create: () => radialReturn },
  cp2: { title: 'CP2 (Paris and Saanouni)', create: () => cp2 },
  cp3: { title: 'CP3 (Paris and Saanouni)', create: () => cp3 },
  'de-borst': { title: 'Local loop (de Borst)', create: () => deBorst },
  'de-borst-lagged': { title: 'Lagged tangent (de Borst)', create: laggedDeBorst },
  santana: { title: 'Active components (Santana)', create: () => santana },
  'forward-euler': { title: 'Forward Euler (Nesnas)', create: () => forwardEuler },
  'backward-euler': { title: 'Backward Euler (Nesnas)', create: () => backwardEuler },
  trapezoid: { title: 'Trapezoid, GTA (Nesnas)', create: () => correctedTrapezoid },
  'cutting-plane': { title: 'Cutting plane, RMA (Nesnas)', create: () => cuttingPlane },
  rka: { title: 'Runge-Kutta, RKA (Nesnas)', tolerance: decades, create: (error) => rungeKutta(stepDoubling, error) },
  rkb: { title: 'Runge-Kutta, RKB (Nesnas)', tolerance: decades, create: (error) => rungeKutta(threeEighths, error) },
  asymptotic: { title: 'Asymptotic (Nesnas and Saanouni)', create: () => inPlaneStress(asymptotic) },
  szmytka: {
    title: 'Controlled CP3 (after Szmytka)',
    tolerance: (level) => 0.2 / 2 ** level,
    create: (turn) => controlled(cp3, turn),
  },
} satisfies Record<string, Entry>;

export type SchemeName = keyof typeof SCHEMES;
export const SCHEME_NAMES = Object.keys(SCHEMES) as readonly SchemeName[];
export const schemeNamed = (name: string): SchemeName => oneOf('scheme', name, SCHEME_NAMES);

/** Nesnas, Benhatira, Bezzina and Saanouni (1996), table I. */
export const NESNAS_STEEL: CoupledMaterial = {
  elasticity: { E: 200000, nu: 0.3 },
  hardening: { type: 'voce', yieldStress: 264, Q: 1000 / 16, b: 16 },
  kinematic: [{ C: 10000, gamma: 20 }],
  damage: { type: 'saanouni', S: 10, s: 1, beta: 1, Y0: 0, gamma: 1, closure: 1, critical: 0.99 },
};

export interface Comparison {
  /** Von Mises with Voce hardening. By default the steel of Nesnas et al. (1996). */
  readonly material?: CoupledMaterial;
  /** By default all. */
  readonly schemes?: readonly SchemeName[];
  /** The length of the path in equivalent strain. Default 0.24. */
  readonly to?: number;
  /** The equivalent strain rate, 1/s. Default 0.001. */
  readonly rate?: number;
}

export interface SchemeResult {
  readonly scheme: SchemeName;
  readonly title: string;
  /**
   * `evaluations`, `error`, `increments` and `tolerance`, a row for each level of refinement. The error is NaN where the
   * scheme broke down, and the tolerance where it has none.
   */
  readonly columns: readonly Series[];
}

/** In plane stress, each for a unit of equivalent strain: plane-strain tension, shear, equibiaxial stretching. */
const LEGS = [tensor(Math.sqrt(0.75), 0, 0), tensor(0, 0, 0, Math.sqrt(0.75)), tensor(0.5, 0.5, 0)];
const STATIONS_PER_LEG = 4;
const STATIONS = LEGS.length * STATIONS_PER_LEG;
const LEVELS = 8;
const REFERENCE_TOLERANCE = 1e-11;

/** The state at each station, reached in `steps` increments from the last. It ends early if the point or the scheme fails. */
function follow(model: Model, scheme: Scheme, steps: number, to: number, rate: number): State[] {
  const size = to / (STATIONS * steps);
  const states = [];
  let state = virginState(model);
  for (const station of range(STATIONS)) {
    const strain = scale(size, LEGS[Math.floor(station / STATIONS_PER_LEG)]);
    for (let step = 0; step < steps; step++) {
      state = scheme(model, state, { strain, duration: size / rate, held: [THICKNESS] });
      if (!(state.damage < model.critical && Number.isFinite(mises(state.stress)))) return states;
    }
    states.push(state);
  }
  return states;
}

/**
 * Error against cost on one path with two corners, a scheme at a time. The error is the largest distance from the
 * reference stress at twelve stations, over the largest reference stress.
 */
export function* compareSchemes(comparison: Comparison = {}): Generator<SchemeResult, void> {
  const { material = NESNAS_STEEL, schemes = SCHEME_NAMES } = comparison;
  const to = within('to', comparison.to ?? 0.24, 1e-4, 3);
  const rate = within('rate', comparison.rate ?? 0.001, 1e-9, 1e6);
  const model = coupledModel(material);
  const reference = follow(model, rungeKutta(threeEighths, REFERENCE_TOLERANCE), 1, to, rate);
  if (reference.length < STATIONS) {
    const reached = Number(((to * reference.length) / STATIONS).toPrecision(3));
    throw new InputError(
      `The reference solution ends soon after a strain of ${reached}: the point breaks, or its viscosity is too stiff. Give a smaller "to" than ${to}.`,
    );
  }
  const peak = Math.max(...reference.map(({ stress }) => norm(stress)));
  for (const scheme of schemes) {
    const entry: Entry = SCHEMES[scheme];
    const rows = range(LEVELS).map((level) => {
      const [steps, tolerance] = entry.tolerance ? [1, entry.tolerance(level)] : [2 ** level, NaN];
      model.work.evaluations = 0;
      const states = follow(model, entry.create(tolerance), steps, to, rate);
      const distances = states.map(({ stress }, i) => norm(combine(stress, -1, reference[i].stress)));
      const error = states.length < STATIONS ? NaN : Math.max(...distances) / peak;
      return { evaluations: model.work.evaluations, error, increments: STATIONS * steps, tolerance };
    });
    yield {
      scheme,
      title: entry.title,
      columns: toSeries({ evaluations: '', error: '', increments: '', tolerance: '' }, rows),
    };
  }
}
