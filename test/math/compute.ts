import { checked, type Gpu } from '../../src/solver/gpu/device.ts';
import { compileKernel } from '../../src/solver/gpu/kernel.ts';

interface Options {
  workgroups?: number;
  dispatches?: number;
  /** Bound as `material`. */
  uniform?: Float32Array<ArrayBuffer>;
}

/** Runs a kernel on `data`, bound as the storage buffer of that name, and returns what it leaves there. */
export async function compute({ device }: Gpu, code: string, data: Float32Array<ArrayBuffer>, options: Options = {}) {
  const { workgroups = 1, dispatches = 1, uniform } = options;
  const kernel = await compileKernel(device, code);
  const { STORAGE, UNIFORM, COPY_SRC, COPY_DST, MAP_READ } = GPUBufferUsage;
  const upload = (floats: Float32Array<ArrayBuffer>, usage: number) => {
    const buffer = device.createBuffer({ size: floats.byteLength, usage: usage | COPY_DST });
    device.queue.writeBuffer(buffer, 0, floats);
    return buffer;
  };
  const bound = [upload(data, STORAGE | COPY_SRC), ...(uniform ? [upload(uniform, UNIFORM)] : [])];
  const staging = upload(data, MAP_READ);
  await checked(device, () => {
    const commands = device.createCommandEncoder();
    const pass = commands.beginComputePass();
    pass.setPipeline(kernel.pipeline);
    pass.setBindGroup(0, kernel.bind({ data: bound[0], ...(uniform && { material: bound[1] }) }));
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
