import type { MeshFile } from '../formats/part.ts';
import { readMeshOrCad } from '../formats/readMesh.ts';
import type { BlankMesh } from '../geometry/mesh.ts';
import { outlineBounds } from '../geometry/outline.ts';
import { formatLength } from '../geometry/plane.ts';
import { readBlankFile } from './blankFile.ts';
import { inBlank } from './blankPlacement.ts';
import { shown } from './faults.ts';
import { FileError, pickPart, readNamed, type ReadFile } from './files.ts';
import { builtInFiles } from './library.ts';
import type { MeshTool, Scene } from './schema.ts';
import { isUpright, meshTools } from './shapes.ts';
import { boundingBox, toolSurface, type ToolSurface } from './surface.ts';
import { checkToolUnit } from './unitChecks.ts';

export type { ToolSurface };

/** The triangles of all tools together. */
export const MAX_FACETS = 2_000_000;

/** What a scene's files hold that its JSON cannot. */
export interface Assets {
  /** By the tool's name. */
  readonly tools?: Readonly<Record<string, ToolSurface>>;
  readonly blank?: BlankMesh;
  readonly warnings?: readonly string[];
  /** Those of the warnings that cast no doubt on a result, such as keywords that a reader skipped. */
  readonly notes?: readonly string[];
  /** For each mesh file that the scene names, its bytes and those of its includes, by the paths that read them. */
  readonly sources?: ReadonlyMap<string, ReadonlyMap<string, Uint8Array>>;
}

/** Reads the mesh files that a scene names. Those of built-in scenes need no `readFile`. Throws `InputError`. */
export async function loadAssets(scene: Scene, readFile?: ReadFile, readTool = readMeshOrCad): Promise<Assets> {
  const warnings = new Set<string>();
  const warn = (message: string): void => void warnings.add(message);
  const sources = new Map<string, Map<string, Uint8Array>>();
  const keep = (file: string, path: string, bytes: Uint8Array): Uint8Array => {
    sources.set(file, (sources.get(file) ?? new Map<string, Uint8Array>()).set(path, bytes));
    return bytes;
  };
  const keeping = (file: string): ReadFile | undefined => readFile && ((path) => keep(file, path, readFile(path)));

  const { mesh, symmetry } = scene.blank;
  const blank = mesh.file ? readBlankFile({ ...mesh, file: mesh.file }, symmetry, keeping(mesh.file), warn) : undefined;

  const contents = new Map<string, MeshFile>();
  const tools: Record<string, ToolSurface> = {};
  let facets = 0;
  for (const [name, tool] of meshTools(scene)) {
    const [owner, { file, scale }] = [['tools', name], tool];
    let content = contents.get(file);
    if (!content) {
      const bytes = keep(file, file, (await builtInFiles.get(file)?.()) ?? readNamed(owner, file, readFile));
      contents.set(file, (content = await readTool(bytes, { file, readFile: keeping(file) })));
      content.warnings.forEach(warn);
    }
    const part = pickPart(owner, tool, content, warn);
    const refuse = (problem: string): never => {
      throw new FileError([...owner, 'file'], `is ${shown(file)}, ${problem}`);
    };
    facets += part.triangles.length / 3 + part.quads.length / 2;
    if (facets > MAX_FACETS) {
      const [count, limit] = [facets, MAX_FACETS].map((value) => value.toLocaleString('en'));
      refuse(`which brings the tools to ${count} triangles; the limit is ${limit}, so export them more coarsely`);
    }
    const surface = (tools[name] = toolSurface(part, tool));
    if (surface.triangles.length === 0) refuse('whose facets have no area');

    const box = boundingBox(surface.points);
    const size = Math.max(...box.max.map((high, axis) => high - box.min[axis]));
    const doubts = checkToolUnit({ owner, file, scale, size }, scene);
    (doubts.length > 0 ? doubts : placementDoubts(name, tool, box, scene)).forEach(warn);
  }
  const notes = [...(blank?.notes ?? []), ...[...contents.values()].flatMap((content) => content.notes ?? [])];
  return { tools, blank: blank?.mesh, warnings: [...warnings], notes, sources };
}

/** CAD puts a tool wherever it was drawn, which is seldom over the origin. */
function placementDoubts(
  name: string,
  tool: MeshTool,
  box: ReturnType<typeof boundingBox>,
  { blank }: Scene,
): string[] {
  if (!isUpright(tool)) return [];
  const sheet = outlineBounds(blank.outline);
  const [dx = 0, dy = 0] = tool.translate ?? [];
  const corners = [box.min, box.max].flatMap(([x]) =>
    [box.min, box.max].map(([, y]) => inBlank(blank, [x + dx, y + dy])),
  );
  const whose = blank.rotate || blank.translate ? "the blank's " : '';
  if (corners.flat().some(Number.isNaN)) return [];
  const mirrored = [blank.symmetry === 'quarter', blank.symmetry !== 'none'];
  return ([0, 1] as const).flatMap((axis) => {
    const [low, high] = [Math.min, Math.max].map((pick) => pick(...corners.map((corner) => corner[axis])));
    const where = `tools.${name} reaches from ${whose}${'xy'[axis]} = ${formatLength(low)} to ${formatLength(high)} mm`;
    if (low > sheet.max[axis] || high < sheet.min[axis]) return `${where}, and misses the blank; check its translate`;
    // A tool that was cut at the plane of symmetry is as good as a whole one.
    const slack = 0.01 * (high - low);
    if (!mirrored[axis] || Math.abs(low) < slack || Math.abs(low + high) < slack) return [];
    return `${where}, off the middle, but the ${blank.symmetry} symmetry mirrors it; check its translate`;
  });
}
