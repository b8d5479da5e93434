import { defineRecord, packRecords, texelCount } from '../../src/layout/record.ts';
import { constantsWgsl, recordWgsl } from '../../src/layout/wgsl.ts';
import type { Law, PointField } from '../../src/material/law.ts';
import { lawUniform, lawWgsl } from '../../src/material/shader.ts';
import { updateStress } from '../../src/material/stressUpdate.ts';
import { Workspace } from '../../src/material/workspace.ts';
import type { Gpu } from '../../src/solver/gpu/device.ts';
import { compute } from '../math/compute.ts';
import kernel from './update.wgsl?raw';

/** A strain increment, taken `repeats` times over from a state that is by default virgin. */
export interface Trial {
  point?: ArrayLike<number>;
  strain: readonly number[];
  timeStep?: number;
  repeats?: number;
}

/** Few enough for llvmpipe's 65,535 loop iterations at 560 an update. */
const DISPATCH_STEPS = 100;
const tensor = { stored: 6, type: 'mat2x3f' } as const;
const TRIAL = defineRecord('Trial', { strain: tensor, timeStep: 1, repeats: 1, done: 1 });
const OUTCOME = defineRecord('Outcome', {
  stress: tensor,
  thicknessStrain: 1,
  plasticIncrement: 1,
  flowStress: 1,
  integrity: 1,
  work: 1,
  dissipation: 1,
});

export function pointOf(law: Law, fields: Partial<Record<PointField, number | number[]>>) {
  const point = new Float64Array(law.point.size);
  for (const [key, value] of Object.entries(fields)) point.set([value].flat(), law.point.at[key as PointField]);
  return point;
}

function outcome(law: Law, point: ArrayLike<number>, response: ArrayLike<number>) {
  const { at, fields } = law.point;
  const [thicknessStrain, plasticIncrement, flowStress, integrity, work, dissipation] = Array.from(response).slice(6);
  return {
    point: Float64Array.from(point),
    plasticStrain: point[at.plasticStrain],
    damage: fields.damage.stored ? point[at.damage] : 0,
    stress: Array.from(response).slice(0, fields.stress.stored),
    ...{ thicknessStrain, plasticIncrement, flowStress, integrity, work, dissipation },
  };
}

export type Outcome = ReturnType<typeof outcome>;

/** The state after each trial, and the response of its last step: from WGSL on `gpu`, or else from f64. */
export async function update(law: Law, trials: readonly Trial[], gpu?: Gpu): Promise<Outcome[]> {
  const filled = trials.map((trial) => ({ point: pointOf(law, {}), timeStep: 1, repeats: 1, done: 0, ...trial }));
  if (!gpu) {
    return filled.map(({ point, strain, timeStep, repeats }) => {
      const state = Float64Array.from(point);
      const work = Object.assign(new Workspace(), { timeStep });
      work.strain.set(strain);
      for (let step = 0; step < repeats; step++) updateStress(law, state, 0, work);
      const { stress, thicknessStrain, plasticIncrement, flowStress, integrity } = work;
      return outcome(law, state, [
        ...stress,
        thicknessStrain,
        plasticIncrement,
        flowStress,
        integrity,
        work.work,
        work.dissipation,
      ]);
    });
  }
  const pointAt = 4 * texelCount(TRIAL);
  const outcomeAt = pointAt + 4 * texelCount(law.point);
  const stride = outcomeAt + 4 * texelCount(OUTCOME);
  const slots = new Float32Array(stride * filled.length).fill(NaN);
  filled.forEach((trial, i) => {
    slots.set(packRecords(TRIAL, [trial]), i * stride);
    slots.set(trial.point, i * stride + pointAt);
  });
  const code = [lawWgsl(law), constantsWgsl({ DISPATCH_STEPS }), recordWgsl(TRIAL), recordWgsl(OUTCOME), kernel];
  const result = await compute(gpu, code.join('\n'), slots, {
    uniform: lawUniform(law),
    workgroups: Math.ceil(filled.length / 8),
    dispatches: Math.ceil(Math.max(...filled.map(({ repeats }) => repeats)) / DISPATCH_STEPS),
  });
  return filled.map((_, i) => {
    const slot = result.subarray(i * stride, (i + 1) * stride);
    return outcome(law, slot.subarray(pointAt, pointAt + law.point.size), slot.subarray(outcomeAt));
  });
}
