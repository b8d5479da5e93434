import { arc, sweep } from '../../scripts/sweep.ts';
import { buildModel } from '../../src/model/build.ts';
import type { ToolSurface } from '../../src/scene/assets.ts';
import { builtInScenes } from '../../src/scene/library.ts';
import { parseScene } from '../../src/scene/parse.ts';

/** The tools of the scene `cup`, with `facets` round each edge radius and twice as many to a quarter turn. */
export function cupTools(facets: number): Record<string, ToolSurface> {
  return {
    punch: sweep([[0, 0], ...arc(25, 5, 5, -90, 0, facets), [30, 70]], [0, 0], 2 * facets),
    die: sweep([[31.25, -70], ...arc(41.25, -10, 10, 180, 90, facets), [70, 0]], [0, 0], 2 * facets),
    holder: sweep(
      [
        [31.25, 20],
        [31.25, 0],
        [70, 0],
      ],
      [0, 0],
      2 * facets,
    ),
  };
}

/** The scene `cup` with these surfaces for its tools. */
export function meshedCup(tools: Record<string, ToolSurface>, ...set: string[]) {
  const files = Object.keys(tools).map((name) => `tools.${name}={"role":"${name}","file":"${name}.stl"}`);
  return buildModel(parseScene(builtInScenes.get('cup')!, { set: [...files, ...set] }), { tools });
}
