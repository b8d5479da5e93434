import { axesAbout, normalised, UP, type Axes, type Vector3 } from '../../geometry/space.ts';
import { areaVector, centroidOf, facetCount, type Triangles } from '../../geometry/surface/facets.ts';
import { Relief } from '../../geometry/surface/relief.ts';
import { placedMiddleOf } from '../../scene/blankPlacement.ts';
import { InputError } from '../../scene/errors.ts';
import type { DrawStage, Scene, SurfaceTool, Tool } from '../../scene/schema.ts';
import { hasSurface } from '../../scene/shapes.ts';

/** The mesh tools' surfaces by name, where the scene puts them. */
export type Surfaces = ReadonlyMap<string, Triangles>;

/** The rays along each side of the area that two surfaces share. */
const RAYS = 48;

/** Faces nearer than this many thicknesses are one face, tessellated twice. */
const COINCIDENT = 0.2;

export const isOnDieSide = ({ role }: Pick<Tool, 'role'>): boolean => role === 'die' || role === 'pad';

/** The median distance by which `upper` lies beyond `lower` along the third axis; undefined if they do not overlap. */
export function medianSeparation(upper: Triangles, lower: Triangles, axes: Axes): number | undefined {
  const [a, b] = [upper, lower].map((surface) => new Relief(surface, axes));
  const place = (axis: number, k: number): number => {
    const low = Math.max(a.bounds.min[axis], b.bounds.min[axis]);
    return low + ((k + 0.5) / RAYS) * (Math.min(a.bounds.max[axis], b.bounds.max[axis]) - low);
  };
  const separations: number[] = [];
  for (let ray = 0; ray < RAYS * RAYS; ray++) {
    const [x, y] = [place(0, ray % RAYS), place(1, Math.floor(ray / RAYS))];
    const [aLow, aHigh, bLow, bHigh] = [a, b].flatMap((each) => [1, -1].map((sign) => each.crossing(x, y, sign)));
    if (!aLow || !aHigh || !bLow || !bHigh) continue;
    // The middles tell the order of solid bodies too.
    separations.push((Math.max(aLow.cosine, bLow.cosine) * (aLow.at - aHigh.at - bLow.at + bHigh.at)) / 2);
  }
  return separations.sort((p, q) => p - q).at(separations.length >> 1);
}

/** Positive if the walls of a face make a dome, and negative for a bowl. Steep facets count most: a binder is curved too. */
function doming(surface: Triangles, [x, y]: Vector3): number {
  let sum = 0;
  for (let facet = 0; facet < facetCount(surface); facet++) {
    const [area, middle] = [areaVector(surface, facet), centroidOf(surface, facet)];
    const { 2: cosine } = normalised(area);
    // An upright wall has no upper side.
    if (Math.abs(cosine) < 1e-3) continue;
    const outwards = Math.sign(area[0] * (middle[0] - x) + area[1] * (middle[1] - y));
    sum += Math.sign(cosine) * outwards * Math.hypot(...area) * (1 - cosine * cosine) ** 2;
  }
  return sum;
}

/** Whether the die of a draw lies above the sheet: as a direction says, or else as the closed tools show. */
function dieIsAbove({ blank, tools }: Scene, stage: DrawStage, index: number, surfaces: Surfaces): boolean {
  for (const tool of stage.active.map((name) => tools[name])) {
    if (hasSurface(tool) && tool.direction) return tool.direction[2] < 0 === isOnDieSide(tool);
  }
  const [die, punch, holder] = (['die', 'punch', 'holder'] as const).map((role) =>
    surfaces.get(stage.active.find((name) => tools[name].role === role) ?? ''),
  );
  for (const other of [punch, holder]) {
    const separation = die && other && medianSeparation(die, other, axesAbout(UP));
    if (separation && Math.abs(separation) > COINCIDENT * blank.thickness) return separation > 0;
  }
  const shaped = punch ?? die;
  if (!shaped) return false;
  const dome = doming(shaped, placedMiddleOf(blank));
  if (dome !== 0) return dome > 0;
  throw new InputError(
    `stages.${index} cannot tell on which side of the sheet its die lies, since the tools neither cover one another ` +
      'nor have sloping walls; give the die a direction, [0, 0, -1] if it lies above.',
  );
}

/** The way that each tool with a surface faces, as a unit vector in the scene's coordinates. */
export function directionsOf(scene: Scene, surfaces: Surfaces): Map<string, Vector3> {
  const byRole = (tool: SurfaceTool, above: boolean): Vector3 => [0, 0, isOnDieSide(tool) === above ? -1 : 1];
  const directions = new Map<string, Vector3>();
  scene.stages.forEach((stage, index) => {
    if (stage.type !== 'draw') return;
    const above = dieIsAbove(scene, stage, index, surfaces);
    for (const name of stage.active) {
      const tool = scene.tools[name];
      if (!hasSurface(tool)) continue;
      const needed = byRole(tool, above);
      if ((tool.direction ?? directions.get(name) ?? needed)[2] * needed[2] < 0) {
        throw new InputError(
          `tools.${name} faces ${above === isOnDieSide(tool) ? 'up' : 'down'}, but in stages.${index} the die lies ` +
            `${above ? 'above' : 'below'} the sheet; punch and holder face the die, so mend or remove the directions.`,
        );
      }
      directions.set(name, needed);
    }
  });
  for (const [name, tool] of Object.entries(scene.tools)) {
    if (!hasSurface(tool) || directions.has(name)) continue;
    directions.set(name, tool.direction ? normalised(tool.direction) : byRole(tool, false));
  }
  return directions;
}

/** The axes of a tool's outline: the scene's, turned the shortest way so that z lies on the tool's line of travel. */
export function axesFor([x, y, z]: Vector3): Axes {
  return axesAbout(z < 0 ? [0 - x, 0 - y, -z] : [x, y, z]);
}
