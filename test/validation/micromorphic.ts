import { meshBlank } from '../../src/geometry/blank.ts';
import { buildModel } from '../../src/model/build.ts';
import type { Gpu } from '../../src/solver/gpu/device.ts';
import { workAfterPeak } from '../../src/study/measures.ts';
import { modelOf, runModel, type Outcome } from '../support/scenes.ts';
import { below, reported, shared, within, type Case, type Range } from './cases.ts';
import { agreement, crackDepth, cup } from './cup.ts';

type Run = (gpu?: Gpu) => Promise<Outcome>;
type Read = (run: Outcome) => number;

const LOCAL = 'blank.material.micromorphic=null';
const strip = (size: number, ...set: string[]): Run =>
  shared((gpu) => runModel(modelOf('waisted-strip', `blank.mesh.size=${size}`, ...set), gpu));

const work: Read = ({ history }) => workAfterPeak(history, 'grip');
const value = (name: string, run: Run, read: Read, range: Range): Case => ({
  name,
  ...range,
  measure: async (gpu) => read(await run(gpu)),
});
const change = (name: string, from: Run, to: Run, read: Read, range: Range): Case => ({
  name: `${name}, %`,
  ...range,
  measure: async (gpu) => 100 * Math.abs(read(await to(gpu)) / read(await from(gpu)) - 1),
});

/** The grid's columns lean by 27° in the waist, and stand upright again at the plane of symmetry and the grip. */
const skewed: Run = shared((gpu) => {
  const { scene } = modelOf('waisted-strip', 'blank.mesh.size=0.25');
  const mesh = meshBlank(scene.blank);
  const points = mesh.points.slice();
  const halfWidth = (x: number) => 4.5 + 0.05 * Math.min(x, 10);
  for (let at = 0; at < points.length; at += 2) {
    const [x, across] = [points[at], points[at + 1] / halfWidth(points[at])];
    points[at] += 0.5 * 4.5 * across * Math.max(0, Math.min(x / 2, 1, (10 - x) / 6));
    points[at + 1] = across * halfWidth(points[at]);
  }
  return runModel(buildModel(scene, { blank: { ...mesh, points } }), gpu);
});

const SIZES = [0.5, 0.25, 0.125];
const regularised = SIZES.map((size) => strip(size));
const local = SIZES.map((size) => strip(size, LOCAL));

export const stripCases: Case[] = [
  ...[0.934, 0.908, 0.899].map((travel, k) =>
    value(`Fields, ${SIZES[k]} mm: crack travel, mm`, regularised[k], crackDepth, within(travel, 10)),
  ),
  ...[4, 2].map((limit, k) =>
    change(
      `Fields, ${SIZES[k]} to ${SIZES[k + 1]} mm: change of crack travel`,
      regularised[k],
      regularised[k + 1],
      crackDepth,
      below(limit),
    ),
  ),
  ...[3247, 3110, 2945].map((given, k) =>
    value(`Fields, ${SIZES[k]} mm: work after the peak, N·mm`, regularised[k], work, reported(`${given}`)),
  ),
  ...[0, 1].map((k) =>
    change(
      `Fields, ${SIZES[k]} to ${SIZES[k + 1]} mm: change of that work`,
      regularised[k],
      regularised[k + 1],
      work,
      below(10),
    ),
  ),
  change('Fields, 0.25 mm: change of crack travel on a skewed mesh', regularised[1], skewed, crackDepth, below(4)),
  ...[0.672, 0.562, 0.495].map((given, k) =>
    value(`Local, ${SIZES[k]} mm: crack travel, mm`, local[k], crackDepth, reported(`${given}`)),
  ),
  ...[1728, 1000, 555].map((given, k) =>
    value(`Local, ${SIZES[k]} mm: work after the peak, N·mm`, local[k], work, reported(`${given}`)),
  ),
];

export const stripAgreementCases: Case[] = [
  agreement('Waisted strip with fields: peak force', regularised[0], ({ summary }) => summary.tools.grip.peakForce, 1),
  agreement('Waisted strip with fields: crack travel', regularised[0], crackDepth, 2),
];

const CUP_SIZES = [2, 1.4, 1];
const tearing = (...set: string[]) =>
  CUP_SIZES.map((size) => cup('friction=0.2', 'solver.stopAtCrack=true', `blank.mesh.size=${size}`, ...set));
const cupsWithField = tearing('blank.material.micromorphic={"plasticStrain":{"length":2}}');
const localCups = tearing();

export const cupMeshCases: Case[] = [
  ...CUP_SIZES.map((size, k) => value(`Field, ${size} mm: crack depth, mm`, cupsWithField[k], crackDepth, reported())),
  change('Field: change between the two finest', cupsWithField[1], cupsWithField[2], crackDepth, below(3)),
  ...CUP_SIZES.map((size, k) => value(`Local, ${size} mm: crack depth, mm`, localCups[k], crackDepth, reported())),
  change('Local: change between the two finest', localCups[1], localCups[2], crackDepth, reported()),
];
