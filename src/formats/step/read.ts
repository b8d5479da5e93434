import { occtLocation } from '#occt';
import { InputError } from '../../scene/errors.ts';
import type { MeshFile, Part } from '../part.ts';
import { LIMITS, requireBytes, requireCount } from '../reading/limits.ts';
import { Lines } from '../reading/lines.ts';
import { pointAt } from '../reading/placement.ts';
import { weldedPart } from '../reading/surface.ts';
import { checkedFaceCount } from './syntax.ts';

/** The largest distance of a facet from its surface, mm. */
const CHORD = 0.01;
/** Open CASCADE lets a facet span half this angle, which makes 12 to a quarter turn. */
const ANGLE = Math.PI / 12;
/** A model smaller than this, mm, is in other units than it says and will be scaled up. */
const SMALL = 10;
/** Its chord is this share of its size. */
const SMALL_CHORD = 1e-4;

interface OcctMesh {
  name: string;
  attributes: { position: { array: number[] } };
  index: { array: number[] };
  brep_faces: { first: number; last: number }[];
}

interface OcctNode {
  name: string;
  meshes: number[];
  children: OcctNode[];
}

interface Occt {
  ReadStepFile(bytes: Uint8Array, parameters: object): { success: boolean; root: OcctNode; meshes: OcctMesh[] };
}

/** A fresh Open CASCADE for each file, since its memory never shrinks. */
async function openOcct(print: (message: string) => void): Promise<Occt> {
  // @ts-expect-error The package has no types.
  const { default: create } = (await import('occt-import-js')) as { default: (options: object) => Promise<Occt> };
  return create({ ...occtLocation, print, printErr: print });
}

/** A body without a name takes that of the nearest product above it. */
function namesOf(node: OcctNode, inherited = '', names: string[] = []): string[] {
  const name = given(node.name) || inherited;
  for (const mesh of node.meshes) names[mesh] = name;
  for (const child of node.children) namesOf(child, name, names);
  return names;
}

/** Exporters built on Open CASCADE put their own name where the user gave none. */
const given = (name: string): string =>
  /^(Open CASCADE STEP translator|(SOLID|SHELL|COMPOUND)$)/.test(name) ? '' : name;

/** A part for each body. Loose faces of one name make one part together. */
function partsOf(root: OcctNode, meshes: readonly OcctMesh[]): Part[] {
  const inherited = namesOf(root);
  const bodies = new Map<string | number, { name: string; corners: number[] }>();
  meshes.forEach(({ name: own, attributes, index, brep_faces }, i) => {
    const name = given(own) || (inherited[i] ?? '');
    const key = brep_faces.length === 1 ? name : i;
    const body = bodies.get(key) ?? { name, corners: [] };
    bodies.set(key, body);
    for (const node of index.array) body.corners.push(...pointAt(attributes.position.array, 3 * node));
  });
  return [...bodies.values()].map(({ name, corners }) => weldedPart(name, corners));
}

function sizeOf(meshes: readonly OcctMesh[]): number {
  let size = 0;
  for (const { array } of meshes.map(({ attributes }) => attributes.position)) {
    size = array.reduce((most, value, i) => Math.max(most, Math.abs(value - array[i % 3])), size);
  }
  return size;
}

/** Each body is a part, at its place in the assembly, in mm. */
export async function readStep(bytes: Uint8Array, file: string): Promise<MeshFile> {
  requireBytes(file, bytes.length, LIMITS.cadBytes);
  const { text } = new Lines(bytes, file);
  const faces = checkedFaceCount(text, file);

  const messages: string[] = [];
  const occt = await openOcct((message) => messages.push(message));
  const tessellate = (chord: number): ReturnType<Occt['ReadStepFile']> => {
    const result = occt.ReadStepFile(new TextEncoder().encode(text), {
      linearUnit: 'millimeter',
      linearDeflectionType: 'absolute_value',
      linearDeflection: chord,
      angularDeflection: ANGLE,
    });
    const complaint = messages.find((message) => /ERR|Fail/.test(message));
    if (result.success && !complaint) return result;
    throw new InputError(
      `${file}: this STEP file is malformed${complaint ? `: ${complaint.replace(/\*|ERR/g, '').trim()}` : ''}`,
    );
  };
  const first = tessellate(CHORD);
  const size = sizeOf(first.meshes);
  const { root, meshes } = size > 0 && size < SMALL ? tessellate(SMALL_CHORD * size) : first;

  requireCount(
    file,
    'elements',
    meshes.reduce((sum, { index }) => sum + index.array.length / 3, 0),
  );
  const parts = partsOf(root, meshes);
  requireCount(file, 'parts', parts.length);
  const found = meshes.flatMap((mesh) => mesh.brep_faces);
  const lost = Math.max(faces, found.length) - found.filter(({ first, last }) => last >= first).length;
  return {
    parts,
    warnings: lost > 0 ? [`${file}: ${lost} of its faces could not be read, so the surface has holes`] : [],
  };
}
