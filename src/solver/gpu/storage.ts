import { texelCount, type RecordLayout } from '../../layout/record.ts';
import { range } from '../../layout/wgsl.ts';
import type { Law } from '../../material/law.ts';
import type { Stacking } from '../../model/model.ts';
import { recordsFor, type SheetRecords } from '../../model/records.ts';
import { WORKGROUP, type Grid } from './grid.ts';

/**
 * Where records lie in the layers of a texture: `repeat` of them for each cell, from `firstLayer` on.
 * A kernel may not read and write one texture, so nodes and elements have two each, which swap every step.
 */
export interface Shelf {
  readonly layout: RecordLayout;
  readonly texture: 'nodes' | 'elements' | 'corners';
  readonly firstLayer: number;
  readonly repeat: number;
  /** Layers of one record. */
  readonly layers: number;
  /** Whether the record's last float is updated in place in the `tails` buffer, sparing two nearly empty texels. */
  readonly tail: boolean;
}

export type Shelves = Readonly<Record<keyof SheetRecords | 'point', Shelf>>;

export function shelvesFor(law: Law, { layers, levels, layerPoints }: Stacking, meshTools: number): Shelves {
  const records = recordsFor(law);
  const filled = { nodes: 0, elements: 0, corners: 0 };
  const shelf = (layout: RecordLayout, texture: Shelf['texture'], repeat: number): Shelf => {
    const tail = layout === law.point && layout.size % 4 === 1;
    const made = {
      layout,
      texture,
      firstLayer: filled[texture],
      repeat,
      layers: texelCount(layout) - Number(tail),
      tail,
    };
    filled[texture] = endLayer(made);
    return made;
  };
  return {
    node: shelf(records.node, 'nodes', levels),
    field: shelf(records.field, 'nodes', 1),
    heat: shelf(records.heat, 'nodes', 1),
    track: shelf(records.track, 'nodes', meshTools),
    section: shelf(records.section, 'elements', layers),
    point: shelf(law.point, 'elements', layers * layerPoints),
    source: shelf(records.source, 'elements', 1),
    corner: shelf(records.corner, 'corners', 4 * layers),
    heatFlux: shelf(records.heatFlux, 'corners', 1),
    flux: shelf(records.flux, 'corners', 1),
  };
}

/** One past the shelf's last layer. */
export function endLayer(shelf: Shelf): number {
  return shelf.firstLayer + shelf.repeat * shelf.layers;
}

/** The textures' declarations, and `loadName` and `storeName` for each shelved record. */
export function storageWgsl(shelves: Shelves): string {
  const textures = ['nodes', 'elements', 'corners'].flatMap((name) => [
    `var ${name}In: texture_storage_2d_array<rgba32float, read>;`,
    `var ${name}Out: texture_storage_2d_array<rgba32float, write>;`,
  ]);
  const bindings = [...textures, 'var<storage, read_write> tails: array<f32>;'];
  const declarations = bindings.map((declaration, index) => `@group(0) @binding(${10 + index}) ${declaration}`);
  return [...declarations, ...Object.values(shelves).map(accessorsWgsl)].join('\n');
}

function accessorsWgsl({ layout, texture, firstLayer, repeat, layers, tail }: Shelf): string {
  const { name } = layout;
  const layer = (texel: number): string => `${firstLayer + texel} + ${layers} * k`;
  const last = `tails[(cell.index / WORKGROUP * ${repeat} + k) * WORKGROUP + cell.index % WORKGROUP]`;
  const loads = range(layers).map((texel) => `textureLoad(${texture}In, cell.texel, ${layer(texel)})`);
  const stores = range(layers).map(
    (texel) => `textureStore(${texture}Out, cell.texel, ${layer(texel)}, texels[${texel}]);`,
  );
  if (tail) {
    loads.push(`vec4f(${last})`);
    stores.push(`${last} = texels[${layers}].x;`);
  }
  return `fn load${name}(cell: Cell, k: u32) -> ${name} {
  return unpack${name}(Packed${name}(${loads.join(', ')}));
}
fn store${name}(cell: Cell, k: u32, record: ${name}) {
  let texels = pack${name}(record);
  ${stores.join('\n  ')}
}`;
}

/** A shelf as the device holds it: its layers one after another, and the tails. */
export interface ShelfData {
  readonly texels: Float32Array<ArrayBuffer>;
  readonly tails: Float32Array<ArrayBuffer>;
}

/** Calls `visit` for every float of the shelf with its index among the host's records and its place on the device. */
function forEachFloat(
  shelf: Shelf,
  grid: Grid,
  data: ShelfData,
  visit: (index: number, array: Float32Array, at: number) => void,
): void {
  const { layout, repeat, layers } = shelf;
  const layerSize = 4 * grid.width * grid.height;
  for (let cell = 0, index = 0; cell < grid.count; cell++) {
    for (let k = 0; k < repeat; k++) {
      for (let i = 0; i < layout.size; i++, index++) {
        if (i < 4 * layers) visit(index, data.texels, (k * layers + (i >> 2)) * layerSize + 4 * cell + (i & 3));
        else visit(index, data.tails, (Math.floor(cell / WORKGROUP) * repeat + k) * WORKGROUP + (cell % WORKGROUP));
      }
    }
  }
}

export function shelve(shelf: Shelf, grid: Grid, records: Float64Array): ShelfData {
  const cells = grid.width * grid.height;
  const data = {
    texels: new Float32Array(4 * cells * shelf.repeat * shelf.layers),
    tails: new Float32Array(shelf.tail ? cells * shelf.repeat : 0),
  };
  forEachFloat(shelf, grid, data, (index, array, at) => (array[at] = records[index]));
  return data;
}

export function unshelve(shelf: Shelf, grid: Grid, data: ShelfData): Float64Array {
  const records = new Float64Array(grid.count * shelf.repeat * shelf.layout.size);
  forEachFloat(shelf, grid, data, (index, array, at) => (records[index] = array[at]));
  return records;
}
