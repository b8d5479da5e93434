import { defineRecord } from '../layout/record.ts';
import type { Law } from '../material/law.ts';
import { updateStress } from '../material/stressUpdate.ts';
import { TENSOR_SIZE } from '../material/tensor.ts';
import { Workspace } from '../material/workspace.ts';
import type { Control } from './control.ts';

/** A step ends when the stress conditions hold to this share of the stress. */
export const CONTROL_TOLERANCE = 2e-6;
export const CONTROL_ITERATIONS = 32;

const tensor = { stored: TENSOR_SIZE, type: 'mat2x3f' } as const;

/** What a rig knows of its point besides the law's state. Tensors are in the material's axes. */
export const GAUGE = defineRecord('Gauge', {
  /** How much of each mode the last step took for a unit of driving strain: the next step's first guess. */
  amplitudes: tensor,
  /** The strain since the leg began. */
  strain: tensor,
  /** Cauchy stress; once the point has failed, the last that it carried. */
  stress: tensor,
  /** The largest error in the stress conditions since the leg began, measured as `CONTROL_TOLERANCE` is. */
  misfit: 1,
  /** 1 once the point has failed. */
  failed: 1,
});

/** A reading of a rig, from which it can also carry on. */
export interface Sample {
  readonly gauge: Float64Array;
  readonly point: Float64Array;
}

const work = new Workspace();
const residual = new Float64Array(TENSOR_SIZE);
const previous = new Float64Array(TENSOR_SIZE);

function applyMatrix(matrix: Float64Array, x: Float64Array, at: number, components: number, out: Float64Array): void {
  for (let i = 0; i < components; i++) {
    out[i] = 0;
    for (let j = 0; j < components; j++) out[i] += matrix[TENSOR_SIZE * j + i] * x[at + j];
  }
}

/**
 * Advances the driving strain by `size`, and finds the other strains that meet the stress conditions: fixed-point
 * iteration with the elastic stiffness, accelerated after Irons and Tuck (1969). It needs no tangent from the law.
 * `old` is scratch of the point's size.
 */
export function mixedStep(
  law: Law,
  control: Control,
  { gauge, point }: Sample,
  old: Float64Array,
  size: number,
  timeStep: number,
): void {
  const { at } = GAUGE;
  if (gauge[at.failed]) return;
  const components = law.solid ? TENSOR_SIZE : 3;
  const stress = law.point.at.stress;
  old.set(point);
  work.timeStep = timeStep;
  work.temperature = law.temperature;
  previous.fill(0);
  let relaxation = 1;
  let misfit = 0;
  for (let iteration = 0; iteration < CONTROL_ITERATIONS; iteration++) {
    point.set(old);
    applyMatrix(control.modes, gauge, at.amplitudes, components, work.strain);
    for (let i = 0; i < components; i++) work.strain[i] = size * (control.direction[i] + work.strain[i]);
    updateStress(law, point, 0, work);
    // A law in three dimensions need not leave a stress at failure.
    if (law.spatial && work.integrity === 0) {
      misfit = 0;
      break;
    }

    applyMatrix(control.sensors, point, stress, components, residual);
    let stressSquared = 0;
    let squared = 0;
    let changeSquared = 0;
    let along = 0;
    for (let i = 0; i < components; i++) {
      const change = residual[i] - previous[i];
      along += previous[i] * change;
      changeSquared += change * change;
      squared += residual[i] * residual[i];
      stressSquared += point[stress + i] * point[stress + i];
    }
    misfit = Math.sqrt(squared) / (Math.sqrt(stressSquared) / law.young + Math.abs(size));
    if (misfit <= CONTROL_TOLERANCE) break;
    relaxation = along < 0 ? (-relaxation * along) / changeSquared : 1;
    for (let i = 0; i < components; i++) {
      previous[i] = residual[i];
      gauge[at.amplitudes + i] += (relaxation * residual[i]) / size;
    }
  }

  for (let i = 0; i < components; i++) gauge[at.strain + i] += work.strain[i];
  gauge[at.misfit] = Math.max(gauge[at.misfit], misfit);
  if (work.integrity === 0) gauge[at.failed] = 1;
  else for (let i = 0; i < components; i++) gauge[at.stress + i] = work.stress[i];
}
