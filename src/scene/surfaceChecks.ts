import { flawOf } from '../material/surface/convexity.ts';
import { shapeOf } from '../material/surface/shape.ts';
import { fitYld2000 } from '../material/surface/yld2000.ts';
import { rounded, type Fault } from './faults.ts';
import type { Criterion, Material } from './materialSchema.ts';
import { inducedKey, isEvolving, isQuadratic } from './surfaceSchema.ts';

/** The faults of the yield function, and of the potential where it is another. Paths start inside the criterion. */
function eachCriterion(material: Material, faults: (criterion: Criterion) => Fault[]): Fault[] {
  const keys = sameSurfaces(material) ? (['yield'] as const) : (['yield', 'flow'] as const);
  return keys.flatMap((key) => faults(material[key]).map(({ path, message }) => ({ path: [key, ...path], message })));
}

function sameSurfaces(material: Material): boolean {
  return JSON.stringify(material.flow) === JSON.stringify(material.yield);
}

/** Any α give a convex function. It is positive unless some stress leaves X″ and the deviator of X′ both zero. */
function alphaFaults(alpha: readonly number[]): Fault[] {
  const [a1, a2, a3, a4, a5, a6, a7, a8] = alpha;
  const rows = [
    [2 * a1 + a2, -a1 - 2 * a2],
    [4 * a5 - a6, 2 * a6 - 2 * a5],
    [2 * a3 - 2 * a4, 4 * a4 - a3],
  ];
  const spans = rows.some(([a, b]) => rows.some(([c, d]) => Math.abs(a * d - b * c) > 1e-6));
  if (spans && Math.hypot(a7, a8) > 1e-6) return [];
  const cause = spans
    ? 'α7 and α8 are both zero, so shear never yields'
    : 'α1 to α6 let some biaxial stress never yield';
  return [{ path: ['alpha'], message: `gives a yield function that is not positive: ${cause}` }];
}

function zhangFaults(criterion: Criterion, solid: boolean): Fault[] {
  if (criterion.type !== 'zhang') return [];
  const { F, G, H, w } = criterion;
  // Hill's part is checked, and named, on its own.
  if (!(F + G + H > 0 && F * G + G * H + H * F > 0)) return [];
  const flaw = flawOf(shapeOf(criterion, 'yield'), solid);
  if (!flaw) return [];
  const where = solid ? 'under transverse shear; use shells, or lower w or its L and M' : 'in plane stress; lower w';
  return [{ path: ['asymmetry'], message: `with w = ${w} gives a surface that is not ${flaw} ${where}` }];
}

/** Paux's norm is convex for any T, and positive where T is regular. */
function pauxFaults(criterion: Criterion): Fault[] {
  const [T23, T13, T12, T44, T66, T55] = shapeOf(criterion, 'yield').coefficients;
  const faults = Object.entries({ T44, T55, T66 })
    .filter(([, T]) => !(T > 0))
    .map(([key, T]): Fault => ({ path: [key], message: `starts at ${rounded(T)}; it must be positive` }));
  if (T12 + T13 + T23 > 0 && T12 * T13 + T13 * T23 + T23 * T12 > 0) return faults;
  const given = `T12 = ${rounded(T12)}, T13 = ${rounded(T13)} and T23 = ${rounded(T23)}`;
  const rule = 'their sum and T12 T13 + T13 T23 + T23 T12 must both be positive';
  return [...faults, { path: [], message: `starts with ${given}, which is not a closed surface; ${rule}` }];
}

function criterionFaults(criterion: Criterion): Fault[] {
  if (criterion.type === 'paux') return pauxFaults(criterion);
  if (criterion.type !== 'yld2000') return zhangFaults(criterion, false);
  if ('alpha' in criterion) return alphaFaults(criterion.alpha);
  if (fitYld2000(criterion)) return [];
  const message = `has stress ratios and r-values to which no convex surface of exponent ${criterion.exponent} could be fitted; check them, or give alpha`;
  return [{ path: [], message }];
}

/** The bound for von Mises's norm at the saturated back stress x: X1c ≥ ⅔ x/(1 − x²/(3 X2 σy))². */
function distortionFaults({ distortion, twinning, kinematic, hardening }: Material): Fault[] {
  if (!distortion || !('yieldStress' in hardening)) return [];
  const fault = (key: string[], message: string): Fault[] => [{ path: ['distortion', ...key], message }];
  const x = kinematic.reduce((sum, { C, gamma }) => sum + C / Math.max(gamma - (twinning?.a3 ?? 0), 0), 0);
  if (!(x > 0 && x < Infinity))
    return fault([], 'needs back stresses that saturate; give kinematic, each gamma positive');
  const { X1c = Infinity, X2 = Infinity } = distortion;
  const leastX2 = (x * x) / (3 * hardening.yieldStress);
  if (X2 >= 0 && X2 <= leastX2) {
    return fault(
      ['X2'],
      `is ${X2}, which opens the yield surface; it must be negative or above ${rounded(leastX2)} MPa`,
    );
  }
  const leastX1 = ((2 / 3) * x) / (1 - Math.max(leastX2 / X2, 0)) ** 2;
  if (X1c >= leastX1) return [];
  return fault(
    ['X1c'],
    `is ${X1c}, so the yield surface would not stay convex; it needs ${rounded(leastX1)} MPa or more`,
  );
}

function twinningFaults({ twinning, kinematic, hardening }: Material): Fault[] {
  if (!twinning) return [];
  if (hardening.type !== 'voce' || kinematic.length !== 1 || kinematic[0].gamma === 0) {
    return [{ path: ['twinning'], message: 'needs voce hardening and one back stress, with a positive gamma' }];
  }
  const bounds = [
    ['a3', "the back stress's gamma", kinematic[0].gamma],
    ['b3', 'hardening.b', hardening.b],
  ] as const;
  return bounds
    .filter(([key, , most]) => twinning[key] > most)
    .map(([key, name, most]) => ({
      path: ['twinning', key],
      message: `is ${twinning[key]}; it must not pass ${name}, ${most}, or hardening would grow without bound`,
    }));
}

function pairingFaults(material: Material): Fault[] {
  const { hardening, damage, micromorphic } = material;
  const faults: Fault[] = [];
  const refuse = (path: string[], message: string): number => faults.push({ path, message });
  const key = inducedKey(material);
  if ((isEvolving(material.yield) || isEvolving(material.flow)) && !sameSurfaces(material)) {
    refuse(['flow'], 'cannot differ from yield where a paux criterion evolves; use yield.flowExponent');
  }
  if (!key) {
    const criterion = [material.yield, material.flow].find((each) => !isQuadratic(each));
    if (criterion && damage && damage.type !== 'saanouni' && damage.type !== 'lemaitre') {
      refuse(['damage', 'type'], `is "${damage.type}", which is not defined with the ${criterion.type} criterion`);
    }
    return faults;
  }
  if (hardening.type !== 'voce' && hardening.type !== 'paux') {
    refuse(['hardening', 'type'], `is "${hardening.type}", but ${key} needs voce or paux hardening`);
  }
  if (damage && damage.type !== 'zhang' && !(damage.type === 'saanouni' && damage.closure === 1)) {
    refuse(
      ['damage', 'type'],
      `is "${damage.type}", but ${key} needs zhang damage, or saanouni damage without closure`,
    );
  }
  if (hardening.type === 'voce' && hardening.second) refuse(['hardening', 'second'], `is not defined with ${key}`);
  if (damage?.type === 'saanouni' && (damage.delta ?? 0.5) !== 0.5)
    refuse(['damage', 'delta'], `is not defined with ${key}`);
  if (micromorphic?.hardening) refuse(['micromorphic', 'hardening'], `is not defined with ${key}`);
  return faults;
}

/** What is wrong with a material's non-quadratic surfaces, and with the laws of Zhang and Paux. */
export function surfaceFaults(material: Material): Fault[] {
  return [
    ...eachCriterion(material, criterionFaults),
    ...distortionFaults(material),
    ...twinningFaults(material),
    ...pairingFaults(material),
  ];
}

/** What is further wrong with them in solid elements. */
export function solidSurfaceFaults(material: Material): Fault[] {
  return eachCriterion(material, (criterion) => {
    if (criterion.type !== 'yld2000')
      return zhangFaults(criterion, false).length > 0 ? [] : zhangFaults(criterion, true);
    return [{ path: ['type'], message: 'is "yld2000", which holds in plane stress only; use shell elements' }];
  });
}
