import { isMirrored } from '../geometry/outline.ts';
import { formatPoint, type Vector } from '../geometry/plane.ts';
import { shown, type Fault, type Path } from './faults.ts';
import type { Scene } from './schema.ts';
import { boundary, distanceTo, extent, holeShape, surfaceTools, toolShape, type Shape } from './shapes.ts';

/** The coordinate that changes sign. */
type Axis = 'x' | 'y';

const AXES: Record<Scene['blank']['symmetry'], Axis[]> = { none: [], half: ['y'], quarter: ['y', 'x'] };

/** Whether the mirror image of `shape` is among `candidates`, to a millionth of its extent. */
function hasImage(shape: Shape, axis: Axis, candidates: Shape[]): boolean {
  const tolerance = 1e-6 * extent(shape.outline);
  const image = boundary(shape, 8).map(([x, y]): Vector => (axis === 'x' ? [-x, y] : [x, -y]));
  return candidates.some((other) => image.every((point) => Math.abs(distanceTo(other, point)) <= tolerance));
}

/** What breaks the blank's symmetry. Grips never do: the symmetry mirrors them. */
export function symmetryFaults(scene: Scene): Fault[] {
  const { symmetry, outline, holes, rollingDirection, material } = scene.blank;
  const faults: Fault[] = [];
  const check = (path: Path, holds: (axis: Axis) => boolean, problem: (axis: Axis) => string): void => {
    const broken = AXES[symmetry].find((axis) => !holds(axis));
    if (!broken) return;
    const remedy = `mend it, or set blank.symmetry to ${broken === 'x' ? '"half" or ' : ''}"none"`;
    faults.push({ path, message: `${problem(broken)}, which breaks the ${symmetry} symmetry; ${remedy}` });
  };
  const lopsided = (axis: Axis): string => `is not its own mirror image about ${axis} = 0`;

  check(['blank', 'outline'], (axis) => isMirrored(outline, axis), lopsided);
  const shapes = holes.map(holeShape);
  for (const [i, shape] of shapes.entries()) {
    check(
      ['blank', 'holes', i],
      (axis) => hasImage(shape, axis, shapes),
      (axis) => `at ${formatPoint(shape.offset)} has no mirror image about ${axis} = 0 among the holes`,
    );
  }
  for (const [name, tool] of surfaceTools(scene)) {
    const shape = toolShape(tool);
    const holds = (axis: Axis): boolean => hasImage(shape, axis, [shape]);
    if (tool.translate && AXES[symmetry].every((axis) => isMirrored(tool.outline, axis))) {
      check(['tools', name, 'translate'], holds, (axis) => `is ${shown(tool.translate)}, off the plane ${axis} = 0`);
    } else check(['tools', name, 'outline'], holds, lopsided);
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
