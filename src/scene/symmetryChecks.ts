import { isMirrored } from '../geometry/outline.ts';
import { advance, dot, formatPoint, lerp, minus, segmentDistance, type Vector } from '../geometry/plane.ts';
import type { RigidMotion } from '../geometry/space.ts';
import { blankPlacement } from './blankPlacement.ts';
import { shown, type Fault, type Path } from './faults.ts';
import type { Bead, Scene } from './schema.ts';
import {
  beadsOf,
  boundary,
  distanceTo,
  extent,
  hasSurface,
  holeShape,
  isUpright,
  toolShape,
  type Shape,
} from './shapes.ts';

/** The coordinate that changes sign. */
type Axis = 'x' | 'y';

const AXES: Record<Scene['blank']['symmetry'], Axis[]> = { none: [], half: ['y'], quarter: ['y', 'x'] };

type Mirror = (point: Vector) => Vector;

/** The reflection of the plan in a plane of symmetry of a blank that is placed so. */
function mirrorOf({ axes, translation }: RigidMotion, axis: Axis): Mirror {
  const [x, y] = axes[axis === 'x' ? 0 : 1];
  return (point) => advance(point, [x, y], -2 * dot([x, y], minus(point, [translation[0], translation[1]])));
}

/** Whether the mirror image of `shape` is among `candidates`, to a millionth of its extent. */
function hasImage(shape: Shape, mirror: Mirror, candidates: Shape[]): boolean {
  const tolerance = 1e-6 * extent(shape.outline);
  const image = boundary(shape, 8).map(mirror);
  return candidates.some((other) => image.every((point) => Math.abs(distanceTo(other, point)) <= tolerance));
}

/** Whether the mirror image of `bead` lies on beads of the same force. */
function hasBeadImage(bead: Bead, mirror: Mirror, beads: readonly Bead[], tolerance: number): boolean {
  const samples =
    'outline' in bead
      ? boundary(holeShape(bead.outline), 8)
      : bead.points.flatMap((point, i, all) => [point, lerp(point, all[Math.max(i - 1, 0)], 0.5)]);
  const isOn = (other: Bead, point: Vector): boolean =>
    'outline' in other
      ? Math.abs(distanceTo(holeShape(other.outline), point)) <= tolerance
      : other.points.some((end, i) => i > 0 && segmentDistance(point, other.points[i - 1], end) <= tolerance);
  return samples.every((point) => beads.some((other) => other.force === bead.force && isOn(other, mirror(point))));
}

/** What breaks the blank's symmetry. Grips, pins and slanting tools never do: the symmetry mirrors them. */
export function symmetryFaults(scene: Scene): Fault[] {
  const { symmetry, outline, holes, rollingDirection, material } = scene.blank;
  const faults: Fault[] = [];
  const check = (path: Path, holds: (axis: Axis) => boolean, problem: (axis: Axis) => string): void => {
    const broken = AXES[symmetry].find((axis) => !holds(axis));
    if (!broken) return;
    const remedy = `mend it, or set blank.symmetry to ${broken === 'x' ? '"half" or ' : ''}"none"`;
    faults.push({ path, message: `${problem(broken)}, which breaks the ${symmetry} symmetry; ${remedy}` });
  };
  const plane = (axis: Axis): string =>
    `${scene.blank.rotate || scene.blank.translate ? "the blank's " : ''}${axis} = 0`;
  const lopsided = (axis: Axis): string => `is not its own mirror image about ${plane(axis)}`;
  const placement = blankPlacement(scene.blank);
  const inPlan = (axis: Axis): Mirror => mirrorOf(placement, axis);
  const hasUprights =
    Object.values(scene.tools).some((tool) => (hasSurface(tool) && isUpright(tool)) || tool.role === 'fluid') ||
    scene.stages.some(({ type }) => type === 'gravity' || type === 'trim');
  check(
    ['blank', 'rotate'],
    (axis) => !hasUprights || placement.axes[axis === 'x' ? 0 : 1][2] === 0,
    (axis) => `tilts ${plane(axis)} against the press`,
  );
  if (faults.length > 0) return faults;

  check(['blank', 'outline'], (axis) => isMirrored(outline, axis), lopsided);
  const shapes = holes.map(holeShape);
  for (const [i, shape] of shapes.entries()) {
    check(
      ['blank', 'holes', i],
      (axis) => hasImage(shape, mirrorOf(blankPlacement({}), axis), shapes),
      (axis) => `at ${formatPoint(shape.offset)} has no mirror image about ${axis} = 0 among the holes`,
    );
  }
  for (const [name, tool] of Object.entries(scene.tools)) {
    if (tool.role === 'pin' || !isUpright(tool)) continue;
    for (const [i, bead] of beadsOf(tool).entries()) {
      check(
        ['tools', name, 'beads', i],
        (axis) => hasBeadImage(bead, inPlan(axis), beadsOf(tool), 1e-6 * extent(outline)),
        (axis) => `has no mirror image of the same force about ${plane(axis)} among the tool's beads`,
      );
    }
    if (!('outline' in tool)) continue;
    const shape = toolShape(tool);
    const holds = (axis: Axis): boolean => hasImage(shape, inPlan(axis), [shape]);
    if (tool.translate && AXES[symmetry].every((axis) => isMirrored(tool.outline, axis))) {
      check(['tools', name, 'translate'], holds, (axis) => `is ${shown(tool.translate)}, off the plane ${plane(axis)}`);
    } else check(['tools', name, 'outline'], holds, lopsided);
  }
  for (const [i, stage] of scene.stages.entries()) {
    if (stage.type !== 'trim') continue;
    const shape = holeShape(stage.outline);
    check(['stages', i, 'outline'], (axis) => hasImage(shape, inPlan(axis), [shape]), lopsided);
  }
  // An orthotropic sheet mirrors only about its own axes.
  const isotropic = material.yield.type === 'mises' && material.flow.type === 'mises';
  check(
    ['blank', 'rollingDirection'],
    () => isotropic || rollingDirection % 90 === 0,
    () => `is ${rollingDirection}°, not a multiple of 90°`,
  );
  return faults;
}
