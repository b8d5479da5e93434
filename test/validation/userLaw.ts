import vonMises from '../../shaders/material/user/vonMises.wgsl?raw';
import type { Outcome } from '../support/scenes.ts';
import { gpu } from '../support/gpu.ts';
import { below, type Case } from './cases.ts';
import { cup, peakForce } from './cup.ts';

const MISES = ['blank.material.yield=null', 'blank.material.damage=null'];
const OWN = `blank.material.law=${JSON.stringify({ file: 'vonMises.wgsl', code: vonMises })}`;

const MEASURES: Record<string, (run: Outcome) => number> = {
  'peak force': peakForce,
  'least thickness': ({ summary }) => summary.thickness.min,
  'largest thickness': ({ summary }) => summary.thickness.max,
  'work of the tools': ({ history }) => history.at(-1)!.externalWork,
};

/** By how many percent the cup with von Mises as a user's law differs from the built-in one. Both run in WGSL. */
export function userLawCases(...set: string[]): Case[] {
  const [builtIn, own] = [cup(...set, ...MISES), cup(...set, ...MISES, OWN)];
  return Object.entries(MEASURES).map(([name, read]) => ({
    name: `Von Mises as a user's law: ${name}, %`,
    ...below(0.5),
    async measure(given) {
      const device = given ?? (await gpu());
      return 100 * Math.abs(read(await own(device)) / read(await builtIn(device)) - 1);
    },
  }));
}
