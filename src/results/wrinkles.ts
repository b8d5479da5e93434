import type { Sheet, Vector3 } from '../model/model.ts';
import { compressionOf, type Compression } from './compression.ts';
import { slotsByColumn } from './connectivity.ts';
import { FRAME_CELL, type Frame } from './frame.ts';
import { centreOf } from './places.ts';
import { mirroredAxes, type Sector } from './sector.ts';

/** The highest wave in the sheet: from crest to trough in mm, and the quadrilateral at its crest. */
export interface Wrinkle {
  readonly height: number;
  readonly quad: number;
}

/** A point's distance from one tool, mm. */
export type Gap = (point: Vector3) => number;

type Mesh = Sector & Pick<Sheet, 'quadCount' | 'columnCount' | 'thickness'>;

/** A line bends back only once it has turned by this much, in radians. Less is the mesh's noise. */
const REVERSAL = 0.01;
/** The factors by which a wave's arches may differ. Beyond them it is a dent beside a corner of the part. */
const UNLIKE = { amplitude: 4, spacing: 2.5 };
/** A line takes two steps an element. */
const STEP = 0.5;

/** One step along a line on the sheet: its length in mm, and the angle by which the sheet's normal tilts along it. */
interface Step {
  readonly quad: number;
  readonly length: number;
  readonly turn: number;
}

/** A stretch of a line that bends one way. Its crest is step number `at`, and lies in `quad`. */
interface Arch {
  readonly amplitude: number;
  readonly at: number;
  readonly quad: number;
}

/**
 * Wrinkles are waves along the direction in which the sheet is compressed. Lines are traced along it, and cut into
 * arches at their inflections. Three like arches in a row make a wave, twice as high as the lowest of them. A tool may be
 * wavy itself, so a wave that follows one is no wrinkle. Nor is one whose crests have less than `leastStrain` of plastic strain.
 */
export function highestWrinkle(
  mesh: Mesh,
  frame: Pick<Frame, 'nodes' | 'cells'>,
  gaps: readonly Gap[],
  leastStrain = 0,
): Wrinkle | undefined {
  const field = compressionOf(mesh, frame);
  const tracer = new Tracer(mesh, field);
  const visited = new Uint8Array(mesh.quadCount);
  const strainOf = (quad: number): number =>
    frame.cells[FRAME_CELL.stride * quad * mesh.layers + FRAME_CELL.plasticStrain];
  let highest: Wrinkle | undefined;
  for (let seed = 0; seed < mesh.quadCount; seed++) {
    if (visited[seed] || field.stretch[seed] === 0) continue;
    const line = [...tracer.trace(seed, -1).slice(1).reverse(), ...tracer.trace(seed, 1)];
    for (const { quad } of line) visited[quad] = 1;
    const arches = archesOf(line);
    for (let k = 1; k < arches.length - 1; k++) {
      const wave = arches.slice(k - 1, k + 2);
      const height = 2 * Math.min(...wave.map(({ amplitude }) => amplitude));
      if (!(height > (highest?.height ?? 0)) || !isRegular(wave)) continue;
      if (wave.every(({ quad }) => strainOf(quad) < leastStrain)) continue;
      const crests = wave.map(({ quad }) => centreOf(mesh, frame, quad));
      if (!gaps.some((gap) => follows(crests.map(gap), height, mesh.thickness)))
        highest = { height, quad: wave[1].quad };
    }
  }
  return highest;
}

function isRegular([first, second, third]: readonly Arch[]): boolean {
  const spread = (...values: number[]): number => Math.max(...values) / Math.min(...values);
  return (
    spread(first.amplitude, second.amplitude, third.amplitude) <= UNLIKE.amplitude &&
    spread(second.at - first.at, third.at - second.at) <= UNLIKE.spacing
  );
}

/** Whether a wave lies by a tool and keeps its distance, given the distances at its three crests. */
function follows([before, middle, after]: readonly number[], height: number, thickness: number): boolean {
  const near = Math.min(before, middle, after) < height + thickness;
  return near && Math.abs(middle - (before + after) / 2) < height / 2;
}

function archesOf(line: readonly Step[]): Arch[] {
  const angles = [0];
  for (const { turn } of line) angles.push(angles[angles.length - 1] + turn);
  const arches: Arch[] = [];
  let [start, extreme, sense] = [0, 0, 0];
  angles.forEach((angle, k) => {
    const change = angle - angles[extreme];
    if (sense * change > 0) extreme = k;
    else if (Math.abs(change) > REVERSAL) {
      if (sense !== 0) arches.push(archOf(line, start, extreme, sense));
      [start, extreme, sense] = [extreme, k, Math.sign(change)];
    }
  });
  return sense === 0 ? arches : [...arches, archOf(line, start, extreme, sense)];
}

/**
 * Half a sine wave of amplitude A and wave number k turns by Θ = 2Ak and has the peak curvature κ = Ak², so A = Θ²/4κ.
 * Unlike the rise above a chord, that is not inflated by flat sheet on either side.
 */
function archOf(line: readonly Step[], from: number, to: number, sense: number): Arch {
  const steps = line.slice(from, to);
  const curvature = ({ turn, length }: Step): number => (sense * turn) / length;
  const crest = steps.reduce((top, step) => (curvature(step) > curvature(top) ? step : top));
  const turned = steps.reduce((sum, { turn }) => sum + turn, 0);
  return { at: from + steps.indexOf(crest), quad: crest.quad, amplitude: turned ** 2 / (4 * curvature(crest)) };
}

/** Follows the direction of compression across the flat blank. A line is reflected at a plane of symmetry. */
class Tracer {
  private readonly slots: ReturnType<typeof slotsByColumn>;

  constructor(
    private readonly mesh: Mesh,
    private readonly field: Compression,
  ) {
    this.slots = slotsByColumn(mesh.quads, mesh.columnCount);
  }

  trace(seed: number, sense: 1 | -1): Step[] {
    const { centres, sizes, directions, stretch, turn } = this.field;
    const axes = mirroredAxes(this.mesh);
    const point = [centres[2 * seed], centres[2 * seed + 1]];
    const heading = [sense * directions[2 * seed], sense * directions[2 * seed + 1]];
    const line: Step[] = [];
    // A line may close on itself. This is about half the way round a disc.
    const longest = (2 * Math.sqrt(this.mesh.sectors * this.mesh.quadCount)) / STEP;
    for (let quad = seed; quad >= 0 && stretch[quad] > 0 && line.length < longest; quad = this.locate(point, quad)) {
      const step = STEP * sizes[quad];
      line.push({ quad, length: step * stretch[quad], turn: step * turn[quad] });
      const sign = heading[0] * directions[2 * quad] + heading[1] * directions[2 * quad + 1] < 0 ? -1 : 1;
      for (const axis of [0, 1]) {
        heading[axis] = sign * directions[2 * quad + axis];
        point[axis] += step * heading[axis];
        if (point[axis] < 0 && axes.includes(axis)) [point[axis], heading[axis]] = [-point[axis], -heading[axis]];
      }
    }
    return line;
  }

  /** Of `near` and its neighbours, the one whose centre is nearest to the point; −1 if that has left the sheet. */
  private locate([x, y]: readonly number[], near: number): number {
    const { centres, sizes } = this.field;
    const { first, further } = this.slots;
    let [nearest, least] = [near, Infinity];
    for (let corner = 0; corner < 4; corner++) {
      for (let slot = first[this.mesh.quads[4 * near + corner]]; slot >= 0; slot = further[slot]) {
        const quad = slot >> 2;
        const square = (centres[2 * quad] - x) ** 2 + (centres[2 * quad + 1] - y) ** 2;
        if (square < least) [nearest, least] = [quad, square];
      }
    }
    return least < sizes[nearest] ** 2 ? nearest : -1;
  }
}
