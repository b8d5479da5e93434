/** A compiled entry point. */
export interface Kernel {
  readonly pipeline: GPUComputePipeline;
  /** Binds resources by the names of their WGSL variables. */
  bind(resources: Readonly<Record<string, GPUBuffer | GPUTextureView>>): GPUBindGroup;
}

/** Compiling takes far longer than a short run, so each device keeps its most recent kernels. */
const CACHED_KERNELS = 40;
const caches = new WeakMap<GPUDevice, Map<string, Promise<Kernel>>>();

/** `entryPoint` may be left out if the code has only one. */
export function compileKernel(device: GPUDevice, code: string, entryPoint?: string): Promise<Kernel> {
  const cache = caches.get(device) ?? new Map<string, Promise<Kernel>>();
  caches.set(device, cache);
  const key = [entryPoint, code].join('\n');
  const kernel = cache.get(key) ?? compile(device, code, entryPoint);
  cache.delete(key);
  cache.set(key, kernel);
  for (const oldest of [...cache.keys()].slice(0, -CACHED_KERNELS)) cache.delete(oldest);
  return kernel;
}

async function compile(device: GPUDevice, code: string, entryPoint?: string): Promise<Kernel> {
  device.pushErrorScope('validation');
  const module = device.createShaderModule({ code });
  const error = await device.popErrorScope();
  if (error) throw new Error(`a kernel does not compile: ${error.message}`);
  const pipeline = await device.createComputePipelineAsync({
    label: entryPoint ?? '',
    layout: 'auto',
    compute: { module, ...(entryPoint && { entryPoint }) },
  });
  const declared = code.matchAll(/@binding\((\d+)\) var(?:<[^>]*>)? (\w+)/g);
  const bindings = new Map([...declared].map(([, binding, name]) => [name, Number(binding)]));
  return {
    pipeline,
    bind: (resources) =>
      device.createBindGroup({
        layout: pipeline.getBindGroupLayout(0),
        entries: Object.entries(resources).map(([name, resource]) => {
          const binding = bindings.get(name);
          if (binding === undefined) throw new Error(`the kernel has no binding named ${name}`);
          return { binding, resource: 'size' in resource ? { buffer: resource } : resource };
        }),
      }),
  };
}
