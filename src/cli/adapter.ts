import { existsSync, readdirSync } from 'node:fs';
import { InputError } from '../scene/errors.ts';
import { type Gpu, openGpu } from '../solver/gpu/device.ts';
import { withoutStderr } from './mute.ts';

const KINDS = ['hardware', 'llvmpipe', 'swiftshader'] as const;
type Kind = (typeof KINDS)[number];

/** The Debian packages behind each software adapter. */
const PACKAGES = {
  llvmpipe: 'libegl1 libegl-mesa0 libgles2 libgl1-mesa-dri',
  swiftshader: 'chromium-common libvulkan1',
} as const;

const SWIFTSHADER_MANIFESTS = [
  '/usr/lib/chromium/vk_swiftshader_icd.json',
  '/usr/lib64/chromium-browser/vk_swiftshader_icd.json',
  '/opt/google/chrome/vk_swiftshader_icd.json',
];

/** The entries of /dev through which Linux drivers reach a graphics card. */
const CARD_DEVICE = /^(dri|dxg|nv(idia|host|gpu)|mali|kgsl)/;

/** One way of asking Dawn for an adapter. */
interface Route {
  readonly flags: string[];
  readonly environment: Readonly<Record<string, string>>;
  readonly options: GPURequestAdapterOptions;
  /** The kinds of adapter to accept from it. */
  readonly kinds: readonly Kind[];
}

/** Dawn crashes if an instance is collected while its device is in use. */
const instances = new WeakMap<GPUDevice, GPU>();

/**
 * Opens the best WebGPU adapter that Dawn finds: hardware, then llvmpipe, then SwiftShader.
 * The environment variable DEEPDRAW_ADAPTER insists on one of the three.
 */
export async function requestGpu(): Promise<Gpu> {
  const wanted = wantedKind();
  const { create, globals } = await import('webgpu');
  Object.assign(globalThis, globals);

  for (const route of routes(wanted)) {
    const kinds = route.kinds.filter((kind) => wanted === undefined || kind === wanted);
    if (kinds.length === 0) continue;
    const [instance, request] = withEnvironment(route.environment, () =>
      withoutStderr(() => {
        const created = create(route.flags);
        return [created, created.requestAdapter(route.options)] as const;
      }),
    );
    const adapter = await request;
    if (!adapter || !kinds.some((kind) => kind === kindOf(adapter.info))) continue;
    const gpu = await openGpu(adapter);
    instances.set(gpu.device, instance);
    return gpu;
  }
  throw new Error(noAdapterMessage(wanted));
}

function wantedKind(): Kind | undefined {
  const value = process.env.DEEPDRAW_ADAPTER;
  if (!value) return undefined;
  const kind = KINDS.find((known) => known === value);
  if (!kind) throw new InputError(`DEEPDRAW_ADAPTER is "${value}"; it must be one of ${KINDS.join(', ')}.`);
  return kind;
}

function routes(wanted: Kind | undefined): Route[] {
  const native: Route = {
    flags: [],
    environment: {},
    options: { powerPreference: 'high-performance' },
    kinds: ['hardware'],
  };
  if (process.platform !== 'linux') return [native];

  // OpenGL ES reaches a graphics card that has no Vulkan driver, and otherwise Mesa's llvmpipe.
  const openGl: Route = {
    flags: ['backend=opengles'],
    environment: { EGL_PLATFORM: 'surfaceless', ...(wanted === 'llvmpipe' && { LIBGL_ALWAYS_SOFTWARE: '1' }) },
    options: { featureLevel: 'compatibility' },
    kinds: ['hardware', 'llvmpipe'],
  };
  const swiftShader = SWIFTSHADER_MANIFESTS.filter((manifest) => existsSync(manifest)).map((manifest): Route => ({
    flags: ['backend=vulkan'],
    environment: { VK_ICD_FILENAMES: manifest, VK_DRIVER_FILES: manifest },
    options: {},
    kinds: ['swiftshader'],
  }));
  // Without a card, asking Vulkan for one only loads drivers that then complain.
  const mayHaveCard = wanted === 'hardware' || readdirSync('/dev').some((name) => CARD_DEVICE.test(name));
  return [...(mayHaveCard ? [native] : []), openGl, ...swiftShader];
}

/** llvmpipe does not report itself as a fallback adapter, so its name has to tell. */
function kindOf(info: GPUAdapterInfo): Kind | undefined {
  const name = `${info.vendor} ${info.architecture} ${info.device} ${info.description}`;
  if (/llvmpipe/i.test(name)) return 'llvmpipe';
  if (/swiftshader/i.test(name)) return 'swiftshader';
  return info.isFallbackAdapter || /softpipe/i.test(name) ? undefined : 'hardware';
}

/** The drivers read these variables while they load; they must not leak into later requests or child processes. */
function withEnvironment<T>(variables: Readonly<Record<string, string>>, action: () => T): T {
  const before = Object.keys(variables).map((name) => [name, process.env[name]] as const);
  Object.assign(process.env, variables);
  try {
    return action();
  } finally {
    for (const [name, value] of before) {
      if (value === undefined) Reflect.deleteProperty(process.env, name);
      else process.env[name] = value;
    }
  }
}

function noAdapterMessage(wanted: Kind | undefined): string {
  const cause = wanted
    ? `DEEPDRAW_ADAPTER asks for ${wanted}, and there is no such adapter.`
    : 'No WebGPU adapter found.';
  if (wanted === 'hardware' || process.platform !== 'linux') {
    return `${cause} Check the graphics driver, or use the cpu back end.`;
  }
  const install = `sudo apt-get install ${PACKAGES[wanted ?? 'llvmpipe']}`;
  return `${cause} Use the cpu back end, or install a software adapter. On Debian:\n  ${install}`;
}
