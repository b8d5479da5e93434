import { checked, type Gpu } from '../../src/solver/gpu/device.ts';

interface Options {
  workgroups?: number;
  dispatches?: number;
  /** Bound at group 1, binding 0. */
  uniform?: Float32Array<ArrayBuffer>;
}

const pipelines = new WeakMap<GPUDevice, Map<string, GPUComputePipeline>>();

function pipelineFor(device: GPUDevice, code: string) {
  const known = pipelines.get(device) ?? new Map<string, GPUComputePipeline>();
  const pipeline =
    known.get(code) ??
    device.createComputePipeline({ layout: 'auto', compute: { module: device.createShaderModule({ code }) } });
  pipelines.set(device, known.set(code, pipeline));
  return pipeline;
}

/** Runs a kernel on `data`, bound as storage at group 0, binding 0, and returns what it leaves there. */
export async function compute({ device }: Gpu, code: string, data: Float32Array<ArrayBuffer>, options: Options = {}) {
  const { workgroups = 1, dispatches = 1, uniform } = options;
  const { STORAGE, UNIFORM, COPY_SRC, COPY_DST, MAP_READ } = GPUBufferUsage;
  const upload = (floats: Float32Array<ArrayBuffer>, usage: number) => {
    const buffer = device.createBuffer({ size: floats.byteLength, usage: usage | COPY_DST });
    device.queue.writeBuffer(buffer, 0, floats);
    return buffer;
  };
  const bound = [upload(data, STORAGE | COPY_SRC), ...(uniform ? [upload(uniform, UNIFORM)] : [])];
  const staging = upload(data, MAP_READ);
  await checked(device, () => {
    const pipeline = pipelineFor(device, code);
    const commands = device.createCommandEncoder();
    const pass = commands.beginComputePass();
    pass.setPipeline(pipeline);
    bound.forEach((buffer, group) => {
      const entries = [{ binding: 0, resource: { buffer } }];
      pass.setBindGroup(group, device.createBindGroup({ layout: pipeline.getBindGroupLayout(group), entries }));
    });
    for (let i = 0; i < dispatches; i++) pass.dispatchWorkgroups(workgroups);
    pass.end();
    commands.copyBufferToBuffer(bound[0], 0, staging, 0, staging.size);
    device.queue.submit([commands.finish()]);
  });
  await staging.mapAsync(GPUMapMode.READ);
  const result = new Float32Array(staging.getMappedRange().slice(0));
  for (const buffer of [...bound, staging]) buffer.destroy();
  return result;
}
