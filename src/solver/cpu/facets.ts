import { Hit, nearestOnFacet } from '../../model/facet.ts';
import { TOOL_MOTION, TRACK } from '../../model/records.ts';
import type { ToolConstants } from '../constants.ts';
import type { Press } from './press.ts';
import type { Probe } from './toolSurface.ts';

// The f64 twin of facets.wgsl, which explains the search.

/** A walk that has not ended after so many steps starts again. */
export const FOLLOWER_STEPS = 32;
export const SCOUT_STEPS = 128;

const { nearest: NEAREST, follower: FOLLOWER, scout: SCOUT } = TRACK.at;

/** Steps of a sequence that fills the unit cube evenly, times 2³². */
const JITTER = [3518319155, 2882110345, 2360945575];

type Point = Readonly<Record<'x' | 'y' | 'z', number>>;

const kept = new Hit();
const tried = new Hit();

/** Sets `probe` to the normal and distance of mesh tool `k` from `origin`, and advances the column's search. */
export function trackFacets(
  press: Press,
  k: number,
  column: number,
  origin: Point,
  tracks: Float64Array,
  probe: Probe,
): void {
  const { facets, step } = press;
  const tool = press.tools[k];
  const at = (column * press.meshCount + k) * TRACK.size;
  const travel = press.motion[k * TOOL_MOTION.size + TOOL_MOTION.at.travel];
  kept.x = tried.x = origin.x - tool.origin[0] - tool.direction[0] * travel;
  kept.y = tried.y = origin.y - tool.origin[1] - tool.direction[1] * travel;
  kept.z = tried.z = origin.z - tool.origin[2] - tool.direction[2] * travel;
  nearestOnFacet(facets, tracks[at + NEAREST] | 0, kept);

  const scouting = step % 2 === 0;
  const walker = at + (scouting ? SCOUT : FOLLOWER);
  let candidate = tracks[walker] | 0;
  if (scouting && (candidate === 0 || step % SCOUT_STEPS === 0)) candidate = seedFacet(facets, tool, step);
  if (!scouting && (candidate === 0 || step % FOLLOWER_STEPS === 1)) candidate = kept.exit;

  let hit = kept;
  tracks[walker] = 0;
  if (candidate !== 0 && candidate !== tracks[at + NEAREST]) {
    nearestOnFacet(facets, candidate, tried);
    if (tried.squared < kept.squared) {
      tracks[at + NEAREST] = candidate;
      hit = tried;
    } else if (tried.exit !== tracks[at + NEAREST]) tracks[walker] = tried.exit;
  }
  probe.distance = Math.sqrt(hit.squared);
  const inverse = 1 / Math.max(probe.distance, 1e-10);
  probe.normalX = hit.offsetX * inverse;
  probe.normalY = hit.offsetY * inverse;
  probe.normalZ = hit.offsetZ * inverse;
}

function seedFacet(facets: Float32Array, tool: ToolConstants, step: number): number {
  let index = 0;
  for (let i = 2; i >= 0; i--) {
    const along = (i === 0 ? kept.x : i === 1 ? kept.y : kept.z) - tool.gridOrigin[i];
    const cell = along / tool.cellSize + (Math.imul(step, JITTER[i]) >>> 8) / 16777216 - 0.5;
    index = index * tool.gridSize[i] + Math.floor(Math.min(Math.max(cell, 0), tool.gridSize[i] - 1));
  }
  return facets[4 * tool.firstSeed + index] | 0;
}
