import type { FormedPart } from './formedPart.ts';
import { numbered, type NumberedElement, scientific } from './writing/numbering.ts';

const PART = 1;
/** The five Gauss points through the thickness, as the section below has them. */
const THICKNESS_POINTS = ['-0.906180', '-0.538469', '0.0', '0.538469', '0.906180'];
const NO_STRESS = Array<string>(6).fill('0.0');

const card = (width: number, fields: readonly (string | number)[]): string =>
  fields.map((field) => String(field).padStart(width)).join('');

const connectivity = ({ label, nodes }: NumberedElement): string => card(8, [label, PART, ...nodes]);

function shells(elements: readonly NumberedElement[]): string[] {
  const mean = elements.reduce((sum, { thickness }) => sum + thickness / elements.length, 0);
  return [
    '*SECTION_SHELL',
    '$    secid    elform      shrf       nip',
    card(10, [PART, 2, '0.833333', THICKNESS_POINTS.length]),
    card(10, Array<string>(4).fill(mean.toFixed(6))),
    '*ELEMENT_SHELL_THICKNESS',
    ...elements.flatMap((element) => [
      connectivity(element),
      card(16, Array<string>(4).fill(scientific(element.thickness))),
    ]),
    '*INITIAL_STRESS_SHELL',
    '$      eid    nplane    nthick',
    '$        t     sigxx     sigyy     sigzz     sigxy     sigyz     sigzx       eps',
    ...elements.flatMap(({ label, plasticStrain }) => [
      card(10, [label, 1, THICKNESS_POINTS.length]),
      ...THICKNESS_POINTS.map((t) => card(10, [t, ...NO_STRESS, plasticStrain.toFixed(6)])),
    ]),
  ];
}

function solids(elements: readonly NumberedElement[]): string[] {
  return [
    '*SECTION_SOLID',
    '$    secid    elform',
    card(10, [PART, 1]),
    '*ELEMENT_SOLID',
    ...elements.map(connectivity),
    '*INITIAL_STRESS_SOLID',
    '$      eid      nint',
    '$    sigxx     sigyy     sigzz     sigxy     sigyz     sigzx       eps',
    ...elements.flatMap(({ label, plasticStrain }) => [
      card(10, [label, 1]),
      card(10, [...NO_STRESS, plasticStrain.toFixed(6)]),
    ]),
  ];
}

/** LS-DYNA keywords as in a dynain file, to include in an analysis that defines material 1. */
export function writeDyna(part: FormedPart): string {
  const { points, elements } = numbered(part);
  return [
    '*KEYWORD',
    '$ Formed part from deepdraw, in mm. Include it in a model that defines a plastic material 1.',
    '*NODE',
    ...points.map((point, i) => card(8, [i + 1]) + card(16, point.map(scientific))),
    '*PART',
    'SHEET',
    '$      pid     secid       mid',
    card(10, [PART, PART, 1]),
    ...(part.nodesPerElement === 4 ? shells(elements) : solids(elements)),
    '*END',
    '',
  ].join('\n');
}
