import { moved } from '../geometry/space.ts';
import type { Model, Vector3 } from '../model/model.ts';
import type { Scene } from '../scene/schema.ts';
import { FRAME_CELL, isTorn, type Frame } from './frame.ts';
import { centreOf, describePlace, thinnestPlace } from './places.ts';
import type { Crack, Finding, HistoryRow, Verdict } from './types.ts';
import { highestWrinkle, type Gap } from './wrinkles.ts';

/** The highest wrinkle of one frame. */
export interface Sighting {
  readonly step: number;
  readonly height: number;
  readonly quad: number;
  readonly position: Vector3;
}

/** A sign that the press does not work as the scene means it to. What the sheet does from `step` on says nothing. */
export interface PressFault {
  readonly kind: string;
  readonly step: number;
  readonly text: string;
}

/** What a verdict rests on. */
export interface Evidence {
  readonly history: readonly HistoryRow[];
  readonly crack: Crack | null;
  readonly crackStep: number;
  /** Each is higher than the one before. */
  readonly wrinkles: readonly Sighting[];
  readonly faults: readonly PressFault[];
}

/**
 * Both as shares of the initial thickness. They are conventions; a drawing's tolerances belong in the scene. A holder
 * rides on the thickest part of a flange, and leaves the rest room for waves of up to about this height.
 */
const DEFAULT_LIMITS = { thinning: 0.2, wrinkleHeight: 0.3 };

/** The plastic strain of the proof stress. */
const YIELDED = 0.002;

export const limitsOf = ({ limits, blank }: Scene): { thinning: number; wrinkleHeight: number } => ({
  thinning: limits?.thinning ?? DEFAULT_LIMITS.thinning,
  wrinkleHeight: limits?.wrinkleHeight ?? DEFAULT_LIMITS.wrinkleHeight * blank.thickness,
});

/**
 * The sightings after a further frame. A wrinkle counts even if the die flattens it later, but not if it is trimmed
 * off. No new ones are looked for in a torn sheet, which buckles as it likes, or without `gaps`: once the tools have
 * gone, their shape cannot be told from a wrinkle. While tools are `moving`, slack sheet snaps and rings elastically,
 * which leaves no mark.
 */
export function watchWrinkles(
  model: Model,
  earlier: readonly Sighting[],
  frame: Frame,
  gaps?: readonly Gap[],
  moving = false,
): readonly Sighting[] {
  if (isTorn(model, frame)) return earlier;
  const kept = earlier.filter(
    ({ quad }) => frame.cells[FRAME_CELL.stride * quad * model.layers + FRAME_CELL.intact] === 1,
  );
  const wrinkle = gaps && highestWrinkle(model, frame, gaps, moving ? YIELDED : 0);
  if (!wrinkle || wrinkle.height <= (kept.at(-1)?.height ?? 0)) return kept;
  return [...kept, { ...wrinkle, step: frame.step, position: centreOf(model, frame, wrinkle.quad) }];
}

const percent = (share: number): string => `${(100 * share).toFixed(1).replace(/\.0$/, '')} %`;

/** Says whether the part forms. `frame` is the last one, and a run that `failed` did not reach its end. */
export function judge(model: Model, evidence: Evidence, frame: Frame, failed: boolean): Omit<Verdict, 'doubts'> {
  const { history, crack, crackStep, wrinkles } = evidence;
  const limits = limitsOf(model.scene);
  const thinningIn = (row: HistoryRow): number => Math.max(0, 1 - row.minThickness / model.thickness);
  const whole = history.findLast((row) => row.step < crackStep);
  const thinning = whole ? thinningIn(whole) : 0;
  const wrinkleHeight = wrinkles.at(-1)?.height ?? 0;
  const rowAt = (step: number): HistoryRow => history.find((row) => row.step >= step) ?? history[history.length - 1];

  const during = (row: HistoryRow, travel?: number): string => {
    const tool = model.stages[row.stage].leadTool;
    travel ??= row.tools[tool].travel;
    return `${travel.toFixed(Math.abs(travel) < 10 ? 2 : 1)} mm of ${tool} travel`;
  };

  const steps = new Map<Finding, number>();
  const sentences: string[] = [];
  /** Lists a finding, and returns the words for when it happened. */
  const find = (kind: Finding['kind'], row: HistoryRow, position: Vector3, travel?: number): string => {
    const tool = model.stages[row.stage].leadTool;
    steps.set({ kind, tool, travel: travel ?? row.tools[tool].travel, position }, row.step);
    return during(row, travel);
  };

  const wrinkle = wrinkles.find(({ height }) => height > limits.wrinkleHeight);
  if (wrinkle) {
    const [row, peak] = [wrinkle, wrinkles[wrinkles.length - 1]].map(({ step }) => rowAt(step));
    const position = moved(model.placement, wrinkle.position);
    sentences.push(
      `By ${find('wrinkles', row, position)} the sheet wrinkles ${describePlace(model, row, position)}.`,
      `The waves reach ${wrinkleHeight.toFixed(2)} mm at ${during(peak)}; the limit is ${limits.wrinkleHeight.toFixed(2)} mm.`,
    );
  }
  if (crack) {
    const row = rowAt(crackStep);
    const when = find('tears', row, crack.position, crack.travel);
    sentences.push(`At ${when} the sheet tears ${describePlace(model, row, crack.position)}.`);
  } else if (whole && thinning > limits.thinning) {
    const position = moved(model.placement, thinnestPlace(model, frame));
    const when = find('thins', history.find((row) => thinningIn(row) > limits.thinning) ?? whole, position);
    sentences.push(
      `The sheet thins by ${percent(thinning)} ${describePlace(model, whole, position)}.`,
      `It passes the limit of ${percent(limits.thinning)} at ${when}.`,
    );
  }

  const findings = [...steps.keys()];
  const [fault] = [...model.faults.map((text) => ({ step: -1, text })), ...evidence.faults].sort(
    (a, b) => a.step - b.step,
  );
  // What comes first is what must be cured: wrinkles that jam in the die also tear the wall.
  const first = findings.at(0);
  const isSound = !fault || (first && first.kind !== 'thins' && (steps.get(first) ?? 0) <= fault.step);
  const outcome = isSound ? (first?.kind ?? (failed ? 'unknown' : 'forms')) : 'unknown';
  if (!isSound)
    sentences.unshift(
      `The press does not work as it should, so this run cannot tell whether the part forms. ${fault.text}`,
    );
  else if (outcome === 'unknown') sentences.push('The run did not reach its end. Until then, the sheet held.');
  if (outcome === 'forms') {
    sentences.push(
      `The sheet thins by at most ${percent(thinning)}, within the limit of ${percent(limits.thinning)}, and no ` +
        `wrinkle is higher than the limit of ${limits.wrinkleHeight.toFixed(2)} mm.`,
    );
  }
  return {
    outcome: failed && outcome === 'thins' ? 'unknown' : outcome,
    text: sentences.join(' '),
    thinning,
    wrinkleHeight,
    findings: findings.toSorted((a, b) => (steps.get(a) ?? 0) - (steps.get(b) ?? 0)),
  };
}
