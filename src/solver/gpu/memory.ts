import { texelCount } from '../../layout/record.ts';
import { createLaw } from '../../material/law.ts';
import { lawUniform } from '../../material/shader.ts';
import { requireElementLimit } from '../../model/limits.ts';
import { stacking, type Assembly } from '../../model/model.ts';
import { cellFloats } from '../../results/extraFields.ts';
import { FRAME_FIELD, FRAME_NODE } from '../../results/frame.ts';
import { InputError } from '../../scene/errors.ts';
import { MAX_OUTLINE_POINTS, type Scene } from '../../scene/schema.ts';
import { BEAD, OUTLINE_CORNER, STAGE, TOOL } from '../constants.ts';
import { beadsOf } from '../outlines.ts';
import { FINDINGS } from './findings.ts';
import { gridFor, MAX_SIDE, WORKGROUP, type Grid } from './grid.ts';
import { heatingUniform } from './heating.ts';
import { endLayer, shelvesFor, type Shelves } from './storage.ts';
import { valenceOf } from './topology.ts';

const TEXEL = 16;
export const TALLY_ROWS = 8;

export type TextureName = 'nodes' | 'elements' | 'corners' | 'quads' | 'adjacency' | 'facets';
export type BufferName =
  | 'material'
  | 'heating'
  | 'setup'
  | 'outlineCorners'
  | 'counts'
  | 'press'
  | 'tally'
  | 'tails'
  | 'pressures'
  | 'frameNodes'
  | 'frameCells'
  | 'frameFields'
  | 'frameStresses'
  | 'findings';

/** Everything that a model occupies on the device. Those with `copies: 2` swap every step. */
export interface MemoryPlan {
  readonly nodes: Grid;
  readonly elements: Grid;
  readonly shelves: Shelves;
  readonly valence: number;
  readonly beads: number;
  readonly polygons: boolean;
  /** WGSL has no empty arrays, so these are at least 1. */
  readonly toolSlots: number;
  readonly outlineCorners: number;
  readonly surveyGroups: number;
  readonly textures: Readonly<Record<TextureName, { grid: Grid; layers: number; copies: number }>>;
  readonly buffers: Readonly<Record<BufferName, { bytes: number; copies: number }>>;
}

export function planMemory(model: Assembly): MemoryPlan {
  const nodes = gridFor(model.columnCount);
  const elements = gridFor(model.quadCount);
  const shelves = shelvesFor(model.law, model, model.meshes?.grids.length ?? 0);
  const valence = valenceOf(model);
  const toolSlots = Math.max(model.tools.length, 1);
  const beads = beadsOf(model.tools).length;
  const polygons = model.tools.some(({ tool }) => 'outline' in tool && tool.outline.type === 'polygon');
  const outlineCorners = polygons || beads > 0 ? MAX_OUTLINE_POINTS : 1;
  const facetTexels = (model.meshes?.facets.length ?? 4) / 4;
  const facets = {
    count: facetTexels,
    width: Math.min(facetTexels, MAX_SIDE),
    height: Math.ceil(facetTexels / MAX_SIDE),
  };
  const surveyGroups = Math.min(Math.ceil(model.elementCount / (256 * WORKGROUP)), 32);
  const single = (bytes: number): { bytes: number; copies: number } => ({ bytes, copies: 1 });
  return {
    nodes,
    elements,
    shelves,
    valence,
    toolSlots,
    beads,
    polygons,
    outlineCorners,
    surveyGroups,
    textures: {
      nodes: { grid: nodes, layers: endLayer(shelves.track), copies: 2 },
      elements: { grid: elements, layers: endLayer(shelves.source), copies: 2 },
      corners: { grid: elements, layers: endLayer(shelves.flux), copies: 1 },
      facets: { grid: facets, layers: 1, copies: 1 },
      quads: { grid: elements, layers: 1, copies: 1 },
      adjacency: { grid: nodes, layers: Math.ceil(valence / 4) + (model.loads ? 2 : 0), copies: 1 },
    },
    buffers: {
      material: single(lawUniform(model.law).byteLength),
      heating: model.heat ? single(heatingUniform(model.heat).byteLength) : { bytes: 0, copies: 0 },
      setup: single(
        TEXEL *
          (texelCount(STAGE) +
            toolSlots * texelCount(TOOL) +
            Math.max(beads, 1) * texelCount(BEAD) +
            model.layerPoints),
      ),
      outlineCorners: single(TEXEL * texelCount(OUTLINE_CORNER) * outlineCorners),
      counts: single(TEXEL),
      press: { bytes: TEXEL * (1 + toolSlots), copies: 2 },
      tally: single(64 * (1 + TALLY_ROWS)),
      tails: single(4 * (shelves.point.tail ? elements.width * elements.height * shelves.point.repeat : 1)),
      pressures: single(4 * nodes.width * nodes.height),
      frameNodes: single(4 * FRAME_NODE.stride * model.nodeCount),
      frameCells: single(4 * cellFloats(model)),
      frameFields: single(4 * FRAME_FIELD.stride * (model.law.fields.length > 0 ? model.columnCount : 1)),
      frameStresses: single(4 * model.elementCount),
      findings: single(TEXEL * texelCount(FINDINGS) * surveyGroups * WORKGROUP),
    },
  };
}

/** The bytes of every texture and buffer that the GPU back end keeps on the device. */
export function deviceBytes(model: Assembly): number {
  const { textures, buffers } = planMemory(model);
  return [
    ...Object.values(textures).map(({ grid, layers, copies }) => TEXEL * grid.width * grid.height * layers * copies),
    ...Object.values(buffers).map(({ bytes, copies }) => bytes * copies),
  ].reduce((sum, bytes) => sum + bytes);
}

/** Refuses, before anything is meshed or allocated, a scene that is past the solver's limit or this device's. */
export function requireFit(scene: Scene, limits: GPUSupportedLimits): void {
  requireElementLimit(scene);
  const { material, mesh } = scene.blank;
  const solid = mesh.element === 'solid';
  const through = stacking(1, 1, solid, mesh.layers);
  const { point, source } = shelvesFor(createLaw(material, solid), through, 0);
  if (endLayer(source) > limits.maxTextureArrayLayers) {
    throw new InputError(
      `blank.mesh.layers is ${mesh.layers}; this device cannot hold so many of this material's points.`,
    );
  }
  const largestBinding = Math.max(4 * FRAME_NODE.stride * through.levels, point.tail ? 4 * point.repeat : 0);
  const bytes = Math.min(limits.maxStorageBufferBindingSize, limits.maxBufferSize);
  const fitting = Math.min(bytes / largestBinding, limits.maxTextureDimension2D ** 2);
  // The count is an estimate, and there are a few more nodes than elements.
  requireElementLimit(scene, 0.96 * fitting * through.layers, 'this device can hold');
}
