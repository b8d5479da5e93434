import type { Model } from '../../model/model.ts';
import { PALETTE, type Plot } from '../../report/plot.ts';
import type { Frame } from '../../results/frame.ts';
import type { HistoryRow, Summary } from '../../results/types.ts';
import { isTree, shown } from '../../scene/faults.ts';
import type { Scene } from '../../scene/schema.ts';
import { bytesOf } from '../run/film.ts';
import type { Run } from '../run/run.ts';

/** The first colour is the present run's. */
const COLOURS = PALETTE.slice(1);
/** A larger run leaves its curves, but not its shape. */
const LARGEST_FRAME = 8 * 2 ** 20;

/** What is kept of a finished run, to compare later ones with. */
export interface EarlierRun {
  /** Counts the runs that have been kept. */
  readonly number: number;
  readonly colour: string;
  readonly scene: Scene;
  readonly history: readonly HistoryRow[];
  readonly summary: Summary;
  /** Enough for the curves. With a `frame`, it has the mesh too. */
  readonly model: Model;
  readonly frame?: Frame;
  readonly overlaid: boolean;
}

/** The runs with `run` added, newest first, if it has a result. A run of the same scene replaces its twin. */
export function withRun(earlier: readonly EarlierRun[], run: Run): readonly EarlierRun[] {
  const [summary, frame, { model }] = [run.summary.value, run.frame.value, run];
  if (!summary || !frame || summary.verdict.outcome === 'unknown') return earlier;
  const others = earlier.filter(({ scene }) => differences(scene, model.scene).length > 0).slice(0, COLOURS.length - 1);
  const isSmall = bytesOf(frame) <= LARGEST_FRAME;
  const [positions, directors, quads] = [new Float64Array(), new Float64Array(), new Uint32Array()];
  const kept: EarlierRun = {
    number: (earlier.at(0)?.number ?? 0) + 1,
    colour: COLOURS.find((colour) => others.every((other) => other.colour !== colour)) ?? COLOURS[0],
    scene: model.scene,
    history: run.history.value,
    summary,
    model: {
      ...model,
      meshes: undefined,
      tools: model.tools.map((tool) => ({ ...tool, surface: undefined })),
      ...(!isSmall && { positions, directors, quads }),
    },
    frame: isSmall ? frame : undefined,
    overlaid: true,
  };
  return [kept, ...others];
}

/** The values in which `scene` differs from `other`, each as its path and its value in `scene`. */
export function differences(scene: unknown, other: unknown, path = ''): string[] {
  const isBranch = (node: unknown): node is Record<string, unknown> => isTree(node) || Array.isArray(node);
  if (!isBranch(scene) || !isBranch(other)) return scene === other ? [] : [`${path} = ${shown(scene ?? null)}`];
  // Two materials differ in everything, which their names say best.
  if (path === 'blank.material' && scene.name !== other.name) return [`${path} = ${shown(scene.name ?? null)}`];
  const keys = new Set([...Object.keys(scene), ...Object.keys(other)]);
  return [...keys].flatMap((key) => differences(scene[key], other[key], path ? `${path}.${key}` : key));
}

/** The plot with the lines of earlier runs' plots under its own. */
export function overlay(
  plot: Plot,
  earlier: readonly EarlierRun[],
  plotOf: (run: EarlierRun) => Plot | undefined,
): Plot {
  let { max } = plot.x;
  const under = earlier.flatMap((run) => {
    const other = run.overlaid ? plotOf(run) : undefined;
    const factor = other && conversion(other.y.unit, plot.y.unit);
    if (!other || !factor) return [];
    max &&= Math.max(max, other.x.max ?? 0);
    return other.series
      .filter(({ style }) => style === 'line')
      .map(({ x, y }, k) => ({
        label: `Run ${run.number}`,
        x,
        y: Array.from(y, (value) => factor * value),
        colour: run.colour,
        style: 'dashed' as const,
        unlisted: k > 0,
      }));
  });
  if (under.length === 0) return plot;
  const own = plot.series.map((series) =>
    series.unlisted ? { ...series, label: 'This run', unlisted: false } : series,
  );
  return { ...plot, x: { ...plot.x, max }, series: [...under, ...own] };
}

/** The factor from one unit to another; undefined between different quantities. */
function conversion(from: string, to: string): number | undefined {
  return from === to ? 1 : from === `k${to}` ? 1000 : to === `k${from}` ? 0.001 : undefined;
}
