import { shown } from '../scene/faults.ts';
import type { MeshFile } from './part.ts';
import type { Shape } from './reading/faces.ts';
import { listIn } from './reading/groups.ts';
import { faultAt, type Lines, real, whole, words } from './reading/lines.ts';
import { type Element, Nodes } from './reading/nodes.ts';
import { Tally } from './reading/tally.ts';

/** The number of nodes of each element type, by shape. */
const NODES_BY_TYPE: Record<Shape, Record<number, number>> = {
  triangle: { 2: 3, 9: 6, 20: 9, 21: 10, 22: 12, 23: 15, 24: 15, 25: 21 },
  quad: { 3: 4, 10: 9, 16: 8, 36: 16, 37: 25 },
  tetrahedron: { 4: 4, 11: 10, 29: 20, 30: 35, 31: 56 },
  pyramid: { 7: 5, 14: 14, 19: 13 },
  wedge: { 6: 6, 13: 18, 18: 15 },
  hexahedron: { 5: 8, 12: 27, 17: 20, 92: 64, 93: 125 },
};
const TYPES = new Map(
  Object.entries(NODES_BY_TYPE).flatMap(([shape, types]) =>
    Object.entries(types).map(([type, count]) => [Number(type), { shape: shape as Shape, count }] as const),
  ),
);
const POINT = 15;
const LINES = [1, 8, 26, 27, 28];

/** Entities and physical groups are numbered within their dimension. */
const keyOf = (dimension: number, tag: number): string => `${dimension} ${Math.abs(tag)}`;

class GmshReader {
  private readonly lines: Lines;
  private readonly tally: Tally;
  private readonly nodes = new Nodes();
  private readonly names = new Map<string, string>();
  private readonly groupsOfEntity = new Map<string, number[]>();
  /** By physical group; the empty key holds the elements in none. */
  private readonly groups = new Map<string, Element[]>();
  private section = '';
  private version = 0;

  constructor(lines: Lines) {
    this.lines = lines;
    this.tally = new Tally(lines.file);
  }

  read(): MeshFile {
    const { lines, tally } = this;
    for (let text = lines.next(); text !== undefined; text = lines.next()) {
      if (!text.trim().startsWith('$')) continue;
      this.section = text.trim().slice(1);
      const end = `$End${this.section}`;
      if (this.readSection()) {
        const found = this.text();
        if (found !== end)
          throw faultAt(lines, `expected ${end} after as many entries as were announced, but found ${shown(found)}`);
      } else {
        while (this.text() !== end);
      }
    }
    const parts = [...this.groups].map(([key, elements]) =>
      this.nodes.part(this.names.get(key) ?? key.slice(2), elements),
    );
    return tally.finish(parts, lines);
  }

  /** Returns false for a section to skip. */
  private readSection(): boolean {
    const { section, version, lines } = this;
    if (section === 'MeshFormat') this.readFormat();
    else if (section === 'PhysicalNames') this.readNames();
    else if (section === 'Entities') this.readEntities();
    else if (section === 'PartitionedEntities')
      throw faultAt(lines, 'partitioned meshes are not supported; save the mesh whole');
    else if (!['Nodes', 'ParametricNodes', 'Elements'].includes(section)) {
      this.tally.keywords.add(`$${section}`);
      return false;
    } else if (!version) throw faultAt(lines, `$MeshFormat must come before $${section}`);
    else if (section === 'Elements') this.readElements();
    else this.readNodes();
    return true;
  }

  private text(): string {
    const { lines, section } = this;
    let text = lines.next()?.trim();
    while (text === '') text = lines.next()?.trim();
    if (text === undefined || (lines.unfinished && text !== `$End${section}`)) {
      throw faultAt(lines, `the file is cut short: it ends before $End${section}`);
    }
    return text;
  }

  private row(least: number): string[] {
    const text = this.text();
    if (text.startsWith('$')) throw faultAt(this.lines, `$${this.section} holds fewer entries than it announces`);
    const row = words(text);
    if (row.length < least) throw faultAt(this.lines, `expected ${least} numbers, but found ${row.length}`);
    return row;
  }

  private counts(least: number): number[] {
    return this.row(least).map((field) => whole(field, 'a count or tag', this.lines));
  }

  private readFormat(): void {
    const [version, binary] = this.row(2);
    if (!/^[24](\.\d)?$/.test(version))
      throw faultAt(this.lines, `Gmsh format ${shown(version)} is not supported; save the mesh in version 2 or 4`);
    if (binary !== '0') throw faultAt(this.lines, 'binary Gmsh files are not supported; save the mesh as text');
    this.version = Number(version);
  }

  private readNames(): void {
    for (let [left] = this.counts(1); left > 0; left--) {
      const [dimension, tag, ...name] = this.row(3);
      this.names.set(keyOf(Number(dimension), Number(tag)), name.join(' ').replace(/^"|"$/g, ''));
    }
  }

  private readEntities(): void {
    for (const [dimension, count] of this.counts(4).entries()) {
      for (let left = count; left > 0; left--) {
        // A surface or volume has a tag and a bounding box, then its physical groups.
        const row = this.row(dimension < 2 ? 1 : 8);
        if (dimension < 2) continue;
        const tags = row.slice(8, 8 + whole(row[7], 'the count of physical groups', this.lines));
        this.groupsOfEntity.set(
          keyOf(dimension, Number(row[0])),
          tags.map((tag) => real(tag, 'a physical tag', this.lines)),
        );
      }
    }
  }

  private readNodes(): void {
    const { lines, version } = this;
    const add = (label: number, fields: string[]): void => {
      const [x, y, z] = fields.slice(0, 3).map((field) => real(field, 'a coordinate', lines));
      this.nodes.add(label, [x, y, z], lines);
    };
    for (let blocks = version < 4 ? 1 : this.counts(2)[0]; blocks > 0; blocks--) {
      const count = version < 4 ? this.counts(1)[0] : this.counts(4)[3];
      this.tally.count('nodes', lines, count);
      // Version 4.1 lists a block's tags before its coordinates.
      const labels = version > 4 ? Array.from({ length: count }, () => this.counts(1)[0]) : undefined;
      for (let i = 0; i < count; i++) {
        const row = this.row(labels ? 3 : 4);
        add(labels ? labels[i] : whole(row.shift(), "a node's tag", lines), row);
      }
    }
  }

  private readElements(): void {
    if (this.version < 4) {
      for (let [left] = this.counts(1); left > 0; left--) {
        const [label, type, tags, ...rest] = this.row(4).map((field) =>
          whole(field.replace(/^-/, ''), 'a tag', this.lines),
        );
        this.add(label, type, rest.slice(tags), tags > 0 && rest[0] > 0 ? [rest[0]] : []);
      }
      return;
    }
    for (let [blocks] = this.counts(2); blocks > 0; blocks--) {
      const [first, second, type, count] = this.counts(4);
      const groups = this.groupsOfEntity.get(this.version > 4 ? keyOf(first, second) : keyOf(second, first)) ?? [];
      for (let left = count; left > 0; left--) {
        const [label, ...nodes] = this.counts(2);
        this.add(label, type, nodes, groups);
      }
    }
  }

  private add(label: number, type: number, nodes: number[], groups: readonly number[]): void {
    const { lines, tally } = this;
    const known = TYPES.get(type);
    if (!known) {
      if (type !== POINT) tally.cannotUse(`${LINES.includes(type) ? 'line ' : ''}elements of type ${type}`, lines);
      return;
    }
    const { shape, count } = known;
    if (nodes.length !== count)
      throw faultAt(lines, `element ${label} has ${nodes.length} nodes, but type ${type} takes ${count}`);
    const element = { label, shape, nodes, file: lines.file, line: lines.line };
    const dimension = shape === 'triangle' || shape === 'quad' ? 2 : 3;
    for (const key of groups.length > 0 ? groups.map((tag) => keyOf(dimension, tag)) : ['']) {
      tally.count('elements', lines);
      if (listIn(this.groups, key).push(element) === 1) tally.count('parts', lines);
    }
  }
}

/** Text files of versions 2 and 4. Each physical surface or volume is a part, and the elements in none make one more. */
export function readGmsh(lines: Lines): MeshFile {
  return new GmshReader(lines).read();
}
