// Reads part.inp and part.k as the manuals of Abaqus and LS-DYNA describe them. It shares no code with the program.
import { across, blend, cross, sum, times, unit, type Matrix, type Vector } from './vectors.ts';

export interface DeckPoint {
  /** From −1 at the lower face to 1 at the upper. */
  place: number;
  /** In the global axes. */
  stress: Matrix;
  plasticStrain: number;
}

export interface DeckElement {
  /** Indices into the nodes. */
  nodes: number[];
  /** Of a shell. */
  thickness: number;
  points: DeckPoint[];
  /** Local direction 1, if the file gives one. */
  direction?: Vector;
}

export interface Deck {
  nodes: Vector[];
  elements: DeckElement[];
}

/** The places and weights of Gauss's rules (Abramowitz and Stegun, table 25.4). */
export const GAUSS: Record<number, [place: number, weight: number][]> = {
  1: [[0, 2]],
  3: [[-0.774596669, 5 / 9], [0, 8 / 9], [0.774596669, 5 / 9]],
  5: [[-0.906179846, 0.236926885], [-0.53846931, 0.47862867], [0, 0.568888889], [0.53846931, 0.47862867], [0.906179846, 0.236926885]],
}; // prettier-ignore

/** The keyword line that begins so, and its data lines. */
function block(text: string, keyword: string) {
  const [heading, ...rest] = `\n${text}`.split(`\n${keyword}`)[1].split('\n');
  const lines = rest.filter((line) => !/^(\*\*|\$)/.test(line));
  return {
    heading,
    lines: lines.slice(
      0,
      lines.findIndex((line) => !line || line.startsWith('*')),
    ),
  };
}

const symmetric = ([xx, yy, zz, xy, yz, zx]: Vector): Matrix => [[xx, xy, zx], [xy, yy, yz], [zx, yz, zz]]; // prettier-ignore

export function readInp(text: string): Deck {
  const rows = (keyword: string) => block(text, keyword).lines.map((line) => line.split(',').map(Number));
  const nodes = rows('*NODE,').map((row) => row.slice(1));
  const elements = rows('*ELEMENT,').map((row): DeckElement => ({
    nodes: row.slice(1).map((label) => label - 1),
    thickness: NaN,
    points: [],
  }));
  const [stresses, strains] = ['STRESS', 'HARDENING'].map((type) => rows(`*INITIAL CONDITIONS, TYPE=${type}`));
  if (elements[0].nodes.length === 8) {
    stresses.forEach(([label, s11, s22, s33, s12, s13, s23], row) => {
      const stress = symmetric([s11, s22, s33, s12, s23, s13]);
      elements[label - 1].points = [{ place: 0, stress, plasticStrain: strains[row][1] }];
    });
    return { nodes, elements };
  }

  const section = block(text, '*SHELL SECTION').heading;
  if (!section.includes('SECTION INTEGRATION=GAUSS')) throw new Error("the section has Simpson's rule");
  const rule = GAUSS[rows('*SHELL SECTION')[0][1]];
  const [distribution] = block(text, `*ORIENTATION, NAME=${/ORIENTATION=(\w+)/.exec(section)![1]},`).lines;
  const [thicknesses, directions] = [rows('*NODAL THICKNESS'), rows(`*DISTRIBUTION, NAME=${distribution},`)];
  stresses.forEach(([label, point, s11, s22, s12], row) => {
    const element = elements[label - 1];
    const corners = element.nodes.map((node) => nodes[node]);
    const normal = unit(cross(blend(corners, [-1, 1, 1, -1]), blend(corners, [-1, -1, 1, 1])));
    // The first row of a distribution is its default.
    const one = (element.direction = unit(across(directions[label].slice(1, 4), normal)));
    const two = cross(normal, one);
    const stress = [0, 1, 2].map((i) =>
      sum(times(one, s11 * one[i] + s12 * two[i]), times(two, s12 * one[i] + s22 * two[i])),
    );
    element.points[point - 1] = { place: rule[point - 1][0], stress, plasticStrain: strains[row][2] };
    element.thickness = element.nodes.reduce((total, node) => total + thicknesses[node][1] / 4, 0);
  });
  return { nodes, elements };
}

export function readK(text: string): Deck {
  const columns = (line: string, width: number) => line.match(new RegExp(`.{${width}}`, 'g'))!.map(Number);
  const nodes = block(text, '*NODE').lines.map((line) => columns(line.slice(8), 16));
  const shells = text.includes('*ELEMENT_SHELL');
  const cards = block(text, shells ? '*ELEMENT_SHELL_THICKNESS' : '*ELEMENT_SOLID').lines;
  const elements: DeckElement[] = [];
  for (let at = 0; at < cards.length; at += shells ? 2 : 1) {
    const [label, , ...corners] = columns(cards[at], 8);
    const thickness = shells ? columns(cards[at + 1], 16)[0] : NaN;
    elements[label - 1] = { nodes: corners.map((node) => node - 1), thickness, points: [] };
  }
  const rows = block(text, shells ? '*INITIAL_STRESS_SHELL' : '*INITIAL_STRESS_SOLID').lines.map((line) =>
    columns(line, 10),
  );
  for (let at = 0; at < rows.length;) {
    const [label, inPlane, through = 1] = rows[at++];
    elements[label - 1].points = rows.slice(at, (at += inPlane * through)).map((row) => {
      const [place, ...values] = shells ? row : [0, ...row];
      return { place, stress: symmetric(values), plasticStrain: values[6] };
    });
  }
  return { nodes, elements };
}
