import { thicknessRule } from '../model/quadrature.ts';
import type { FormedPart } from './formedPart.ts';
import { numbered, type NumberedElement, scientific } from './writing/numbering.ts';
import { inPieces } from './writing/pieces.ts';
import { NO_STRESS_NOTE, pointCount, pointsOf, type PointState } from './writing/points.ts';

const PART = 1;
/** LS-DYNA knows the Gauss rules of up to so many points. */
const MOST_GAUSS_POINTS = 10;

const card = (width: number, fields: readonly (string | number)[]): string =>
  fields.map((field) => String(field).padStart(width)).join('');

/** Seven digits, which leave a blank in ten columns. */
const fixed = (value: number): string => value.toFixed(Math.max(7 - Math.abs(value).toFixed(0).length, 0));

const connectivity = ({ label, nodes }: NumberedElement): string => card(8, [label, PART, ...nodes]);
const state = ({ stress, plasticStrain }: PointState): string => card(10, [...stress, plasticStrain].map(fixed));

function* shells(part: FormedPart, elements: readonly NumberedElement[]): Generator<string> {
  const mean = elements.reduce((sum, { thickness }) => sum + thickness / elements.length, 0);
  const count = pointCount(part);
  const { heights, weights } = thicknessRule(count);
  const places = Array.from(heights, (height) => fixed(2 * height));
  const ownRule = count > MOST_GAUSS_POINTS;
  yield* ['*SECTION_SHELL', `$    secid    elform      shrf       nip${ownRule ? '     propt   qr/irid' : ''}`];
  yield card(10, [PART, 2, '0.833333', count, ...(ownRule ? [1, -PART] : [])]);
  yield card(10, Array<string>(4).fill(mean.toFixed(6)));
  if (ownRule) {
    yield* ['*INTEGRATION_SHELL', '$     irid       nip', card(10, [PART, count]), '$        s        wf'];
    yield* places.map((place, k) => card(10, [place, fixed(weights[k])]));
  }
  yield '*ELEMENT_SHELL_THICKNESS';
  for (const element of elements) {
    yield* [connectivity(element), card(16, Array<string>(4).fill(scientific(element.thickness)))];
  }
  yield* ['*INITIAL_STRESS_SHELL', '$      eid    nplane    nthick'];
  yield '$        t     sigxx     sigyy     sigzz     sigxy     sigyz     sigzx       eps';
  for (const { label } of elements) {
    yield card(10, [label, 1, count]);
    yield* pointsOf(part, label).map((point, k) => card(10, [places[k]]) + state(point));
  }
}

function* solids(part: FormedPart, elements: readonly NumberedElement[]): Generator<string> {
  yield* ['*SECTION_SOLID', '$    secid    elform', card(10, [PART, 1]), '*ELEMENT_SOLID'];
  yield* elements.map(connectivity);
  yield* ['*INITIAL_STRESS_SOLID', '$      eid      nint'];
  yield '$    sigxx     sigyy     sigzz     sigxy     sigyz     sigzx       eps';
  for (const { label } of elements) yield* [card(10, [label, 1]), state(pointsOf(part, label)[0])];
}

function* lines(part: FormedPart): Generator<string> {
  const { points, elements } = numbered(part);
  yield '*KEYWORD';
  yield '$ Formed part from deepdraw, in mm and MPa. Include it in a model that defines a plastic material 1.';
  if (!part.stresses) yield `$ ${NO_STRESS_NOTE}`;
  yield '*NODE';
  for (const [i, point] of points.entries()) yield card(8, [i + 1]) + card(16, point.map(scientific));
  yield* ['*PART', 'SHEET', '$      pid     secid       mid', card(10, [PART, PART, 1])];
  yield* part.nodesPerElement === 4 ? shells(part, elements) : solids(part, elements);
  yield '*END';
}

/** LS-DYNA keywords as in a dynain file, to include in an analysis that defines material 1. */
export const writeDyna = (part: FormedPart): Iterable<string> => inPieces(lines(part));
