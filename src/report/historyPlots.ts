import type { Model } from '../model/model.ts';
import type { Crack, HistoryRow } from '../results/types.ts';
import { curvesOf, plannedTravel } from './curve.ts';
import { capitalise, forceUnit, formatTravel } from './format.ts';
import { PALETTE, type Plot } from './plot.ts';

const ENERGIES = [
  ['internalEnergy', 'Internal'],
  ['contactEnergy', 'Contact'],
  ['kineticEnergy', 'Kinetic'],
  ['hourglassEnergy', 'Hourglass'],
] as const;

/** The tools' work and where it has gone, against press time. A rule marks the start of each later stage. */
export function energyPlot({ scene: { stages } }: Pick<Model, 'scene'>, history: readonly HistoryRow[]): Plot {
  const x = history.map(({ time }) => time);
  const joules = (key: (typeof ENERGIES)[number][0] | 'externalWork'): number[] =>
    history.map((row) => row[key] / 1000);
  return {
    title: 'Energies',
    caption: 'The others should add up to the work, with little of it kinetic or hourglass energy.',
    x: { label: 'Press time', unit: 's', min: 0 },
    y: { label: 'Energy', unit: 'J', including: [0] },
    series: [
      ...ENERGIES.map(([key, label], k) => ({ label, x, y: joules(key), colour: PALETTE[k], style: 'line' as const })),
      { label: 'Work', x, y: joules('externalWork'), colour: 'text', style: 'dashed' },
    ],
    rules: history.flatMap(({ stage }, k) =>
      k > 0 && stage !== history[k - 1].stage ? { axis: 'x', value: x[k - 1], label: stages[stage].type } : [],
    ),
  };
}

/** The force of each tool that leads a stage, against its own travel. If all are fluids, their pressure. */
export function forcePlot(model: Model, history: readonly HistoryRow[], crack: Crack | null): Plot {
  const curves = curvesOf(model, history);
  const isPressure = curves.length > 0 && curves.every(({ area }) => area);
  const unit = forceUnit(Math.max(0, ...curves.map(({ peakForce }) => peakForce)));
  const load = isPressure ? 'pressure' : 'force';
  return {
    title: capitalise(curves.length === 1 ? `${curves[0].tool} ${load}` : `tool ${load}s`),
    x: { label: 'Travel', unit: 'mm', including: [0, ...curves.map(({ tool }) => plannedTravel(model, tool))] },
    y: { label: capitalise(load), unit: isPressure ? 'MPa' : unit.name, including: [0] },
    series: curves.map(({ tool, travel, force, area = 1 }, k) => ({
      label: capitalise(tool),
      x: travel,
      y: force.map((newtons) => newtons / (isPressure ? area : unit.newtons)),
      colour: PALETTE[k % PALETTE.length],
      style: 'line',
      unlisted: curves.length === 1,
    })),
    rules: crack ? [{ axis: 'x', value: crack.travel, label: `Crack at ${formatTravel(crack.travel)}` }] : [],
  };
}
