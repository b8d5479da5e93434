import { shown } from '../../scene/faults.ts';
import type { MeshFile } from '../part.ts';
import { CORNERS, type Shape } from '../reading/faces.ts';
import { listIn } from '../reading/groups.ts';
import type { Includes } from '../reading/includes.ts';
import { faultAt, type Lines, type Place, whole } from '../reading/lines.ts';
import { type Element, Nodes } from '../reading/nodes.ts';
import type { Point } from '../reading/placement.ts';
import { Tally } from '../reading/tally.ts';
import { type Card, scan } from './cards.ts';
import { pointOf, Systems } from './systems.ts';

/** Each with the most nodes that it may have. */
const ELEMENTS = new Map<string, readonly [Shape, number]>([
  ['CTRIA3', ['triangle', 3]],
  ['CTRIAR', ['triangle', 3]],
  ['CTRIA6', ['triangle', 6]],
  ['CQUAD4', ['quad', 4]],
  ['CQUADR', ['quad', 4]],
  ['CSHEAR', ['quad', 4]],
  ['CQUAD8', ['quad', 8]],
  ['CQUAD', ['quad', 9]],
  ['CQUAD9', ['quad', 9]],
  ['CTETRA', ['tetrahedron', 10]],
  ['CPYRAM', ['pyramid', 13]],
  ['CPYRA', ['pyramid', 13]],
  ['CPENTA', ['wedge', 15]],
  ['CHEXA', ['hexahedron', 20]],
]);
const OTHER_ELEMENTS = /^C(BAR|BEAM|BEND|ROD|ONROD|TUBE|QUAD|QD|TRIA|TRAX|TRMEM|PLST|HEX|PENT|TETR|AXI)/;

interface Grid extends Place {
  label: number;
  system: number | undefined;
  point: Point;
}

const systemOf = (card: Card): number | undefined =>
  card.fields[1] ? whole(card.fields[1], 'the coordinate system', card) : undefined;

function elementOf(card: Card, [shape, most]: readonly [Shape, number]): Element {
  const { name, fields, file, line } = card;
  const label = whole(fields[0], `the number of this ${name}`, card);
  const nodes: number[] = [];
  for (let i = 0; i < most; i++) {
    const field = fields.at(2 + i);
    // Mid-side nodes may be left out.
    if (i < CORNERS[shape] || Number(field ?? 0) !== 0) nodes.push(whole(field, `node ${i + 1} of this ${name}`, card));
  }
  return { label, shape, nodes, file, line };
}

/** The elements of each property are a part, named by the property's number. */
export function readNastran(lines: Lines, includes: Includes): MeshFile {
  const tally = new Tally(lines.file);
  const systems = new Systems();
  const grids: Grid[] = [];
  const properties = new Map<string, Element[]>();
  let defaultSystem = 0;

  const ended = scan(lines, includes, (card) => {
    const { name, fields, file, line } = card;
    const type = ELEMENTS.get(name);
    const word = name.split(/\s/, 1)[0];
    if (name === 'GRID') {
      tally.count('nodes', card);
      const label = whole(fields[0], 'the number of this GRID', card);
      grids.push({ label, system: systemOf(card), point: pointOf(card, 2), file, line });
    } else if (type) {
      const property = fields[1] && String(whole(fields[1], `the property of this ${name}`, card));
      tally.count('elements', card);
      if (listIn(properties, property).push(elementOf(card, type)) === 1) tally.count('parts', card);
    } else if (name.startsWith('CORD')) {
      systems.add(card);
    } else if (name === 'GRDSET') {
      defaultSystem = systemOf(card) ?? 0;
    } else if (name === 'BEGIN') {
      if (fields[0] !== 'BULK')
        throw faultAt(card, `BEGIN ${fields[0]} is not supported; write the tool as plain bulk data`);
      // What came before was executive and case control.
      tally.keywords.clear();
    } else if (name.startsWith('=')) {
      throw faultAt(card, 'replication with = is not supported; write every card in full');
    } else if (word === 'GRID' || ELEMENTS.has(word)) {
      throw faultAt(
        card,
        `${shown(name)} is not a card's name; keep to fields of 8 columns, or separate them by commas`,
      );
    } else if (OTHER_ELEMENTS.test(name)) {
      tally.cannotUse(`${name} elements`, card);
    } else {
      tally.keywords.add(word);
    }
  });

  const nodes = new Nodes();
  for (const grid of grids)
    nodes.add(grid.label, systems.placement(grid.system ?? defaultSystem, grid)(grid.point), grid);
  const parts = [...properties].map(([name, elements]) => nodes.part(name, elements));
  const { file, line, unfinished } = lines;
  if (!ended) tally.suspectCut({ file, line, unfinished, marker: 'ENDDATA', unusedNodes: nodes.unused });
  return tally.finish(parts, lines);
}
