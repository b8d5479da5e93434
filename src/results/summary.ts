import type { Model } from '../model/model.ts';
import { accuracyOf } from '../model/plan.ts';
import { doubtsAbout } from './doubts.ts';
import type { Frame } from './frame.ts';
import { judgeInertia, type Judged } from './inertia.ts';
import type { HistoryRow, Summary } from './types.ts';
import { judge, type Evidence } from './verdict.ts';

/** What a run recorded. */
export interface RunRecord extends Evidence {
  readonly warnings: readonly string[];
  /** The first row, and the largest excess in mm, at which the sheet was thicker than the gap between punch and die. */
  readonly pinch: { readonly row: HistoryRow; readonly excess: number } | null;
}

type Circumstances = Pick<Summary, 'backend' | 'adapter' | 'software' | 'seconds' | 'error'>;

/** Past these, the result is doubtful. */
const DOUBTFUL = { kineticRatio: 0.05, hourglassRatio: 0.05, balanceError: 0.03, thinnest: 0.25 };

export function summarise(model: Model, record: RunRecord, frame: Frame, circumstances: Circumstances): Summary {
  const { history, crack } = record;
  const { error, backend, adapter, software, seconds } = circumstances;
  const last = history.at(-1);
  const judged = judgeInertia(model, history, record.crackStep);
  const energy = energyMeasures(history, judged);
  const tools = Object.keys(model.scene.tools).map((name) => {
    const peakForce = history.reduce((peak, row) => Math.max(peak, row.tools[name].force), 0);
    return [name, { travel: last?.tools[name].travel ?? 0, peakForce }] as const;
  });
  const figures: Omit<Summary, 'verdict'> = {
    version: 1,
    ...(error === undefined ? { status: crack ? 'cracked' : 'completed' } : { status: 'failed', error }),
    backend,
    adapter,
    software,
    elements: model.elementCount,
    steps: last?.step ?? 0,
    seconds,
    tools: Object.fromEntries(tools),
    thickness: { min: last?.minThickness ?? model.thickness, max: last?.maxThickness ?? model.thickness },
    maxDamage: last?.maxDamage ?? 0,
    crack,
    energy,
    warnings: [...model.warnings, ...record.warnings, ...runWarnings(model, record, energy, judged)],
  };
  const verdict = judge(model, record, frame, error !== undefined);
  return { ...figures, verdict: { ...verdict, doubts: doubtsAbout(model, frame, verdict, figures) } };
}

function energyMeasures(history: readonly HistoryRow[], { forming, worst }: Judged): Summary['energy'] {
  const last = history.at(-1);
  if (!last) return { kineticRatio: 0, hourglassRatio: 0, balanceError: 0 };
  const stored = last.internalEnergy + last.kineticEnergy + last.hourglassEnergy + last.contactEnergy;
  return {
    kineticRatio: worst?.ratio ?? 0,
    hourglassRatio: Math.max(0, ...forming.map((row) => row.hourglassEnergy / row.internalEnergy)),
    balanceError: last.externalWork > 0 ? Math.abs(last.externalWork - stored) / last.externalWork : 0,
  };
}

function runWarnings(
  model: Model,
  { history, pinch, crack }: RunRecord,
  energy: Summary['energy'],
  { worst }: Judged,
): string[] {
  const percent = (share: number): string => `${(100 * share).toFixed(1)} %`;
  const warnings: string[] = [];
  // A run that was cut short before the sheet had taken up much work says nothing about inertia.
  const underWay = crack !== null || (history.at(-1)?.step ?? 0) > model.stages[0].steps / 2;
  if (underWay && worst && worst.ratio > DOUBTFUL.kineticRatio) {
    const { stage, closing } = worst.row;
    const accuracy = accuracyOf(model.scene, stage) * Math.sqrt(worst.ratio / 0.02);
    const isAlone =
      model.stages.filter(({ type }) => type === 'form').length === 1 && !('accuracy' in model.scene.stages[stage]);
    warnings.push(
      `Inertia affects this result: kinetic energy reached ${percent(energy.kineticRatio)} of the internal energy` +
        `${closing ? ' while the tools closed' : ''}. Raise ${isAlone ? 'solver' : `stages.${stage}`}.accuracy to about ${Math.min(accuracy, 100).toPrecision(2)}, which takes more steps.`,
    );
  }
  if (energy.hourglassRatio > DOUBTFUL.hourglassRatio) {
    warnings.push(
      `Hourglass energy reached ${percent(energy.hourglassRatio)} of the internal energy: the strain varies too much ` +
        'within single elements, so forces and thinning are doubtful. Lower blank.mesh.size.',
    );
  }
  if (energy.balanceError > DOUBTFUL.balanceError) {
    warnings.push(
      `${percent(energy.balanceError)} of the tools' work is not accounted for, so the result is doubtful. ` +
        'Raise solver.accuracy.',
    );
  }
  if (pinch) {
    const { leadTool } = model.stages[pinch.row.stage];
    warnings.push(
      `From ${pinch.row.tools[leadTool].travel.toFixed(1)} mm of travel the sheet is thicker than the gap between its ` +
        `tools, by up to ${pinch.excess.toFixed(2)} mm. A real press would iron it; shells cannot, so from there on ` +
        'the force is too low and the wall too thick and too short.',
    );
  }
  const stalled = model.scene.blank.material.damage && stallRow(history, model.law.critical);
  if (stalled) {
    const travel = stalled.tools[model.stages[stalled.stage].leadTool].travel;
    const field = model.scene.blank.material.micromorphic?.damage;
    warnings.push(
      `From ${travel.toPrecision(3)} mm of travel damage stalled while an element kept stretching, so a crack comes too ` +
        (field
          ? 'late or never. The damage field causes this: lower its modulus, or add the plasticStrain field.'
          : 'late or never. Check the damage constants.'),
    );
  }
  const thinnest = (history.at(-1)?.minThickness ?? model.thickness) / model.thickness;
  if (!crack && !stalled && thinnest < DOUBTFUL.thinnest) {
    warnings.push(
      `The sheet necked to ${percent(thinnest)} of its thickness without cracking; a real sheet would have torn. ` +
        (model.law.point.fields.damage.stored ? 'Check the damage constants.' : 'The material has no damage law.'),
    );
  }
  return warnings;
}

/** The first row from which the thinnest element loses a further 30 % while damage grows by under 3 % of the critical. */
function stallRow(history: readonly HistoryRow[], critical: number): HistoryRow | undefined {
  const whole = history.filter((row) => row.removedElements === 0 && row.maxDamage > 0 && row.maxDamage < critical);
  return whole.find((row, k) => {
    const later = whole.slice(k).find(({ minThickness }) => minThickness < 0.7 * row.minThickness);
    return later !== undefined && later.maxDamage - row.maxDamage < 0.03 * critical;
  });
}
