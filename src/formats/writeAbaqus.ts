import type { FormedPart } from './formedPart.ts';
import { numbered, type NumberedElement, scientific } from './writing/numbering.ts';

/** Each node takes the mean of the elements around it. */
function shellSection(elements: readonly NumberedElement[], nodeCount: number): string[] {
  const around = Array.from({ length: nodeCount }, (): number[] => []);
  for (const { nodes, thickness } of elements) for (const label of nodes) around[label - 1].push(thickness);
  const mean = (values: number[]): string => scientific(values.reduce((sum, value) => sum + value, 0) / values.length);
  return [
    '*NODAL THICKNESS',
    ...around.map((values, i) => `${i + 1}, ${mean(values)}`),
    '*SHELL SECTION, ELSET=SHEET, MATERIAL=SHEET, NODAL THICKNESS',
    `${mean(elements.map(({ thickness }) => thickness))}, 5`,
  ];
}

/** Abaqus model data, to include in an analysis that defines the material SHEET. */
export function writeAbaqus(part: FormedPart): string {
  const { points, elements } = numbered(part);
  const shells = part.nodesPerElement === 4;
  return [
    '** Formed part from deepdraw, in mm. Include it in a model that defines a plastic *MATERIAL, NAME=SHEET.',
    '*NODE, NSET=SHEET',
    ...points.map((point, i) => `${i + 1}, ${point.map(scientific).join(', ')}`),
    `*ELEMENT, TYPE=${shells ? 'S4R' : 'C3D8R'}, ELSET=SHEET`,
    ...elements.map(({ label, nodes }) => `${label}, ${nodes.join(', ')}`),
    ...(shells ? shellSection(elements, points.length) : ['*SOLID SECTION, ELSET=SHEET, MATERIAL=SHEET']),
    '** Equivalent plastic strain',
    '*INITIAL CONDITIONS, TYPE=HARDENING',
    ...elements.map(({ label, plasticStrain }) => `${label}, ${scientific(plasticStrain)}`),
    '',
  ].join('\n');
}
