import type { Law } from '../../material/law.ts';
import { InputError } from '../../scene/errors.ts';
import type { Material } from '../../scene/materialSchema.ts';
import { equilibrate, freedom } from './equilibrium.ts';
import { between, determinant, frameSpin, motionBetween, stretching, type Matrix } from './kinematics.ts';
import { COMPONENTS, GRADIENT_COMPONENTS, type LoadPath, type Segment } from './schema.ts';
import { laboratoryLaw, stepScale, strained, ZERO, type State, type Tensor } from './state.ts';

/** The most that a step adds: of strain or rotation, of stress as a share of its size, of damage, and of its segment. */
const STEP = { strain: 1e-3, stress: 0.02, damage: 0.005, share: 0.02 };
/** A step this short, as a share of its segment, is taken whatever it adds. */
const LEAST_SHARE = 1e-9;

/** Where a path has got to. */
export interface Station {
  readonly law: Law;
  readonly state: State;
  /** ∫ d dt in the loading axes. */
  readonly strain: Tensor;
  readonly gradient: Matrix;
  readonly time: number;
}

/** `overloaded`: the material cannot carry the prescribed stress. */
export type PathEnd = 'completed' | 'failed' | 'overloaded';

const largest = (values: readonly number[]): number => values.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
const gap = (a: readonly number[], b: readonly number[]): number => largest(a.map((x, i) => x - b[i]));

/** Refuses a deformation whose straight line from `start` passes through zero area. det F is quadratic along it. */
function requireArea(start: Matrix, end: Matrix): void {
  const [first, middle, last] = [0, 0.5, 1].map((share) => determinant(between(start, end, share)));
  const curvature = 2 * (first - 2 * middle + last);
  const lowest = curvature > 0 ? Math.min(Math.max((curvature + first - last) / (2 * curvature), 0), 1) : 1;
  if (determinant(between(start, end, lowest)) > 1e-6 * first) return;
  throw new InputError(
    `The deformation from F = [${start.join(', ')}] to [${end.join(', ')}] flattens the sheet's area to nothing on the ` +
      'way. Keep det F positive, and divide a large rotation among several segments.',
  );
}

/** The step of a segment from a station, at the share `from` of it, to the share `to`. Nothing if it has no solution. */
type Stepper = (last: Station, from: number, to: number, guess: Tensor) => Station | undefined;

function stepper(material: Material, path: LoadPath, segment: Segment, start: Station): Stepper {
  const { deformation, temperature = start.law.temperature } = segment;
  const { solid } = start.law;
  const strains = COMPONENTS.map((key, i) => (segment.strain?.[key] ?? start.strain[i]) - start.strain[i]);
  const stresses = COMPONENTS.map((key) => segment.stress?.[key] ?? 0);
  const gradient = GRADIENT_COMPONENTS.map((key, i) => deformation?.[key] ?? start.gradient[i]);
  requireArea(start.gradient, gradient);
  const free = COMPONENTS.flatMap((key, i) =>
    segment.strain?.[key] === undefined && (i < 3 ? !deformation : solid) ? i : [],
  );
  const unknown = freedom(start.law, free);
  const driven = Math.max(largest(strains), gap(gradient, start.gradient));
  const elastic = largest(free.map((i) => stresses[i] - start.state.stress[i])) / start.law.young;
  // A segment that changes nothing still needs a time step.
  const duration = segment.duration ?? Math.max(driven > 1e-12 ? driven : elastic, 1e-12) / (segment.rate ?? path.rate);
  const warming = temperature - start.law.temperature;

  return (last, from, to, guess) => {
    const law = warming ? laboratoryLaw(material, solid, temperature - (1 - to) * warming) : last.law;
    const motion = deformation && motionBetween(last.gradient, between(start.gradient, gradient, to));
    const first = strains.map((change, i) =>
      free.includes(i) ? guess[i] : (motion?.strain[i] ?? (to - from) * change),
    );
    const target = between(start.state.stress, stresses, to);
    const attempt = (strain: Tensor): State => {
      const spin = frameSpin(path.stressRate, motion ?? stretching(last.gradient, strain));
      return strained(law, last.state, strain, (to - from) * duration, spin);
    };
    const state = equilibrate(law, unknown, first, attempt, () => target);
    return (
      state && {
        law,
        state,
        strain: last.strain.map((value, i) => value + state.increment[i]),
        gradient: (motion ?? stretching(last.gradient, state.increment)).end,
        time: start.time + to * duration,
      }
    );
  };
}

/** How many times too long the step between two states was. */
function excess(law: Law, before: State, after: State): number {
  const strain = Math.max(largest(after.increment), Math.abs(after.rolling - before.rolling));
  const size = Math.max(law.initialYield, law.young * 1e-4, largest(before.stress));
  return Math.max(
    strain / (STEP.strain * stepScale(law)),
    gap(after.stress, before.stress) / (STEP.stress * size),
    (before.integrity - after.integrity) / STEP.damage,
  );
}

/** Every step of one segment. A point that fails ends on the last stress that it carried. */
export function runSegment(material: Material, path: LoadPath, segment: Segment, start: Station): [Station[], PathEnd] {
  const step = stepper(material, path, segment, start);
  const stations: Station[] = [];
  let last = start;
  let trend = ZERO;
  for (let done = 0, share = STEP.share; done < 1;) {
    const to = done + 1.01 * share < 1 ? done + share : 1;
    const guess = trend.map((value) => value * (to - done));
    const next = step(last, done, to, guess) ?? step(last, done, to, ZERO);
    const over = next?.state.integrity ? excess(last.law, last.state, next.state) : 2;
    if (over > 1 && share > LEAST_SHARE) {
      share *= 0.7 / over;
      continue;
    }
    if (!next) return [stations, 'overloaded'];
    if (next.state.integrity === 0) {
      // A failure that only a leap in strain reaches lies beyond the peak of the prescribed stress.
      if (largest(next.state.increment) > STEP.strain) return [stations, 'overloaded'];
      return [[...stations, { ...next, state: { ...next.state, stress: last.state.stress } }], 'failed'];
    }
    trend = over > 1 ? ZERO : next.state.increment.map((value) => value / (to - done));
    stations.push((last = next));
    done = to;
    share = Math.min(STEP.share, share * Math.min(2, Math.max(0.9 / over, 1)));
  }
  return [stations, 'completed'];
}
