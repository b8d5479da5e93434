import mixedStep from '../../shaders/lab/mixedStep.wgsl?raw';
import rig from '../../shaders/lab/rig.wgsl?raw';
import { defineRecord, packRecords, texelCount } from '../layout/record.ts';
import { constantsWgsl, recordWgsl } from '../layout/wgsl.ts';
import type { Law } from '../material/law.ts';
import { lawUniform, lawWgsl } from '../material/shader.ts';
import { TENSOR_SIZE } from '../material/tensor.ts';
import { requireCompiles } from '../material/user/interface.ts';
import { checked, type Gpu } from '../solver/gpu/device.ts';
import { compileKernel, type Kernel } from '../solver/gpu/kernel.ts';
import type { Control } from './control.ts';
import { CONTROL_ITERATIONS, CONTROL_TOLERANCE, GAUGE, type Sample } from './mixedStep.ts';
import { BATCH_LEGS, LEG_STEPS, type Leg, type Rig } from './rig.ts';

/**
 * llvmpipe silently ends every loop once an invocation has made 65,535 iterations in all. A stress update makes at most
 * 560, and a step at most `CONTROL_ITERATIONS` updates.
 */
const DISPATCH_STEPS = 2;

const matrix = { ...GAUGE.fields.strain, count: TENSOR_SIZE };
const CONTROL = defineRecord('Control', { direction: GAUGE.fields.strain, sensors: matrix, modes: matrix });

function rigWgsl(law: Law): string {
  const constants = constantsWgsl({ CONTROL_TOLERANCE, CONTROL_ITERATIONS, LEG_STEPS, BATCH_LEGS, DISPATCH_STEPS });
  return [lawWgsl(law), constants, recordWgsl(CONTROL), recordWgsl(GAUGE), mixedStep, rig].join('\n');
}

export async function createGpuRig(law: Law, control: Control, { device }: Gpu): Promise<Rig> {
  await requireCompiles(device, law.family?.user);
  const kernel = await compileKernel(device, rigWgsl(law));
  return checked(device, () => buildRig(law, control, device, kernel));
}

function buildRig(law: Law, control: Control, device: GPUDevice, kernel: Kernel): Rig {
  const pointAt = 4 * texelCount(GAUGE);
  const stride = pointAt + 4 * texelCount(law.point);
  const constants = lawUniform(law);
  const header = packRecords(CONTROL, [control]);

  const { UNIFORM, STORAGE, COPY_SRC, COPY_DST, MAP_READ } = GPUBufferUsage;
  const allocate = (floats: number, usage: number): GPUBuffer =>
    device.createBuffer({ size: 4 * floats, usage: usage | COPY_DST });
  const material = allocate(constants.length, UNIFORM);
  const batch = allocate(header.length + 4 * BATCH_LEGS, UNIFORM);
  const samples = allocate(stride * (BATCH_LEGS + 1), STORAGE | COPY_SRC);
  const stepsDone = allocate(1, STORAGE);
  const staging = allocate(stride * BATCH_LEGS, MAP_READ);
  device.queue.writeBuffer(material, 0, constants);
  device.queue.writeBuffer(batch, 0, header);

  const bindings = kernel.bind({ batch, samples, stepsDone, material });

  function submit(start: Sample, legs: readonly Leg[]): void {
    const steps = legs.flatMap(({ strain, duration }) => [strain / LEG_STEPS, duration / LEG_STEPS, 0, 0]);
    device.queue.writeBuffer(batch, header.byteLength, Float32Array.from(steps));
    device.queue.writeBuffer(samples, 0, Float32Array.from(start.gauge));
    device.queue.writeBuffer(samples, 4 * pointAt, Float32Array.from(start.point));
    const encoder = device.createCommandEncoder();
    encoder.clearBuffer(stepsDone);
    const pass = encoder.beginComputePass();
    pass.setPipeline(kernel.pipeline);
    pass.setBindGroup(0, bindings);
    for (let step = 0; step < legs.length * LEG_STEPS; step += DISPATCH_STEPS) pass.dispatchWorkgroups(1);
    pass.end();
    encoder.copyBufferToBuffer(samples, 4 * stride, staging, 0, staging.size);
    device.queue.submit([encoder.finish()]);
  }

  return {
    async load(start, legs) {
      await checked(device, () => submit(start, legs));
      await staging.mapAsync(GPUMapMode.READ);
      const floats = Float64Array.from(new Float32Array(staging.getMappedRange()));
      staging.unmap();
      return legs.map((_, leg) => ({
        gauge: floats.subarray(leg * stride).subarray(0, GAUGE.size),
        point: floats.subarray(leg * stride + pointAt).subarray(0, law.point.size),
      }));
    },
    dispose() {
      for (const buffer of [material, batch, samples, stepsDone, staging]) buffer.destroy();
    },
  };
}
