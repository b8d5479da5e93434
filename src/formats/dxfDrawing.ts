import type { Path } from '../geometry/path.ts';
import { advance, minus, rotate, type Point, type Vector } from '../geometry/plane.ts';
import { shown } from '../scene/faults.ts';
import { DEGREE, entityPaths, handedness, type Entity } from './dxfEntities.ts';
import { numberOf, pointOf, textOf, type DxfRecord } from './dxfRecords.ts';
import { faultAt } from './reading/lines.ts';

/** A piece of curve where the drawing shows it, in the drawing's units. */
export interface Stroke {
  readonly path: Path;
  readonly entity: DxfRecord;
  readonly layer: string;
}

export interface Drawing {
  readonly strokes: Stroke[];
  /** The layers that hold entities, whether read or not. */
  readonly layers: Set<string>;
  /** How many entities of each kind were left out. */
  readonly skipped: Map<string, number>;
}

/** Of entities and their pieces, with every copy of a block counted. */
const MOST_PIECES = 200_000;
const DEEPEST_BLOCK = 16;

/** Where a block's entities go. Those on layer 0 take the layer of the INSERT. */
interface Frame {
  readonly place: (point: Point) => Point;
  readonly layer: string;
  readonly blocks: readonly string[];
}

function entitiesOf(records: readonly DxfRecord[]): Entity[] {
  const entities: Entity[] = [];
  for (const record of records.slice(1)) {
    if (record.type === 'VERTEX') entities.at(-1)?.vertices.push(record);
    else if (record.type !== 'SEQEND' && record.type !== 'ENDBLK') entities.push({ ...record, vertices: [] });
  }
  return entities;
}

function blocksOf(records: readonly DxfRecord[]): Map<string, { header: Entity; entities: Entity[] }> {
  const blocks: { header: Entity; entities: Entity[] }[] = [];
  for (const entity of entitiesOf(records)) {
    if (entity.type === 'BLOCK') blocks.push({ header: entity, entities: [] });
    else blocks.at(-1)?.entities.push(entity);
  }
  return new Map(blocks.map((block) => [textOf(block.header, 2).toUpperCase(), block]));
}

/** Layers that are frozen (flag 1) or off (a negative colour). */
function hiddenLayers(tables: readonly DxfRecord[]): Set<string> {
  const isHidden = (layer: DxfRecord): boolean => (numberOf(layer, 70, 0) & 1) === 1 || numberOf(layer, 62, 1) < 0;
  const hidden = tables.filter((record) => record.type === 'LAYER' && isHidden(record));
  return new Set(hidden.map((layer) => textOf(layer, 2).toUpperCase()));
}

/** One map from the block to its surroundings for each copy in an INSERT's array. */
function* placements(insert: DxfRecord, base: Vector): Generator<(point: Point) => Point> {
  const [side, at, angle] = [handedness(insert), pointOf(insert, 10, 0), numberOf(insert, 50, 0) * DEGREE];
  const [scaleX, scaleY, columns, rows] = [41, 42, 70, 71].map((code) => numberOf(insert, code, 1));
  const [pitchX, pitchY] = [44, 45].map((code) => numberOf(insert, code, 0));
  for (let row = 0; row < Math.max(1, rows); row++) {
    for (let column = 0; column < Math.max(1, columns); column++) {
      yield (point) => {
        const [u, v] = minus(point, base);
        const [x, y] = advance(at, rotate([scaleX * u + column * pitchX, scaleY * v + row * pitchY], angle), 1);
        return [side * x, y];
      };
    }
  }
}

/** The curves of model space, with blocks expanded: those of one layer, or else of every layer that is shown. */
export function readDrawing(sections: ReadonlyMap<string, DxfRecord[]>, wanted?: string): Drawing {
  const blocks = blocksOf(sections.get('BLOCKS') ?? []);
  const hidden = hiddenLayers(sections.get('TABLES') ?? []);
  const drawing: Drawing = { strokes: [], layers: new Set(), skipped: new Map() };
  const skip = (kind: string): void => void drawing.skipped.set(kind, (drawing.skipped.get(kind) ?? 0) + 1);
  let pieces = 0;
  const count = (entity: Entity, more: number): void => {
    if ((pieces += more) <= MOST_PIECES) return;
    const limit = MOST_PIECES.toLocaleString('en');
    throw faultAt(entity, `the drawing has more pieces than the limit of ${limit}; export the outline alone`);
  };

  const expand = (insert: Entity, frame: Frame): void => {
    const name = textOf(insert, 2);
    const block = blocks.get(name.toUpperCase());
    const fault = (problem: string): Error => faultAt(insert, `this INSERT names the block ${shown(name)}, ${problem}`);
    if (!block) throw fault('which the file does not define');
    if (numberOf(block.header, 70, 0) & 4) throw fault('which lies in another file; bind it into this drawing');
    if (frame.blocks.includes(name.toUpperCase())) throw fault('which contains itself');
    if (frame.blocks.length >= DEEPEST_BLOCK) throw fault(`which is nested more than ${DEEPEST_BLOCK} deep`);
    const within = [...frame.blocks, name.toUpperCase()];
    for (const place of placements(insert, pointOf(block.header, 10, 0))) {
      count(insert, 1);
      visit(block.entities, { place: (point) => frame.place(place(point)), layer: frame.layer, blocks: within });
    }
  };

  const visit = (entities: readonly Entity[], frame: Frame): void => {
    for (const entity of entities) {
      count(entity, 1);
      const own = textOf(entity, 8) || '0';
      const layer = own === '0' ? frame.layer : own;
      if (numberOf(entity, 67, 0) === 1) skip('in paper space');
      else if (numberOf(entity, 60, 0) === 1) skip('invisible');
      else if (wanted === undefined && hidden.has(layer.toUpperCase())) skip(`on the hidden layer ${shown(layer)}`);
      else if (entity.type === 'INSERT') expand(entity, { ...frame, layer });
      else {
        drawing.layers.add(layer);
        if (wanted !== undefined && wanted.toUpperCase() !== layer.toUpperCase()) continue;
        const paths = entityPaths(entity);
        if (!paths) skip(entity.type);
        count(entity, paths?.length ?? 0);
        for (const path of paths ?? []) drawing.strokes.push({ path: (t) => frame.place(path(t)), entity, layer });
      }
    }
  };
  visit(entitiesOf(sections.get('ENTITIES') ?? []), { place: (point) => point, layer: '0', blocks: [] });
  return drawing;
}
