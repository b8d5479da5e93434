import { CORNERS, type Shape } from '../reading/faces.ts';
import { faultAt, type Lines, real, whole } from '../reading/lines.ts';
import type { Element } from '../reading/nodes.ts';
import type { Point } from '../reading/placement.ts';

/** The standard widths of fields; I10, which widens fields of 8 to 10; or long, where all have 20. */
export type Format = 'standard' | 'i10' | 'long';

/** The data lines of one keyword, without comments. */
export class Cards {
  readonly lines: Lines;
  format: Format = 'standard';
  keyword = '';
  /** The line that ended the data. */
  private following: string | undefined;

  constructor(lines: Lines) {
    this.lines = lines;
  }

  /** Skips what is left of this keyword's data, and returns the next keyword's line. */
  nextKeyword(): string | undefined {
    while (this.next() !== undefined);
    const text = this.following;
    this.following = undefined;
    return text;
  }

  /** A blank line is a card too: all its fields take their defaults. */
  next(): string | undefined {
    while (this.following === undefined) {
      const text = this.lines.next();
      if (text?.trimStart().startsWith('*')) this.following = text.trim();
      else if (!text?.trimStart().startsWith('$')) return text;
    }
    return undefined;
  }

  /** The next card that is not blank. */
  nextFilled(): string | undefined {
    let text = this.next();
    while (text?.trim() === '') text = this.next();
    return text;
  }

  require(what: string): string {
    const text = this.next();
    if (text === undefined) throw faultAt(this.lines, `*${this.keyword} ends before ${what}`);
    return text;
  }

  fields(text: string, widths: readonly number[]): string[] {
    if (text.includes(',')) {
      const fields = text.split(',', widths.length);
      return widths.map((_, i) => fields.at(i)?.trim() ?? '');
    }
    let column = 0;
    return widths.map((standard) => {
      const width = this.format === 'long' ? 20 : this.format === 'i10' && standard === 8 ? 10 : standard;
      const field = text.slice(column, (column += width)).trim();
      if (!/\s/.test(field)) return field;
      throw faultAt(
        this.lines,
        `columns ${column - width + 1} to ${column} hold more than one value; keep to the columns of *${this.keyword}, or separate the values by commas`,
      );
    });
  }
}

const NODE = [8, 16, 16, 16];
const ELEMENT = Array<number>(10).fill(8);
const SECOND_ORDER: Partial<Record<number, Shape>> = {
  10: 'tetrahedron',
  15: 'wedge',
  20: 'hexahedron',
  27: 'hexahedron',
};

export function readNode(cards: Cards, text: string): { label: number; point: Point } {
  const [label, ...rest] = cards.fields(text, NODE);
  const [x, y, z] = rest.map((field) => real(field || '0', 'a coordinate', cards.lines));
  return { label: whole(label, "a node's number", cards.lines), point: [x, y, z] };
}

export interface PartElement extends Element {
  readonly part: number;
}

const labelsOf = (cards: Cards, text: string): number[] =>
  cards.fields(text, ELEMENT).map((field) => whole(field || '0', 'an element, part or node number', cards.lines));

function element(cards: Cards, [label, part]: number[], shape: Shape, nodes: number[]): PartElement {
  const { file, line } = cards.lines;
  const missing = nodes.slice(0, CORNERS[shape]).indexOf(0);
  if (missing >= 0) throw faultAt(cards.lines, `node ${missing + 1} of element ${label} is missing`);
  return { label, part, shape, nodes: nodes.filter(Boolean), file, line };
}

/** The options of *ELEMENT_SHELL and *ELEMENT_SOLID whose further cards are known. */
export const SHELL_OPTIONS = /^(_(THICKNESS|BETA|MCID|OFFSET))*$/;
export const SOLID_OPTIONS = /^(_(ORTHO|TET4TOTET10|H8TOH20|H8TOH27))*$/;

export function readShell(cards: Cards, text: string): PartElement {
  const labels = labelsOf(cards, text);
  const nodes = labels.slice(2);
  const shell = element(cards, labels, nodes[3] ? 'quad' : 'triangle', nodes);
  if (/THICKNESS|BETA|MCID/.test(cards.keyword)) cards.require(`the thickness of element ${shell.label}`);
  if (cards.keyword.includes('THICKNESS') && nodes[4])
    cards.require(`the mid-side thickness of element ${shell.label}`);
  if (cards.keyword.includes('OFFSET')) cards.require(`the offset of element ${shell.label}`);
  return shell;
}

/** Gmsh lists the nodes of a second-order solid after its part, and wraps the line at a comma. */
function readWrappedSolid(cards: Cards, first: string): PartElement {
  const texts = [first.trim()];
  while (texts.at(-1)?.endsWith(',')) texts.push(cards.require('the last nodes of an element').trim());
  const labels = texts
    .join('')
    .split(',')
    .map((field) => whole(field.trim(), 'an element, part or node number', cards.lines));
  const nodes = labels.slice(2);
  const shape = SECOND_ORDER[nodes.length];
  if (!shape) throw faultAt(cards.lines, `element ${labels[0]} has ${nodes.length} nodes, which no solid has`);
  return element(cards, labels, shape, nodes);
}

/** The nodes follow on the same card, or on the next. Wedges and pyramids are hexahedra with repeated nodes. */
export function readSolid(cards: Cards, text: string): PartElement {
  if (text.split(',').at(ELEMENT.length)?.trim()) return readWrappedSolid(cards, text);
  const labels = labelsOf(cards, text);
  const nodes = labels[2] ? labels.slice(2) : labelsOf(cards, cards.require(`the nodes of element ${labels[0]}`));
  const tetrahedron = nodes[8] > 0 || nodes.slice(4, 8).every((node) => node === nodes[3] || node === 0);
  const solid = element(cards, labels, tetrahedron ? 'tetrahedron' : 'hexahedron', nodes);
  if (cards.keyword.includes('ORTHO'))
    for (const axis of 'ad') cards.require(`the vector ${axis} of element ${solid.label}`);
  return solid;
}
