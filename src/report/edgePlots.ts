import type { Model } from '../model/model.ts';
import { FRAME_NODE, type Frame } from '../results/frame.ts';
import { placedPoints } from '../results/placed.ts';
import { midPoint, rimColumns, rimProfile } from '../results/rim.ts';
import { isOnCut, mirroredAxes, mirrorSigns } from '../results/sector.ts';
import { formatPercent } from './format.ts';
import { type Axis, PALETTE, type Plot, type Series } from './plot.ts';

/** A value at a point of the modelled sector's edge. */
interface Reading {
  readonly x: number;
  readonly y: number;
  readonly value: number;
}

/** Whether any element still holds the column. */
function isHeld({ levels }: Model, { nodes }: Frame, column: number): boolean {
  const levelIsHeld = (_: unknown, level: number): boolean =>
    nodes[FRAME_NODE.stride * (column * levels + level) + FRAME_NODE.thickness] > 0;
  return Array.from({ length: levels }).some(levelIsHeld);
}

/** The readings of the whole part's edge, anticlockwise. Those on a symmetry cut come twice. */
function mirrored(model: Model, readings: readonly Reading[]): Reading[] {
  return mirrorSigns(model).flatMap(([sx, sy]) =>
    (sx * sy > 0 ? readings : readings.toReversed()).map(({ x, y, value }) => ({ x: sx * x, y: sy * y, value })),
  );
}

/** The values against the angle from the direction `from`, continued across 0° and 360° so that a line reaches both. */
function allRound(model: Model, readings: readonly Reading[], from: number): { x: number[]; y: number[] } {
  const turn = mirrored(model, readings)
    .map(({ x, y, value }) => {
      const angle = (Math.atan2(y, x) * 180) / Math.PI - from;
      return [angle - 360 * Math.floor(angle / 360), value];
    })
    .sort(([a], [b]) => a - b);
  if (turn.length === 0) return { x: [], y: [] };
  const [[firstAngle, first], [lastAngle, last]] = [turn[0], turn[turn.length - 1]];
  const atZero = first + ((last - first) * firstAngle) / (firstAngle + 360 - lastAngle || 1);
  const closed = [[0, atZero], ...turn, [360, atZero]].filter(([angle], k, all) => k === 0 || angle > all[k - 1][0]);
  return { x: closed.map(([angle]) => angle), y: closed.map(([, value]) => value) };
}

const angleAxis = (label: string): Axis => ({ label, unit: '°', min: 0, max: 360, step: 45 });
const LINE = { colour: PALETTE[0], style: 'line' } as const;

function rimHeights(model: Model, frame: Frame): { x: number[]; y: number[] } {
  const { rollingDirection } = model.scene.blank;
  const columns = rimColumns(model, frame);
  const rim = rimProfile(model, rollingDirection, frame).map(({ x, y, height }, k) => ({
    x,
    y,
    value: isHeld(model, frame, columns[k]) ? height : NaN,
  }));
  return allRound(model, rim, rollingDirection);
}

/** Whether the whole rim has left the flange and stands upright, as that of a finished cup does. */
export function hasUprightRim(model: Model, frame: Frame): boolean {
  const isUpright = (column: number): boolean =>
    Math.abs(frame.nodes[FRAME_NODE.stride * column * model.levels + FRAME_NODE.director + 2]) < Math.SQRT1_2;
  const held = Array.from(rimColumns(model, frame)).filter((column) => isHeld(model, frame, column));
  return held.length > 0 && held.every(isUpright);
}

/** The rim's height against the angle from the rolling direction. Earing is its range over its mean. */
export function earingPlot(model: Model, frame: Frame): Plot {
  const { x, y } = rimHeights(model, frame);
  let [low, high, area, angle] = [Infinity, -Infinity, 0, 0];
  for (let k = 1; k < x.length; k++) {
    if (Number.isNaN(y[k - 1] + y[k])) continue;
    [low, high] = [Math.min(low, y[k - 1], y[k]), Math.max(high, y[k - 1], y[k])];
    area += ((y[k - 1] + y[k]) / 2) * (x[k] - x[k - 1]);
    angle += x[k] - x[k - 1];
  }
  const mean = area / angle;
  const label = mean > 0 ? `Earing ${formatPercent((high - low) / mean)} of a mean ${mean.toFixed(1)} mm` : 'No rim';
  return {
    title: 'Earing',
    caption: 'Earing is the highest less the lowest point of the rim, over its mean height above the base.',
    x: angleAxis('Angle from rolling'),
    // A level rim must look level, not magnified down to its rounding.
    y: { label: 'Rim height', unit: 'mm', including: [0.99 * mean, 1.01 * mean] },
    series: [{ label, x, y, ...LINE }],
  };
}

/** The unit normal into the flat blank at point `k` of its edge. */
function inwardNormal(model: Model, k: number): number[] {
  const { rim, positions, sectors } = model;
  const beside = (step: number): number => rim.at(sectors === 1 ? (k + step) % rim.length : k + step) ?? rim[k];
  const [before, after] = [sectors > 1 && k === 0 ? rim[k] : beside(-1), beside(1)];
  const normal = [0, 0];
  for (const [from, to] of [
    [before, rim[k]],
    [rim[k], after],
  ]) {
    const [dx, dy] = [0, 1].map((axis) => positions[3 * to + axis] - positions[3 * from + axis]);
    normal[0] -= dy / (Math.hypot(dx, dy) || 1);
    normal[1] += dx / (Math.hypot(dx, dy) || 1);
  }
  for (const axis of mirroredAxes(model)) if (isOnCut(model, rim[k], axis)) normal[axis] = 0;
  // One row of elements stands for the whole width, so its corners must speak for its ends.
  if (model.scene.blank.planeStrain) return [Math.abs(normal[0]) > 0.5 ? Math.sign(normal[0]) : 0, 0];
  return normal.map((component) => component / Math.hypot(...normal));
}

/** How far each point of the blank's edge has moved in, seen from above and at right angles to that edge. */
export function drawInPlot(model: Model, frame: Frame): Plot {
  const readings = Array.from(model.rim, (column, k) => {
    const [x, y] = model.positions.subarray(3 * column, 3 * column + 2);
    const [now, normal] = [midPoint(model, frame, column), inwardNormal(model, k)];
    return { x, y, value: isHeld(model, frame, column) ? (now[0] - x) * normal[0] + (now[1] - y) * normal[1] : NaN };
  });
  const isGone = readings.every(({ value }) => Number.isNaN(value));
  return {
    title: 'Draw-in',
    caption: isGone
      ? "The blank's edge has been trimmed off."
      : "Seen from above, at right angles to the blank's edge.",
    x: angleAxis('Angle from x in the blank'),
    y: { label: 'Draw-in', unit: 'mm', including: [0, model.thickness / 10] },
    series: [{ label: 'Draw-in', ...allRound(model, readings, 0), ...LINE, unlisted: true }],
  };
}

/** The blank's edge and the part's, as trimmed, seen from above in the scene's coordinates. */
export function planPlot(model: Model, frame: Frame): Plot {
  const loop = (points: readonly ArrayLike<number>[]): Pick<Series, 'x' | 'y'> => {
    const readings = points.map((point) => ({ x: point[0], y: point[1], value: point[2] }));
    const edge = mirrored(model, readings).map(({ x, y, value }) => placedPoints(model.placement, [x, y, value]));
    const closed = [...edge, ...edge.slice(0, 1)];
    return { x: closed.map(([x]) => x), y: closed.map(([, y]) => y) };
  };
  const blank = Array.from(model.rim, (column) => model.positions.subarray(3 * column));
  const part = Array.from(rimColumns(model, frame), (column) =>
    isHeld(model, frame, column) ? midPoint(model, frame, column) : [NaN, NaN, NaN],
  );
  return {
    title: 'Edge in plan',
    x: { label: 'x', unit: 'mm' },
    y: { label: 'y', unit: 'mm' },
    equalScales: true,
    series: [
      { label: 'Blank', ...loop(blank), colour: 'muted', style: 'dashed' },
      { label: 'Part', ...loop(part), ...LINE },
    ],
  };
}
