/** A WebGPU device and what to call it. */
export interface Gpu {
  readonly device: GPUDevice;
  readonly name: string;
  /** Whether the adapter runs on the CPU. */
  readonly software: boolean;
}

/** llvmpipe does not report itself as a fallback adapter, so software adapters are also told by name. */
const SOFTWARE_NAMES = ['llvmpipe', 'lavapipe', 'SwiftShader', 'Microsoft Basic Render Driver'];

/** Names a device that already exists. */
export function describeGpu(device: GPUDevice): Gpu {
  const { vendor, architecture, device: model, description, isFallbackAdapter } = device.adapterInfo;
  const details = [vendor, architecture, model, description].join(' ').toLowerCase();
  const software = SOFTWARE_NAMES.find((name) => details.includes(name.toLowerCase()));
  const name = software ?? (description || [vendor, architecture, model].filter(Boolean).join(' ') || 'unnamed GPU');
  return { device, name, software: software !== undefined || isFallbackAdapter };
}

/** Opens a device with WebGPU's default limits, which are all that the kernels need. Timestamps serve the profile. */
export async function openGpu(adapter: GPUAdapter): Promise<Gpu> {
  const requiredFeatures = (['timestamp-query'] as const).filter((feature) => adapter.features.has(feature));
  return describeGpu(await adapter.requestDevice({ requiredFeatures }));
}

/** Runs `work` and rejects with the first error that it causes on the device. */
export async function checked<T>(device: GPUDevice, work: () => T): Promise<T> {
  const filters = ['validation', 'out-of-memory', 'internal'] as const;
  for (const filter of filters) device.pushErrorScope(filter);
  const [outcome] = await Promise.all([
    new Promise<T>((resolve) => resolve(work())),
    ...filters.map(async () => {
      const error = await device.popErrorScope();
      if (error) throw new Error(`the GPU reported an error: ${error.message.trim()}`);
    }),
  ]);
  return outcome;
}
