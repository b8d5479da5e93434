import { type Hardening, type Material, nominalFlowStress } from '../../scene/materialSchema.ts';
import { leastSquares, type Unknown } from './leastSquares.ts';
import { largest } from './record.ts';
import { respond, type Response } from './response.ts';
import type { Specimen } from './specimen.ts';
import type { LawName } from './types.ts';

export interface Fit {
  readonly material: Material;
  /** Standard errors as shares, by the constant's path. */
  readonly errors: Readonly<Record<string, number>>;
  readonly rms: number;
}

/** Some constants of a material: their names and ranges, and how values go into it. */
export interface Part {
  readonly unknowns: Readonly<Record<string, Unknown>>;
  apply(material: Material, values: readonly number[]): Material;
}

/** Norton's exponent where two rates cannot fix it. */
export const USUAL_EXPONENT = 5;
/** A second back stress must take this share off the error. */
const WORTHWHILE = 0.15;
const KNOTS = 20;
/** A table is constant past its last point, so it is carried on to these plastic strains. */
const TAIL = [0.02, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.5, 2];

const range = (start: number, least: number, most: number): Unknown => ({ start, least, most });

export function hardeningPart(law: 'voce' | 'swift', proof: number, peak: number): Part {
  if (law === 'voce') {
    return {
      unknowns: {
        'hardening.yieldStress': range(proof, 0.05 * proof, 2 * peak),
        'hardening.Q': range(Math.max(peak - proof, 0.05 * peak), 1e-4 * peak, 20 * peak),
        'hardening.b': range(12, 0.05, 3000),
      },
      apply: (material, [yieldStress, Q, b]) => ({ ...material, hardening: { type: 'voce', yieldStress, Q, b } }),
    };
  }
  return {
    unknowns: {
      'hardening.K': range(proof / 0.01 ** 0.18, 0.1 * proof, 20 * peak),
      'hardening.e0': range(0.01, 1e-6, 2),
      'hardening.n': range(0.18, 1e-3, 1),
    },
    apply: (material, [K, e0, n]) => ({ ...material, hardening: { type: 'swift', K, e0, n } }),
  };
}

function backStressPart(recalls: readonly number[], proof: number): Part {
  const entries = recalls.flatMap((gamma, i): [string, Unknown][] => [
    [`kinematic.${i}.C`, range((0.25 * proof * gamma) / recalls.length, 1, 2e6)],
    [`kinematic.${i}.gamma`, range(gamma, 0.1, 5000)],
  ]);
  return {
    unknowns: Object.fromEntries(entries),
    apply: (material, values) => ({
      ...material,
      kinematic: recalls.map((_, i) => ({ C: values[2 * i], gamma: values[2 * i + 1] })),
    }),
  };
}

/** Unloading shows the modulus again, so the whole curve may move it, within what the first slope leaves open. */
function modulusPart(E: number, error: number): Part {
  return {
    unknowns: { 'elasticity.E': range(E, E / (1 + 4 * error), E * (1 + 4 * error)) },
    apply: (material, [value]) => ({ ...material, elasticity: { ...material.elasticity, E: value } }),
  };
}

/** The rates that differ by a factor of three or more. */
export function distinctRates(specimens: readonly Specimen[]): number[] {
  const rates = specimens.map(({ rate }) => rate ?? NaN).sort((a, b) => a - b);
  if (rates.some(Number.isNaN)) return [];
  return rates.reduce<number[]>((kept, rate) => (rate < 3 * (kept.at(-1) ?? 0) ? kept : [...kept, rate]), []);
}

function viscosityPart(rates: readonly number[], proof: number): Part {
  const K = range((0.1 * proof) / Math.max(...rates) ** (1 / USUAL_EXPONENT), 1e-3, 1e6);
  return {
    unknowns: { 'viscosity.K': K, ...(rates.length > 2 && { 'viscosity.n': range(USUAL_EXPONENT, 1, 50) }) },
    apply: (material, [K, n = USUAL_EXPONENT]) => ({ ...material, viscosity: { type: 'norton', K, n } }),
  };
}

export const answer = (material: Material, { branches, rate }: Specimen): Response =>
  respond(
    material,
    branches.map(({ strain }) => strain),
    rate,
  );

export const stressesOf = ({ branches }: Specimen): number[] => branches.flatMap(({ stress }) => stress);

/** Finds the parts' constants. The rest of `base` stays. */
export function fitParts(
  base: Material,
  parts: readonly Part[],
  misfit: (material: Material) => number[],
  peak: number,
): Fit {
  const build = (values: readonly number[]): Material => {
    const left = [...values];
    return parts.reduce(
      (material, part) => part.apply(material, left.splice(0, Object.keys(part.unknowns).length)),
      base,
    );
  };
  const unknowns = parts.flatMap((part) => Object.entries(part.unknowns));
  const { values, errors, rms } = leastSquares(
    unknowns.map(([, unknown]) => unknown),
    (trial) => misfit(build(trial)),
    1e-3 * peak,
  );
  return { material: build(values), errors: Object.fromEntries(unknowns.map(([name], k) => [name, errors[k]])), rms };
}

/** Knots that crowd towards first yield, with at least two readings between neighbours. */
function tablePart(smooth: Hardening, plasticStrains: readonly number[]): Part {
  const sorted = plasticStrains.filter((p) => p > 0).sort((a, b) => a - b);
  const end = sorted[sorted.length - 1];
  const knots = [0];
  const between = (low: number, high: number): number => sorted.filter((p) => p > low && p <= high).length;
  for (let k = 1; k < KNOTS; k++) {
    const p = end * (k / KNOTS) ** 2;
    if (between(knots[knots.length - 1], p) >= 2 && between(p, end) >= 2) knots.push(p);
  }
  knots.push(end);
  const flow = (p: number): number => nominalFlowStress(smooth, p);
  return {
    unknowns: Object.fromEntries(
      knots.map((p, i) => [`hardening.points.${i}.1`, range(flow(p), flow(p) / 3, 3 * flow(p))]),
    ),
    apply(material, stresses) {
      const scale = stresses[knots.length - 1] / flow(end);
      const points = [
        ...knots.map((p, i): [number, number] => [p, stresses[i]]),
        ...TAIL.filter((p) => p > 1.05 * end).map((p): [number, number] => [p, scale * flow(p)]),
      ];
      return { ...material, hardening: { type: 'table', points } };
    },
  };
}

/**
 * The nearest table that never falls, as a falling one would localise in the solver: isotonic regression in its
 * max-min form. A point weighs as much as the strain that it spans, so an upper yield point counts for little.
 */
function rising(points: readonly (readonly [number, number])[]): [number, number][] {
  const indices = [...points.keys()];
  const spans = points.map(([p], i) => (points.at(i + 1)?.[0] ?? p) - points[Math.max(i - 1, 0)][0]);
  const mean = (from: number, to: number): number => {
    const sum = (of: (k: number) => number): number => indices.slice(from, to + 1).reduce((all, k) => all + of(k), 0);
    return sum((k) => spans[k] * points[k][1]) / sum((k) => spans[k]);
  };
  const lowest = (from: number, i: number): number => Math.min(...indices.slice(i).map((to) => mean(from, to)));
  return points.map(([p], i) => [p, Math.max(...indices.slice(0, i + 1).map((from) => lowest(from, i)))]);
}

/** Fits hardening to all the specimens at once, with back stresses if one is reversed and viscosity if rates differ. */
export function fitSpecimens(base: Material, specimens: readonly Specimen[], modulusError: number, law?: LawName): Fit {
  const measured = specimens.flatMap(stressesOf);
  const peak = largest(measured);
  const proof = Math.min(...specimens.map(({ proofStress }) => proofStress));
  const misfit = (material: Material): number[] =>
    specimens.flatMap((specimen) => answer(material, specimen).stress).map((stress, i) => stress - measured[i]);
  const rates = distinctRates(specimens);
  const viscous = rates.length > 1 ? [viscosityPart(rates, proof)] : [];
  const reversed = specimens.some((specimen) => specimen.reversed);
  const elastic =
    reversed && modulusError > 0 && modulusError < 0.1 ? [modulusPart(base.elasticity.E, modulusError)] : [];
  const fitWith = (smooth: 'voce' | 'swift', recalls: number[]): Fit =>
    fitParts(
      base,
      [
        hardeningPart(smooth, reversed ? 0.8 * proof : proof, peak),
        backStressPart(recalls, proof),
        ...viscous,
        ...elastic,
      ],
      misfit,
      peak,
    );

  const fits = (law === 'voce' || law === 'swift' ? [law] : (['voce', 'swift'] as const)).map((smooth) => {
    const simple = fitWith(smooth, reversed ? [80] : []);
    if (!reversed || simple.rms < 1e-3 * peak) return simple;
    const richer = fitWith(smooth, [300, 20]);
    return richer.rms < (1 - WORTHWHILE) * simple.rms ? richer : simple;
  });
  const best = fits.reduce((a, b) => (b.rms < a.rms ? b : a));
  if (law !== 'table') return best;

  // Back stresses and viscosity stay as the smooth law found them: a table could stand in for either.
  const plasticStrains = specimens.flatMap((specimen) => answer(best.material, specimen).plasticStrain);
  const { material, errors, rms } = fitParts(
    best.material,
    [tablePart(best.material.hardening, plasticStrains)],
    misfit,
    peak,
  );
  const { hardening } = material;
  return {
    material: {
      ...material,
      hardening: hardening.type === 'table' ? { ...hardening, points: rising(hardening.points) } : hardening,
    },
    errors: {
      ...Object.fromEntries(Object.entries(best.errors).filter(([name]) => !name.startsWith('hardening'))),
      ...errors,
    },
    rms,
  };
}
