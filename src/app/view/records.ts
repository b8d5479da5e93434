import { int, ivec2, storage, textureLoad } from 'three/tsl';
import { DataTexture, FloatType, RGBAFormat, StorageBufferAttribute } from 'three/webgpu';
import type { Node, WebGPURenderer } from 'three/webgpu';

/** An array of floats that a shader reads four at a time. */
export interface Records {
  read(index: Node<'float'>): Node<'vec4'>;
  /** Takes new values from the host. A buffer that the solver writes needs none. */
  update(values: Float32Array | GPUBuffer): void;
  dispose(): void;
}

/** The part of Three's back end that is not public. This is its only use; test/browser checks that it still works. */
interface BufferRegistry {
  get(attribute: StorageBufferAttribute): { buffer?: GPUBuffer };
}

/** Reads the solver's buffer where it lies: Three creates none for an attribute that already has one. */
function sharedRecords(renderer: WebGPURenderer, buffer: GPUBuffer): Records {
  const attribute = new StorageBufferAttribute(1, 4);
  (renderer.backend as unknown as BufferRegistry).get(attribute).buffer = buffer;
  const records = storage(attribute, 'vec4', 0).toReadOnly();
  return {
    read: (index) => records.element(int(index)),
    update: () => undefined,
    // The solver owns the buffer, and disposing of the attribute would destroy it.
    dispose: () => undefined,
  };
}

/** The least texture width that WebGL 2 guarantees. */
const WIDTH = 2048;

/** WebGL 2 has no storage buffers, so the records are the texels of a float texture. */
function textureRecords(length: number): Records {
  const height = Math.ceil(length / 4 / WIDTH);
  const texels = new Float32Array(4 * WIDTH * height);
  const texture = new DataTexture(texels, WIDTH, height, RGBAFormat, FloatType);
  return {
    read: (index) => textureLoad(texture, ivec2(int(index).mod(WIDTH), int(index).div(WIDTH))),
    update(values) {
      texels.set(values as Float32Array);
      texture.needsUpdate = true;
    },
    dispose: () => texture.dispose(),
  };
}

export function createRecords(renderer: WebGPURenderer, values: Float32Array | GPUBuffer): Records {
  return values instanceof Float32Array ? textureRecords(values.length) : sharedRecords(renderer, values);
}
