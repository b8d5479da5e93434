import { Hit, nearestOnFacet } from '../model/facet.ts';
import type { Model, Vector3 } from '../model/model.ts';
import type { HistoryRow } from '../results/types.ts';
import type { Gap } from '../results/wrinkles.ts';
import type { StageSetup, ToolConstants } from './constants.ts';
import { FOLLOWER_STEPS } from './cpu/facets.ts';
import { Probe, toolDistance } from './cpu/toolSurface.ts';

/** The distance from each tool that has a surface, as the tools stand in `row`. */
export function toolGaps(model: Model, { tools, outlineCorners }: StageSetup, row: HistoryRow): Gap[] {
  const probe = new Probe();
  return model.tools.flatMap(({ name, tool: { role }, surface }, k): Gap[] => {
    const [tool, { face }] = [tools[k], row.tools[name]];
    if (face === null || role === 'fluid') return [];
    const facets = surface && model.meshes?.facets;
    if (facets) return [([x, y, z]) => facetDistance(facets, tool, [x, y, z - face])];
    return [
      ([x, y, z]) => {
        Object.assign(probe, { x: x - tool.origin[0], y: y - tool.origin[1] });
        probe.clearance = tool.direction[2] * (z - face);
        toolDistance(tool, outlineCorners, probe);
        return probe.distance;
      },
    ];
  });
}

/** Walks towards the point from the seed of its cell in the tool's index. */
function facetDistance(facets: Float32Array, tool: ToolConstants, point: Vector3): number {
  const cell = point.reduceRight((index, along, i) => {
    const place = Math.floor((along - tool.gridOrigin[i]) / tool.cellSize);
    return index * tool.gridSize[i] + Math.min(Math.max(place, 0), tool.gridSize[i] - 1);
  }, 0);
  const hit = Object.assign(new Hit(), { x: point[0], y: point[1], z: point[2] });
  let least = Infinity;
  for (let step = 0, facet = facets[4 * tool.firstSeed + cell] | 0; facet !== 0 && step < FOLLOWER_STEPS; step++) {
    nearestOnFacet(facets, facet, hit);
    [least, facet] = [Math.min(least, hit.squared), hit.exit];
  }
  return Math.sqrt(least);
}
