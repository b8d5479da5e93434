import { mises } from '../numerics/mandel.ts';
import { type Series, toSeries } from '../numerics/series.ts';
import { oneOf, within } from '../numerics/checks.ts';
import { type CoupledMaterial, coupledModel } from '../schemes/model.ts';
import { CORNERS, cycler, type FatigueDamage, type Peak } from './cycle.ts';
import { CYCLES_BETWEEN_JUMPS, extrapolate, jumpLength } from './jump.ts';

export type FatiguePath = keyof typeof CORNERS;
export const FATIGUE_PATHS = Object.keys(CORNERS) as readonly FatiguePath[];

/** Nesnas and Saanouni (2000), table 1. */
export const FATIGUE_ALLOY: CoupledMaterial = {
  elasticity: { E: 144000, nu: 0.3 },
  hardening: { type: 'voce', yieldStress: 211, Q: 3000 / 10, b: 10 },
  kinematic: [{ C: 10000, gamma: 20 }],
  viscosity: { type: 'norton', K: 2000, n: 10 },
};
export const FATIGUE_DAMAGE: FatigueDamage = { gamma: 0.3, Gamma: 12, eta: 15 };

export interface FatigueTest {
  /** Von Mises with Voce hardening; its own damage law is left out. By default the paper's alloy. */
  readonly material?: CoupledMaterial;
  /** By default the paper's constants. */
  readonly damage?: Partial<FatigueDamage>;
  /** Default `axial`. */
  readonly path?: FatiguePath;
  /** Of ε11. Default 0.012. */
  readonly amplitude?: number;
  /** 1/s. Default 0.001. */
  readonly rate?: number;
  /** The share by which a jump may change the damage or the flow. Default 0.1; 0 computes every cycle. */
  readonly jump?: number;
  /** In a quarter of a cycle. Default 100. */
  readonly steps?: number;
  /** Where to stop if the point has not failed. Default 10,000. */
  readonly cycles?: number;
}

export interface FatigueResult {
  /** The cycle in which damage reaches 0.99, or null if the point outlasts the test. */
  readonly life: number | null;
  /** The cycles that were gone through, and how many of them were computed. */
  readonly cycles: number;
  readonly computed: number;
  /** `cycle`, `stress` (von Mises), `damage` and `plasticStrain`, at the tensile peak of each computed cycle and at failure. */
  readonly columns: readonly Series[];
}

/** Cycles one point at a fixed strain amplitude until it fails. `onCycle` hears of each computed cycle. */
export function fatigueLife(test: FatigueTest = {}, onCycle?: (cycle: number, damage: number) => void): FatigueResult {
  const { material = FATIGUE_ALLOY, path = 'axial' } = test;
  const law = { ...FATIGUE_DAMAGE, ...test.damage };
  for (const key of Object.keys(law)) oneOf('constant', key, Object.keys(FATIGUE_DAMAGE));
  within('gamma', law.gamma, 0, 10);
  within('Gamma', law.Gamma, 1e-6, 1e12);
  within('eta', law.eta, 0, 100);
  const tolerance = within('jump', test.jump ?? 0.1, 0, 0.5);
  const limit = Math.floor(within('cycles', test.cycles ?? 10_000, 1, 1e7));
  const model = coupledModel({ ...material, damage: undefined });
  const advance = cycler(model, law, {
    corners: CORNERS[path],
    amplitude: within('amplitude', test.amplitude ?? 0.012, 1e-6, 0.2),
    rate: within('rate', test.rate ?? 0.001, 1e-9, 1e6),
    steps: Math.floor(within('steps', test.steps ?? 100, 5, 10_000)),
  });

  const rows = [];
  let recent: Peak[] = [];
  let peak: Peak | undefined;
  let [cycle, failed] = [0, false];
  while (cycle < limit && !failed) {
    const last = peak;
    peak = advance(last);
    const { stress, damage, plasticStrain } = peak.state;
    if (Number.isNaN(damage)) throw new Error(`the return map did not converge in cycle ${cycle + 1}`);
    failed = damage >= model.critical;
    // A point that fails on the way down from a peak has not begun another cycle.
    if (!failed || peak.cycleStart !== last?.cycleStart) cycle++;
    rows.push({ cycle, stress: mises(stress), damage, plasticStrain });
    onCycle?.(cycle, damage);

    recent = [...recent, peak].slice(-CYCLES_BETWEEN_JUMPS);
    if (failed || tolerance === 0 || recent.length < CYCLES_BETWEEN_JUMPS) continue;
    const length = Math.min(jumpLength(recent[recent.length - 2], peak, tolerance), limit - cycle - 1);
    const landing = extrapolate(recent.slice(-3), length);
    if (length >= 1 && landing.state.damage < model.critical) [peak, cycle, recent] = [landing, cycle + length, []];
  }
  const columns = toSeries({ cycle: '', stress: 'MPa', damage: '', plasticStrain: '' }, rows);
  return { life: failed ? cycle : null, cycles: cycle, computed: new Set(columns[0].values).size, columns };
}
