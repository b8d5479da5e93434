import { lawUniform } from '../../material/shader.ts';
import type { Assembly } from '../../model/model.ts';
import type { State } from '../../model/records.ts';
import { heatingUniform } from './heating.ts';
import type { BufferName, MemoryPlan, TextureName } from './memory.ts';
import { shelve, unshelve, type Shelf } from './storage.ts';
import { adjacencyTexels, quadTexels } from './topology.ts';

const SHELF_OF = {
  nodes: 'node',
  sections: 'section',
  points: 'point',
  fields: 'field',
  sources: 'source',
  tracks: 'track',
  heat: 'heat',
} as const;

/** These have one layer, and are bound as sampled textures: a kernel may have only four storage textures. */
const isFlat = (name: TextureName): boolean => name === 'quads' || name === 'facets';

/** A model's textures and buffers, and the copies between them and the host. */
export class Resources {
  readonly textures = {} as Record<TextureName, GPUTexture[]>;
  readonly buffers = {} as Record<BufferName, GPUBuffer[]>;

  constructor(
    private readonly device: GPUDevice,
    private readonly plan: MemoryPlan,
    model: Assembly,
  ) {
    for (const name of Object.keys(plan.textures) as TextureName[]) {
      const { grid, layers, copies } = plan.textures[name];
      const { TEXTURE_BINDING, STORAGE_BINDING, COPY_SRC, COPY_DST } = GPUTextureUsage;
      this.textures[name] = Array.from({ length: copies }, () =>
        device.createTexture({
          label: name,
          size: [grid.width, grid.height, layers],
          format: isFlat(name) || name === 'adjacency' ? 'rgba32uint' : 'rgba32float',
          usage: (isFlat(name) ? TEXTURE_BINDING : STORAGE_BINDING) | COPY_SRC | COPY_DST,
          textureBindingViewDimension: isFlat(name) ? '2d' : '2d-array',
        }),
      );
    }
    for (const name of Object.keys(plan.buffers) as BufferName[]) {
      const { bytes, copies } = plan.buffers[name];
      const { STORAGE, UNIFORM, VERTEX, COPY_SRC, COPY_DST } = GPUBufferUsage;
      const usage = STORAGE | COPY_SRC | COPY_DST | (name.startsWith('frame') ? VERTEX : UNIFORM);
      this.buffers[name] = Array.from({ length: copies }, () =>
        device.createBuffer({ label: name, size: bytes, usage }),
      );
    }

    const { nodes, elements } = plan;
    this.writeLayers(this.textures.quads[0], 0, quadTexels(model, elements, nodes));
    const adjacency = adjacencyTexels(model, elements, nodes, plan.textures.adjacency.layers);
    this.writeLayers(this.textures.adjacency[0], 0, adjacency);
    const facets = new Float32Array(4 * plan.textures.facets.grid.width * plan.textures.facets.grid.height);
    facets.set(model.meshes?.facets ?? []);
    this.writeLayers(this.textures.facets[0], 0, facets);
    this.write('material', lawUniform(model.law));
    if (model.heat) this.write('heating', heatingUniform(model.heat));
    this.write('counts', Uint32Array.of(nodes.count, elements.count, nodes.width, elements.width));
  }

  view(name: TextureName, copy = 0): GPUTextureView {
    return this.textures[name][copy].createView({ dimension: isFlat(name) ? '2d' : '2d-array' });
  }

  write(name: BufferName, data: Float32Array<ArrayBuffer> | Uint32Array<ArrayBuffer>, copy = 0, offset = 0): void {
    this.device.queue.writeBuffer(this.buffers[name][copy], offset, data);
  }

  writeState(state: Partial<State>, copy: number): void {
    for (const key of Object.keys(SHELF_OF) as (keyof State)[]) {
      const records = state[key];
      if (!records) continue;
      const shelf = this.plan.shelves[SHELF_OF[key]];
      const { texels, tails } = shelve(shelf, this.plan.textures[shelf.texture].grid, records);
      this.writeLayers(this.textures[shelf.texture][copy], shelf.firstLayer, texels);
      if (shelf.tail) this.write('tails', tails);
    }
  }

  async readState(copy: number): Promise<State> {
    const reads = Object.entries(SHELF_OF).map(
      async ([key, shelf]) => [key, await this.readShelf(this.plan.shelves[shelf], copy)] as const,
    );
    return Object.fromEntries(await Promise.all(reads)) as Record<keyof State, Float64Array>;
  }

  /** Copies of the buffers as they are after all the work submitted so far. */
  async read(sources: readonly GPUBuffer[]): Promise<Float32Array<ArrayBuffer>[]> {
    const size = sources.reduce((sum, source) => sum + source.size, 0);
    let offset = 0;
    const starts = sources.map((source) => (offset += source.size) - source.size);
    const bytes = await this.download(size, (encoder, staging) =>
      sources.forEach((source, k) => encoder.copyBufferToBuffer(source, 0, staging, starts[k], source.size)),
    );
    return sources.map((source, k) => new Float32Array(bytes.slice(starts[k], starts[k] + source.size)));
  }

  destroy(): void {
    for (const resource of [...Object.values(this.textures), ...Object.values(this.buffers)].flat()) resource.destroy();
  }

  private writeLayers(texture: GPUTexture, first: number, texels: ArrayBufferView<ArrayBuffer>): void {
    const { width, height } = texture;
    const layerBytes = 16 * width * height;
    // A layer at a time, so that no staging copy passes the limit on a buffer's size.
    for (let layer = 0; layer * layerBytes < texels.byteLength; layer++) {
      const layout = { offset: layer * layerBytes, bytesPerRow: 16 * width };
      this.device.queue.writeTexture({ texture, origin: [0, 0, first + layer] }, texels, layout, [width, height]);
    }
  }

  private async readShelf(shelf: Shelf, copy: number): Promise<Float64Array> {
    const texture = this.textures[shelf.texture][copy];
    const { width, height } = texture;
    const texels = new Float32Array(4 * width * height * shelf.repeat * shelf.layers);
    const readLayer = async (layer: number): Promise<void> => {
      const source = { texture, origin: [0, 0, shelf.firstLayer + layer] };
      const bytes = await this.download(16 * width * height, (encoder, buffer) =>
        encoder.copyTextureToBuffer(source, { buffer, bytesPerRow: 16 * width }, [width, height]),
      );
      texels.set(new Float32Array(bytes), 4 * width * height * layer);
    };
    const layers = Array.from({ length: shelf.repeat * shelf.layers }, (_, layer) => readLayer(layer));
    const [[tails]] = await Promise.all([this.read(this.buffers.tails), Promise.all(layers)]);
    return unshelve(shelf, this.plan.textures[shelf.texture].grid, { texels, tails });
  }

  private async download(
    size: number,
    copy: (encoder: GPUCommandEncoder, to: GPUBuffer) => void,
  ): Promise<ArrayBuffer> {
    const staging = this.device.createBuffer({ size, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });
    try {
      const encoder = this.device.createCommandEncoder();
      copy(encoder, staging);
      this.device.queue.submit([encoder.finish()]);
      await staging.mapAsync(GPUMapMode.READ);
      return staging.getMappedRange().slice(0);
    } finally {
      staging.destroy();
    }
  }
}
