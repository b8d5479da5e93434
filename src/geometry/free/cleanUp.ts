import { faceEnergy, relax } from './energy.ts';
import {
  addFace,
  facesOf,
  faceWithEdge,
  following,
  nodesOf,
  removeFace,
  union,
  type Face,
  type FaceMesh,
  type Node,
} from './faces.ts';

/** A change of connectivity, and where its nodes should start from. */
interface Edit {
  readonly removed: readonly Face[];
  readonly added: readonly Face[];
  readonly moves?: readonly (readonly [node: Node, x: number, y: number])[];
}

/** Faces with less energy than this are left alone. */
const CONTENT = 0.35;
/** What an edit must gain, which also bounds their number. */
const WORTHWHILE = 0.02;

/** Other ways to divide the union of a face and a neighbour: one quad, or two faces along another diagonal. */
function* redivisions(face: Face, from: Node): Generator<Edit> {
  const to = following(face, from);
  const other = faceWithEdge(to, from);
  if (!other) return;
  const removed = [face, other];
  const ring = union(face, other, from, to);
  if (ring.length === 4) yield { removed, added: [ring] };
  const reach = ring.length === 6 ? 3 : 2;
  for (let start = 0; start < (ring.length === 5 ? 5 : reach); start++) {
    const turned = [...ring.slice(start), ...ring.slice(0, start)];
    if ([from, to].every((end) => end === turned[0] || end === turned[reach])) continue;
    yield { removed, added: [turned.slice(0, reach + 1), [...turned.slice(reach), turned[0]]] };
  }
}

/** Cuts a quad into two triangles at a boundary node that has too few faces. */
function* bisections(face: Face, node: Node): Generator<Edit> {
  if (face.length < 4 || !node.anchor || node.faces.length >= node.rightAngles) return;
  const triangle = (steps: number[]): Face => steps.map((step) => following(face, node, step));
  yield { removed: [face], added: [triangle([0, 1, 2]), triangle([0, 2, 3])] };
}

/** Merges an inner node into another of the same face, which closes that face or shortens it by an edge. */
function* collapses(face: Face, node: Node): Generator<Edit> {
  if (node.anchor) return;
  for (const target of face) {
    if (target === node) continue;
    const added = node.faces
      .map((old) => old.map((corner) => (corner === node ? target : corner)))
      .map((merged) => merged.filter((corner, i) => corner !== merged.at(i - 1)))
      .filter((merged) => merged.length > 2 && new Set(merged).size === merged.length);
    const moves = target.anchor ? [] : [[target, (node.x + target.x) / 2, (node.y + target.y) / 2] as const];
    yield { removed: [...node.faces], added, moves };
  }
}

/** The reverse of a collapse: a fan of the node's faces, starting with `face`, goes to a new node, and a quad opens. */
function* openings(face: Face, node: Node): Generator<Edit> {
  const fan = [face];
  while (fan.length < node.faces.length - (node.anchor ? 1 : 2)) {
    const next = faceWithEdge(node, following(fan[fan.length - 1], node, -1));
    if (!next) return;
    fan.push(next);
    const twin: Node = { ...node, faces: [], rightAngles: 4, anchor: null };
    const quad = [node, following(face, node), twin, following(next, node, -1)];
    const around = [...nodesOf(fan)];
    const mean = (key: 'x' | 'y'): number => around.reduce((sum, other) => sum + other[key], 0) / around.length;
    const [dx, dy] = [(mean('x') - node.x) / 2, (mean('y') - node.y) / 2];
    yield {
      removed: [...fan],
      added: [...fan.map((old) => old.map((corner) => (corner === node ? twin : corner))), quad],
      moves: [[twin, node.x + dx, node.y + dy], ...(node.anchor ? [] : [[node, node.x - dx, node.y - dy] as const])],
    };
  }
}

/** The change in Σ (valence − ideal)². A triangle counts 1, for the three-valent node that subdivision puts in it. */
function addedIrregularity({ removed, added }: Edit): number {
  const gained = new Map<Node, number>();
  let change = 0;
  for (const [faces, sign] of [[removed, -1] as const, [added, 1] as const]) {
    for (const face of faces) {
      if (face.length === 3) change += sign;
      for (const node of face) gained.set(node, (gained.get(node) ?? 0) + sign);
    }
  }
  for (const [node, gain] of gained) {
    const irregularity = (valence: number): number => (valence === 0 ? 0 : (valence - node.rightAngles) ** 2);
    change += irregularity(node.faces.length + gain) - irregularity(node.faces.length);
  }
  return change;
}

/** Makes the edit and relaxes its nodes; undoes it all unless the energy has fallen. */
function attempt(mesh: FaceMesh, { removed, added, moves = [] }: Edit): boolean {
  const nodes = [...nodesOf([...removed, ...added])];
  const energy = (): number => [...facesOf(nodes)].reduce((sum, face) => sum + faceEnergy(face), 0);
  const before = energy();
  const saved = nodes.map((node) => ({ node, x: node.x, y: node.y, along: node.anchor?.along ?? 0 }));
  for (const face of removed) removeFace(mesh, face);
  for (const face of added) addFace(mesh, face);
  for (const [node, x, y] of moves) [node.x, node.y] = [x, y];
  const kept = nodes.filter((node) => node.faces.length > 0);
  for (let sweep = 0, previous = energy(); sweep < 12; sweep++) {
    kept.forEach(relax);
    const now = energy();
    if (now < before - WORTHWHILE) return true;
    // Give up once three more sweeps like the last would not suffice.
    if (now - 3 * (previous - now) > before) break;
    previous = now;
  }
  for (const face of added) removeFace(mesh, face);
  for (const face of removed) addFace(mesh, face);
  for (const { node, x, y, along } of saved) {
    [node.x, node.y] = [x, y];
    if (node.anchor) node.anchor.along = along;
  }
  return false;
}

/** Edits the connectivity around distorted faces, wherever that lowers the energy. Returns the nodes it touched. */
export function cleanUp(mesh: FaceMesh, allowTriangles: boolean): Set<Node> {
  const isSound = (face: Face): boolean => new Set(face).size === face.length && (allowTriangles || face.length === 4);
  const touched = new Set<Node>();
  const waiting = new Set(mesh.faces);
  for (const face of waiting) {
    const energy = faceEnergy(face);
    if (!mesh.faces.has(face) || energy < CONTENT) continue;
    // A less regular mesh is seldom better, so only a badly distorted face is worth that trial.
    const tolerated = energy > 10 * CONTENT ? 4 : 0.5;
    const made = face
      .flatMap((node) => [redivisions, bisections, collapses, openings].flatMap((edits) => [...edits(face, node)]))
      .filter((edit) => edit.added.every(isSound))
      .map((edit) => ({ edit, irregularity: addedIrregularity(edit) }))
      .filter(({ irregularity }) => irregularity <= tolerated)
      .sort((a, b) => a.irregularity - b.irregularity)
      .find(({ edit }) => attempt(mesh, edit));
    for (const added of made?.edit.added ?? []) waiting.add(added);
    for (const node of nodesOf(made?.edit.added ?? [])) touched.add(node);
  }
  return touched;
}
