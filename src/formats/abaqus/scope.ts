import type { InputError } from '../../scene/errors.ts';
import { shown } from '../../scene/faults.ts';
import type { Part } from '../part.ts';
import { LIMITS } from '../reading/limits.ts';
import { faultAt, type Place, real, whole } from '../reading/lines.ts';
import { type Element, Nodes } from '../reading/nodes.ts';
import { cylindrical, IN_PLACE, type Placement } from '../reading/placement.ts';
import type { Tally } from '../reading/tally.ts';
import { describeType, elementType } from './elementTypes.ts';
import { type Block, fieldsOf, type Keyword, required } from './keywords.ts';

interface ElementSet {
  name: string;
  internal: boolean;
  labels: Set<number>;
}

/** Sets may overlap, nest and be generated, so a short file could ask for any amount of work. */
const MAX_MEMBERS = 4 * LIMITS.elements;
/** The set that Gmsh adds for each entity of its geometry. */
const GMSH_ENTITY = /^(Surface|Volume)\d+$/;
/** Only elements this long may run on to a second line without a comma, as CalculiX allows. */
const LONG_ELEMENT = 15;

/** The nodes, elements and sets that share one numbering: those of a part, of an instance, or of a flat file. */
export class Scope {
  readonly nodes = new Nodes();
  readonly elements = new Map<number, Element>();
  private readonly sets = new Map<string, ElementSet>();
  private readonly tally: Tally;
  private members = 0;

  constructor(tally: Tally) {
    this.tally = tally;
  }

  nodeBlock(keyword: Keyword, axes: Placement): Block {
    const system = keyword.parameters.get('SYSTEM')?.toUpperCase() ?? 'R';
    if (system !== 'R' && system !== 'C') {
      throw faultAt(keyword, `*NODE, SYSTEM=${system} is not supported; write the nodes in x, y and z`);
    }
    const cartesian = system === 'C' ? cylindrical : IN_PLACE;
    return {
      data: (text, lines) => {
        const fields = fieldsOf(text);
        if (fields.length === 0) return;
        const label = whole(fields[0], "a node's number", lines);
        if (fields.length > 7)
          throw faultAt(lines, `node ${label} has ${fields.length - 1} values; it takes 3, or 6 with a normal`);
        const [x, y, z] = [1, 2, 3].map((i) => real(fields[i] || '0', 'a coordinate', lines));
        this.tally.count('nodes', lines);
        this.nodes.add(label, axes(cartesian([x, y, z])), lines);
      },
    };
  }

  elementBlock(keyword: Keyword): Block | undefined {
    const name = required(keyword, 'TYPE').toUpperCase();
    const type = elementType(name);
    const set = keyword.parameters.has('ELSET') ? this.setOf(keyword) : undefined;
    if (!type) {
      this.tally.cannotUse(describeType(name), keyword);
      return undefined;
    }
    let numbers: number[] = [];
    let last: Place = keyword;
    const miscount = (): InputError =>
      faultAt(last, `element ${numbers[0]} has ${numbers.length - 1} nodes, but ${name} takes ${type.nodes}`);
    const end = (): void => {
      if (numbers.length > 0) throw miscount();
    };
    const data: Block['data'] = (text, lines) => {
      last = { file: lines.file, line: lines.line };
      for (const field of fieldsOf(text)) numbers.push(whole(field, 'an element or node number', lines));
      if (numbers.length <= type.nodes && (text.endsWith(',') || type.nodes >= LONG_ELEMENT)) return;
      if (numbers.length !== type.nodes + 1) throw miscount();
      const [label, ...nodes] = numbers;
      numbers = [];
      if (this.elements.has(label)) throw faultAt(lines, `element ${label} is defined a second time`);
      this.tally.count('elements', lines);
      this.elements.set(label, { label, shape: type.shape, nodes, file: lines.file, line: lines.line });
      set?.labels.add(label);
    };
    return { data, end };
  }

  setBlock(keyword: Keyword): Block {
    const { labels } = this.setOf(keyword);
    const reserve = (count: number, place: Place): void => {
      if ((this.members += count) <= MAX_MEMBERS) return;
      throw faultAt(
        place,
        `the element sets have more members than the limit of ${MAX_MEMBERS.toLocaleString('en-US')}`,
      );
    };
    const generate: Block['data'] = (text, lines) => {
      const fields = fieldsOf(text);
      const [first, last, step] = [fields[0], fields[1], fields[2] || '1'].map((field) =>
        whole(field, 'a number of the range', lines),
      );
      if (step === 0 || last < first)
        throw faultAt(lines, `the range ${first} to ${last} in steps of ${step} is empty`);
      reserve((last - first) / step, lines);
      for (let label = first; label <= last; label += step) labels.add(label);
    };
    const list: Block['data'] = (text, lines) => {
      for (const field of fieldsOf(text).filter(Boolean)) {
        const members = /^\d+$/.test(field) ? new Set([Number(field)]) : this.sets.get(field.toUpperCase())?.labels;
        if (!members) throw faultAt(lines, `${shown(field)} is neither an element's number nor an earlier set`);
        reserve(members.size, lines);
        for (const label of members) labels.add(label);
      }
    };
    return { data: keyword.parameters.has('GENERATE') ? generate : list };
  }

  /** A part for each element set, and one without a name for the elements in none. */
  partsBySet(): Part[] {
    const sets = [...this.sets.values()].filter(({ internal }) => !internal);
    const covered = new Set<number>();
    const parts: Part[] = [];
    const add = (name: string, labels: number[]): void => {
      const elements = labels.flatMap((label) => this.elements.get(label) ?? []);
      if (elements.length === 0) return;
      this.tally.count('parts', elements[0]);
      parts.push(this.nodes.part(name, elements));
      for (const label of labels) covered.add(label);
    };
    const uncovered = (labels: Iterable<number>): number[] => [...labels].filter((label) => !covered.has(label));
    for (const { name, labels } of sets) if (!GMSH_ENTITY.test(name)) add(name, [...labels]);
    for (const { name, labels } of sets) if (GMSH_ENTITY.test(name)) add(name, uncovered(labels));
    add('', uncovered(this.elements.keys()));
    return parts;
  }

  private setOf(keyword: Keyword): ElementSet {
    const name = required(keyword, 'ELSET');
    const set = this.sets.get(name.toUpperCase()) ?? {
      name,
      internal: keyword.parameters.has('INTERNAL'),
      labels: new Set(),
    };
    this.sets.set(name.toUpperCase(), set);
    return set;
  }
}
