import { along, type Axes, cross3, normalised, pointAt, type Vector3 } from '../geometry/space.ts';
import { turnedTensor } from '../geometry/turnedTensor.ts';
import type { FormedPart } from './formedPart.ts';
import { numbered, type NumberedElement, scientific } from './writing/numbering.ts';
import { inPieces } from './writing/pieces.ts';
import { NO_STRESS_NOTE, pointsOf } from './writing/points.ts';

const figures = (values: readonly number[]): string => values.map(scientific).join(', ');

/** Each node takes the mean of the elements around it. */
function* shellSection(elements: readonly NumberedElement[], nodeCount: number, count?: number): Generator<string> {
  const around = Array.from({ length: nodeCount }, (): number[] => []);
  for (const { nodes, thickness } of elements) for (const label of nodes) around[label - 1].push(thickness);
  const mean = (values: number[]): string => scientific(values.reduce((sum, value) => sum + value, 0) / values.length);
  yield '*NODAL THICKNESS';
  for (const [i, values] of around.entries()) yield `${i + 1}, ${mean(values)}`;
  // Abaqus has no Gauss rule of one point, and Simpson's is the same.
  const stressed = count ? `, ORIENTATION=SHEET${count > 1 ? ', SECTION INTEGRATION=GAUSS' : ''}` : '';
  yield `*SHELL SECTION, ELSET=SHEET, MATERIAL=SHEET, NODAL THICKNESS${stressed}`;
  yield `${mean(elements.map(({ thickness }) => thickness))}, ${count ?? 5}`;
}

/** The rolling direction, the direction across it, and the normal that the order of the nodes gives. */
function localAxes(rolling: Float32Array, points: readonly Vector3[], { label, nodes }: NumberedElement): Axes {
  const [a, b, c, d] = nodes.map((node) => points[node - 1]);
  const normal = normalised(cross3(along(c, a, -1), along(d, b, -1)));
  const first = pointAt(rolling, label - 1);
  return [first, cross3(normal, first), normal];
}

function* orientation(axes: readonly Axes[]): Generator<string> {
  yield '** Local direction 1 is the rolling direction';
  yield* ['*DISTRIBUTION TABLE, NAME=SHEET_AXES_TABLE', 'COORD3D, COORD3D'];
  yield* ['*DISTRIBUTION, NAME=SHEET_AXES, LOCATION=ELEMENT, TABLE=SHEET_AXES_TABLE', ', 1., 0., 0., 0., 1., 0.'];
  for (const [i, [first, second]] of axes.entries()) yield `${i + 1}, ${figures([...first, ...second])}`;
  yield* ['*ORIENTATION, NAME=SHEET, SYSTEM=RECTANGULAR', 'SHEET_AXES', '3, 0.'];
}

/** S11, S22 and S12 in the local axes. Abaqus takes no transverse shear, and finds it from the moments. */
function* shellState(part: FormedPart, elements: readonly NumberedElement[], axes: readonly Axes[]): Generator<string> {
  yield '*INITIAL CONDITIONS, TYPE=STRESS, SECTION POINTS';
  for (const { label } of elements) {
    const [first, second, normal] = axes[label - 1];
    const row = (i: number): Vector3 => [first[i], second[i], normal[i]];
    for (const [k, { stress }] of pointsOf(part, label).entries()) {
      const [s11, s22, , s12] = turnedTensor([row(0), row(1), row(2)], stress);
      yield `${label}, ${k + 1}, ${figures([s11, s22, s12])}`;
    }
  }
  yield* ['** Equivalent plastic strain', '*INITIAL CONDITIONS, TYPE=HARDENING, SECTION POINTS'];
  for (const { label } of elements) {
    yield* pointsOf(part, label).map(({ plasticStrain }, k) => `${label}, ${k + 1}, ${scientific(plasticStrain)}`);
  }
}

/** S11, S22, S33, S12, S13 and S23 in the global axes. */
function* solidStresses(part: FormedPart, elements: readonly NumberedElement[]): Generator<string> {
  yield '*INITIAL CONDITIONS, TYPE=STRESS';
  for (const { label } of elements) {
    const [xx, yy, zz, xy, yz, zx] = pointsOf(part, label)[0].stress;
    yield `${label}, ${figures([xx, yy, zz, xy, zx, yz])}`;
  }
}

function* lines(part: FormedPart): Generator<string> {
  const { points, elements } = numbered(part);
  const { stresses } = part;
  const shells = part.nodesPerElement === 4;
  yield '** Formed part from deepdraw, in mm and MPa. Include it in a model that defines a plastic *MATERIAL, NAME=SHEET.';
  if (!stresses) yield `** ${NO_STRESS_NOTE}`;
  yield '*NODE, NSET=SHEET';
  for (const [i, point] of points.entries()) yield `${i + 1}, ${figures(point)}`;
  yield `*ELEMENT, TYPE=${shells ? 'S4R' : 'C3D8R'}, ELSET=SHEET`;
  for (const { label, nodes } of elements) yield `${label}, ${nodes.join(', ')}`;

  if (shells && stresses) {
    const axes = elements.map((element) => localAxes(stresses.rolling, points, element));
    yield* orientation(axes);
    yield* shellSection(elements, points.length, stresses.count);
    yield* shellState(part, elements, axes);
    return;
  }
  yield* shells ? shellSection(elements, points.length) : ['*SOLID SECTION, ELSET=SHEET, MATERIAL=SHEET'];
  if (stresses) yield* solidStresses(part, elements);
  yield* ['** Equivalent plastic strain', '*INITIAL CONDITIONS, TYPE=HARDENING'];
  for (const { label, plasticStrain } of elements) yield `${label}, ${scientific(plasticStrain)}`;
}

/** Abaqus model data, to include in an analysis that defines the material SHEET. */
export const writeAbaqus = (part: FormedPart): Iterable<string> => inPieces(lines(part));
