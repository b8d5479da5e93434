import type { MeshFile } from '../part.ts';
import { listIn } from '../reading/groups.ts';
import type { Includes } from '../reading/includes.ts';
import { faultAt, type Lines } from '../reading/lines.ts';
import { type Element, Nodes } from '../reading/nodes.ts';
import { Tally } from '../reading/tally.ts';
import {
  Cards,
  type Format,
  type PartElement,
  readNode,
  readShell,
  readSolid,
  SHELL_OPTIONS,
  SOLID_OPTIONS,
} from './cards.ts';

/** These make or move nodes and elements, so skipping them would give a wrong surface. */
const UNSUPPORTED =
  /^(INCLUDE_(?!STAMPED|COMPENSATION|TRIM)|NODE_TRANSFORM|PART_MOVE|PART_DUPLICATE|ELEMENT_(SHELL|SOLID)_)/;
/** The forms of *PART that begin with a title and a number. */
const TITLED_PART = /^PART_(INERTIA|REPOSITION|CONTACT|PRINT|ATTACHMENT|AVERAGED|COMPOSITE)/;
const FORMAT_MARKS: Partial<Record<string, Format>> = { '+': 'long', '-': 'standard', '%': 'i10' };

class DynaReader {
  private readonly nodes = new Nodes();
  private readonly elements = new Map<number, Element[]>();
  private readonly titles = new Map<number, string>();
  private readonly tally: Tally;
  private readonly includes: Includes;

  constructor(file: string, includes: Includes) {
    this.tally = new Tally(file);
    this.includes = includes;
  }

  /** Returns whether the file ends with *END. */
  read(lines: Lines, inherited: Format): boolean {
    const cards = new Cards(lines);
    let format = inherited;
    for (let text = cards.nextKeyword(); text !== undefined; text = cards.nextKeyword()) {
      const [, keyword = '', mark = ''] = /^\*(\w*)\s*([-+%]?)/.exec(text.toUpperCase()) ?? [];
      if (keyword === 'END') return true;
      if (keyword === 'KEYWORD') {
        if (/I10\s*=\s*Y/i.test(text)) format = 'i10';
        if (/LONG\s*=\s*[YK]/i.test(text)) format = 'long';
        continue;
      }
      cards.keyword = keyword;
      cards.format = FORMAT_MARKS[mark] ?? format;
      this.readKeyword(cards, format);
    }
    return false;
  }

  finish(end: Lines, ended: boolean): MeshFile {
    const { nodes, tally, titles } = this;
    const parts = [...this.elements].map(([part, elements]) => nodes.part(titles.get(part) || String(part), elements));
    const { file, line, unfinished } = end;
    if (!ended) tally.suspectCut({ file, line, unfinished, marker: '*END', unusedNodes: nodes.unused });
    return tally.finish(parts, end);
  }

  private readKeyword(cards: Cards, format: Format): void {
    const { keyword, lines } = cards;
    const { tally, includes } = this;
    const each = (read: (text: string) => void): void => {
      for (let text = cards.nextFilled(); text !== undefined; text = cards.nextFilled()) read(text);
    };
    const [, family, options = ''] = /^ELEMENT_(SHELL|SOLID|TSHELL)(.*)/.exec(keyword) ?? [];

    if (keyword === 'NODE' || keyword === 'NODE_MERGE') {
      each((text) => {
        const { label, point } = readNode(cards, text);
        tally.count('nodes', lines);
        this.nodes.add(label, point, lines);
      });
    } else if (family === 'SHELL' && SHELL_OPTIONS.test(options)) {
      each((text) => this.add(readShell(cards, text)));
    } else if (family && SOLID_OPTIONS.test(options)) {
      each((text) => this.add(readSolid(cards, text)));
    } else if (keyword === 'PART' || TITLED_PART.test(keyword)) {
      this.readTitles(cards);
    } else if (keyword === 'INCLUDE') {
      each((text) => includes.follow(pathFrom(cards, text), lines, (inner) => this.readIncluded(inner, format)));
    } else if (keyword === 'INCLUDE_PATH' || keyword === 'INCLUDE_PATH_RELATIVE') {
      each((text) => includes.search(pathFrom(cards, text), lines));
    } else if (UNSUPPORTED.test(keyword)) {
      throw faultAt(
        lines,
        `*${keyword} is not supported; write the mesh as plain nodes and elements, in their final position`,
      );
    } else if (keyword.startsWith('ELEMENT_') || /^RIGIDWALL_|^CONTACT_ENTITY/.test(keyword)) {
      tally.cannotUse(`*${keyword}`, lines);
    } else if (keyword !== 'TITLE' && keyword !== 'COMMENT') {
      tally.keywords.add(`*${keyword}`);
    }
  }

  private readIncluded(lines: Lines, format: Format): void {
    const ended = this.read(lines, format);
    if (!ended)
      this.tally.suspectCut({ file: lines.file, line: lines.line, unfinished: lines.unfinished, unusedNodes: 0 });
  }

  /** Only a plain *PART is known to repeat after two cards. */
  private readTitles(cards: Cards): void {
    for (let title = cards.next(); title !== undefined; title = cards.next()) {
      const card = cards.next();
      if (card === undefined) return;
      // A number given by a parameter matches no element, and the part goes without its title.
      this.titles.set(Number(cards.fields(card, [10])[0]), title.trim());
      if (cards.keyword !== 'PART') return;
    }
  }

  private add(element: PartElement): void {
    this.tally.count('elements', element);
    if (listIn(this.elements, element.part).push(element) === 1) this.tally.count('parts', element);
  }
}

/** A path runs on to the next line after " +". */
function pathFrom(cards: Cards, first: string): string {
  let path = '';
  let piece = first.trim();
  for (; piece.endsWith(' +'); piece = cards.require('the rest of the path').trim()) path += piece.slice(0, -2);
  return path + piece;
}

/** Each *PART is a part, named by its title or else by its number. */
export function readDyna(lines: Lines, includes: Includes): MeshFile {
  const reader = new DynaReader(lines.file, includes);
  return reader.finish(lines, reader.read(lines, 'standard'));
}
