import type { BlankMesh } from '../geometry/mesh.ts';
import { InputError } from './errors.ts';
import type { ReadFile } from './files.ts';
import type { Scene } from './schema.ts';

/** A tool's facets: scaled and rotated, but not translated. */
export interface ToolSurface {
  /** x, y, z of each point, in mm. */
  readonly points: Float64Array;
  readonly triangles: Uint32Array;
}

/** What a scene's files hold that its JSON cannot. */
export interface Assets {
  /** By the tool's name. */
  readonly tools?: Readonly<Record<string, ToolSurface>>;
  readonly blank?: BlankMesh;
  readonly warnings?: readonly string[];
}

/** Reads the mesh files that a scene names. Those of built-in scenes need no `readFile`. Throws `InputError`. */
export function loadAssets(scene: Scene, readFile?: ReadFile): Promise<Assets> {
  const named = scene.blank.mesh.file ?? Object.values(scene.tools).find((tool) => 'file' in tool)?.file;
  if (named === undefined) return Promise.resolve({});
  return Promise.reject(
    new InputError(`${named}: ${readFile ? 'mesh files are not read yet' : 'no files can be read here'}`),
  );
}
