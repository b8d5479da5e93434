import { InputError } from '../../scene/errors.ts';
import { rounded } from '../../scene/faults.ts';
import { elasticLine, type Line, PROOF_STRAIN, proofStress, regress } from './elastic.ts';
import { largest, type Reading, type TestRecord } from './record.ts';
import type { Curve } from './types.ts';

/** A test in true values from its elastic line's origin, cut to the part in which the specimen strains uniformly. */
export interface Specimen {
  /** The strain runs one way in each. */
  readonly branches: readonly Curve[];
  readonly leftOut: Curve;
  /** The elastic slope as measured, MPa, and its standard error as a share of it. */
  readonly modulus: number;
  readonly modulusError: number;
  readonly proofStress: number;
  readonly reversed: boolean;
  /** Whether the force passed its peak. */
  readonly necked: boolean;
  /** The mean true strain rate while it flows, 1/s, if the file has times. */
  readonly rate?: number;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** MPa. Lead to tungsten, with a margin. */
const MODULUS = { least: 1e4, most: 5e5 };
/** A strain that goes back by less than this is noise. */
const TURN = 0.001;
/** The force is averaged over this much strain to either side, to find its peak through noise and serrations. */
const SMOOTHING = 0.004;
const MOST_POINTS = 3000;

const engineeringStress = ({ strain, stress }: Reading): number => stress * Math.exp(-strain);

function curveOf(readings: readonly Reading[], stride: number): Curve {
  const kept = readings.filter((_, i) => i % stride === 0 || i === readings.length - 1);
  return { strain: kept.map(({ strain }) => strain), stress: kept.map(({ stress }) => stress) };
}

/** The first loading up to its peak, made positive, and its sign. */
function firstLoading(readings: readonly Reading[]): [Reading[], number] {
  const peak = largest(readings.map(({ stress }) => stress));
  const loaded = readings.findIndex(({ stress }) => Math.abs(stress) > 0.25 * peak);
  const sign = Math.sign(readings[loaded].stress);
  const positive = readings.map((row) => ({ ...row, strain: sign * row.strain, stress: sign * row.stress }));
  let top = loaded;
  for (let i = loaded; i < positive.length && positive[i].stress > 0.3 * positive[top].stress; i++) {
    if (positive[i].stress >= positive[top].stress) top = i;
  }
  return [positive.slice(0, top + 1), sign];
}

function splitAtTurns(readings: readonly Reading[], sign: number): Reading[][] {
  const branches: Reading[][] = [];
  let [start, furthest, direction] = [0, 0, sign];
  readings.forEach(({ strain }, i) => {
    const advance = direction * (strain - readings[furthest].strain);
    if (advance >= 0) furthest = i;
    else if (advance < -TURN) {
      branches.push(readings.slice(start, furthest + 1));
      [start, furthest, direction] = [furthest + 1, i, -direction];
    }
  });
  return [...branches, readings.slice(start)];
}

/** The index of the peak force (Considère's point), past any upper yield point. */
function peakForce(branch: readonly Reading[]): number {
  const sums = [0];
  for (const reading of branch) sums.push(sums[sums.length - 1] + engineeringStress(reading));
  const span = branch[branch.length - 1].strain - branch[0].strain;
  let [best, peak, reach] = [branch.length - 1, -Infinity, 0];
  branch.forEach(({ strain }, i) => {
    while (reach + 1 < branch.length && branch[reach + 1].strain < strain + SMOOTHING) reach++;
    const half = Math.max(0, Math.min(reach - i, i));
    const mean = (sums[i + half + 1] - sums[i - half]) / (2 * half + 1);
    if (mean >= peak && strain - branch[0].strain > Math.min(0.01, span / 4)) [best, peak] = [i, mean];
  });
  return best;
}

function checkSlope({ slope, error }: Line, modulus: number | undefined): void {
  if (slope <= MODULUS.most && slope >= (modulus ? MODULUS.least / 2 : MODULUS.least)) return;
  if (modulus && error === Infinity && slope > MODULUS.least / 4 && slope < modulus) return;
  throw new InputError(
    `the curve starts with a slope of ${rounded(slope)} MPa, which is no metal's modulus. Check --units (such as ` +
      "percent,MPa) and the specimen's size; if the strain is the crosshead's, give --modulus.",
  );
}

/** Refuses rows that are not one test in order of time: no metal sheds more strain than is elastic without flowing. */
function checkOrder(branches: readonly Reading[][], modulus: number): void {
  branches.slice(1).forEach((branch, k) => {
    const turn = branches[k][branches[k].length - 1];
    const sign = Math.sign(branch[branch.length - 1].strain - turn.strain);
    const stray = branch.find(
      ({ strain, stress }) =>
        sign * stress <= 0.05 * Math.abs(turn.stress) &&
        sign * (strain - turn.strain) > 0.005 + (3 * Math.abs(turn.stress)) / modulus,
    );
    if (stray) {
      throw new InputError(
        `the strain jumps back at line ${stray.line}; give one test a file, with its rows in order of time.`,
      );
    }
  });
}

/** Finds the elastic line, the reversals and the neck. A given `modulus` takes a soft machine's stretch off the strain. */
export function prepareSpecimen(record: TestRecord, modulus?: number): Specimen {
  const [notes, warnings] = [[...record.notes], [...record.warnings]];
  const [loading, sign] = firstLoading(record.readings);
  if (
    loading[0].stress > 0.7 * loading[loading.length - 1].stress ||
    loading[0].strain > loading[loading.length - 1].strain
  ) {
    throw new InputError(
      'the curve does not rise from a low load; it needs its elastic part, and rows in order of time.',
    );
  }
  const line = elasticLine(loading);
  checkSlope(line, modulus);
  if (Math.abs(line.origin) > 1e-4)
    notes.push(`A slack start of ${line.origin.toPrecision(2)} in strain is taken off.`);

  const toTrue = (row: Reading, compliance: number): Reading => {
    const given = row.strain - sign * line.origin - compliance * row.stress;
    const strain = record.strainMeasure === 'true' ? given : Math.log1p(given);
    if (!Number.isFinite(strain)) throw new InputError(`line ${row.line} has a strain below −100 %; check --units.`);
    return { ...row, strain, stress: record.stressMeasure === 'true' ? row.stress : row.stress * Math.exp(strain) };
  };
  const elastic = record.readings.slice(line.from, line.to).map((row) => toTrue(row, 0));
  const { slope } = regress(elastic, 0, elastic.length);
  const corrected = modulus !== undefined && line.error < Infinity;
  if (corrected && Math.abs(slope / modulus - 1) > 0.02) {
    notes.push(`The measured slope of ${rounded(slope)} MPa is put down to the machine, and the strain is corrected.`);
  }
  const readings = record.readings.slice(line.from).map((row) => toTrue(row, corrected ? 1 / slope - 1 / modulus : 0));

  const proof = proofStress(loading, line);
  const branches = splitAtTurns(readings, sign);
  const directionOf = (k: number): number => (k % 2 ? -sign : sign);
  const flows = (branch: Reading[], k: number): boolean => {
    const loaded = branch.filter(({ stress }) => directionOf(k) * stress > 0.3 * proof);
    const plastic = loaded.map(({ strain, stress }) => directionOf(k) * (strain - stress / (modulus ?? slope)));
    return plastic.some((strain) => strain - plastic[0] > PROOF_STRAIN / 2);
  };
  const flowing = branches.map(flows);
  if (!flowing.includes(true))
    throw new InputError('the curve never leaves its elastic line; check --columns and --units.');
  // Unloading, or the recoil after the break, ends many records.
  const tail = branches.splice(flowing.lastIndexOf(true) + 1).flat();
  checkOrder(branches, modulus ?? slope);
  const reversed = flowing.some((flow, k) => flow && k % 2 === 1);
  if (reversed)
    notes.push(`A reversed test: the strain turns ${branches.length === 2 ? 'once' : `${branches.length - 1} times`}.`);

  const last = branches[branches.length - 1];
  const end = last[last.length - 1].strain;
  const pulled = directionOf(branches.length - 1) > 0;
  const neck = pulled ? last.splice(peakForce(last) + 1) : [];
  const top = last[last.length - 1];
  const necked = end - top.strain > SMOOTHING && pulled;
  if (necked) {
    const [force, ag] = [engineeringStress(top).toFixed(1), (100 * Math.expm1(top.strain)).toFixed(1)];
    notes.push(`The force peaks at ${force} MPa and ${ag} % elongation; what follows is not fitted.`);
  }

  const plastic = branches
    .map((branch) => branch.filter(({ stress }) => Math.abs(stress) >= proof))
    .filter((rows) => rows.length > 1);
  const covered = (key: 'strain' | 'time'): number =>
    plastic.reduce((sum, rows) => sum + Math.abs(rows[rows.length - 1][key] - rows[0][key]), 0);
  const rate = covered('strain') / covered('time');
  // Each range is thinned by itself, so that a long neck does not starve the rest.
  const strideFor = (count: number): number => Math.ceil(count / MOST_POINTS);
  const leftOut = [...neck, ...tail];
  return {
    branches: branches.map((branch) => curveOf(branch, strideFor(readings.length - leftOut.length))),
    leftOut: curveOf(leftOut, strideFor(leftOut.length)),
    modulus: slope,
    modulusError: line.error,
    proofStress: proof,
    reversed,
    necked,
    rate: rate > 0 && rate < Infinity ? rate : undefined,
    notes,
    warnings,
  };
}
