import { createLaw } from '../../material/law.ts';
import type { Material } from '../../scene/materialSchema.ts';
import { createControl } from '../control.ts';
import { GAUGE, mixedStep } from '../mixedStep.ts';
import { pathConditions } from '../point.ts';

/** The strain rate of a test that states none, 1/s. */
export const USUAL_RATE = 0.001;
/** Steps grow from each reversal: a back stress changes fast there, and backward Euler is wrong by about γ Δp/2. */
const FIRST_STEP = 2e-5;
const GROWTH = 0.008;

export interface Response {
  readonly stress: number[];
  readonly plasticStrain: number[];
}

/**
 * The material's own answer to uniaxial stress along the rolling direction, at each strain of each branch in turn.
 * It is stepped on a grid of its own and interpolated, so noise in the strains does not unload it.
 */
export function respond(material: Material, branches: readonly (readonly number[])[], rate = USUAL_RATE): Response {
  const law = createLaw(material, false);
  const control = createControl(law, pathConditions('uniaxial'), 0);
  const sample = { gauge: new Float64Array(GAUGE.size), point: new Float64Array(law.point.size) };
  const scratch = new Float64Array(law.point.size);
  const growth = material.kinematic.length > 0 ? GROWTH : 3 * GROWTH;
  const stepsTo = (distance: number): number => Math.log1p((growth * distance) / FIRST_STEP) / growth;
  const distanceAt = (steps: number): number => (FIRST_STEP * Math.expm1(growth * steps)) / growth;
  const response: Response = { stress: [], plasticStrain: [] };
  let start = 0;
  for (const strains of branches) {
    const end = strains[strains.length - 1];
    const [sign, length] = [Math.sign(end - start), Math.abs(end - start)];
    const grid = [0];
    const [stresses, plastic] = [[sample.gauge[GAUGE.at.stress]], [sample.point[law.point.at.plasticStrain]]];
    for (let k = 1; grid[k - 1] < length; k++) {
      grid.push(Math.min(distanceAt(k), length));
      const step = grid[k] - grid[k - 1];
      mixedStep(law, control, sample, scratch, sign * step, step / rate);
      stresses.push(sample.gauge[GAUGE.at.stress]);
      plastic.push(sample.point[law.point.at.plasticStrain]);
    }
    for (const strain of strains) {
      const distance = sign * (strain - start);
      const k = Math.min(Math.floor(stepsTo(Math.max(distance, 0))), grid.length - 2);
      const share = (distance - grid[k]) / (grid[k + 1] - grid[k]);
      response.stress.push(stresses[k] + share * (stresses[k + 1] - stresses[k]));
      response.plasticStrain.push(plastic[k] + share * (plastic[k + 1] - plastic[k]));
    }
    start = end;
  }
  return response;
}
