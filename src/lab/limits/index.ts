import { range } from '../../layout/wgsl.ts';
import { InputError } from '../../scene/errors.ts';
import { sentence, shown } from '../../scene/faults.ts';
import type { Material } from '../../scene/materialSchema.ts';
import { listed } from '../../scene/suggest.ts';
import { temperatureFaults } from '../../scene/thermalChecks.ts';
import { laboratoryLaw, stepScale } from '../paths/state.ts';
import { grooveStage } from './groove.ts';
import { hill, maximumForce, neckingStage, swift } from './necking.ts';
import { Sheet, STEP, type Stage } from './sheet.ts';

/** `mk` is Marciniak-Kuczynski and `mmfc` the modified maximum force criterion. */
export const LIMIT_CRITERIA = ['hill', 'swift', 'mk', 'mmfc', 'fracture'] as const;
export type LimitCriterion = (typeof LIMIT_CRITERIA)[number];

export interface LimitOptions {
  /** Default `mmfc`. `mk` takes several times longer than the others. */
  readonly criterion?: LimitCriterion;
  /** The major strain's axis, in degrees from the rolling direction. Default 0. */
  readonly angle?: number;
  /** The major strain's rate, 1/s. Default 0.001. */
  readonly rate?: number;
  /** °C. By default the material's constants are taken as written. */
  readonly temperature?: number;
  /** For `mk`: the groove's thickness over the sheet's. Default 0.99. */
  readonly imperfection?: number;
  /** The paths, as minor over major strain: above −1, up to 1. Default −0.5 to 1 in steps of 0.1. */
  readonly ratios?: readonly number[];
}

/** Logarithmic strains that stay after unloading. */
export interface LimitPoint {
  readonly ratio: number;
  readonly minorStrain: number;
  readonly majorStrain: number;
  /** Whether the damage law breaks the sheet here, before the criterion finds a neck. */
  readonly fracture: boolean;
}

const RATIOS = range(16).map((i) => (i - 5) / 10);

/**
 * The forming limit curve under proportional straining, in the order of `ratios`. A path has no point if it meets no
 * limit by a major strain of 2, nor under `hill` if its ratio is positive. `progress` takes the share that is done.
 */
export function limitCurve(
  material: Material,
  options: LimitOptions = {},
  progress?: (share: number) => void,
): LimitPoint[] {
  const { criterion, angle, rate, imperfection, ratios } = checked(material, options);
  const law = laboratoryLaw(material, false, options.temperature);
  const necks: Record<LimitCriterion, (sheet: Sheet) => Stage | undefined> = {
    hill: (sheet) => neckingStage(sheet, hill),
    swift: (sheet) => neckingStage(sheet, swift),
    mk: (sheet) => grooveStage(sheet, imperfection, angle % 90 === 0),
    mmfc: (sheet) => neckingStage(sheet, maximumForce),
    fracture: () => undefined,
  };
  // The search for the worst groove repeats every path some twenty times.
  const step = STEP * Math.max(stepScale(law), criterion === 'mk' ? 0.5 : 0);
  return ratios.flatMap((ratio, i) => {
    progress?.(i / ratios.length);
    if (criterion === 'hill' && ratio > 0) return [];
    const sheet = new Sheet(law, ratio, angle, rate, step);
    const neck = necks[criterion](sheet);
    const stage = neck ?? (material.damage && sheet.fracture());
    if (!stage) return [];
    const [majorStrain, minorStrain] = sheet.permanentStrain(stage);
    return { ratio, minorStrain, majorStrain, fracture: !neck };
  });
}

function checked(material: Material, options: LimitOptions): Required<Omit<LimitOptions, 'temperature'>> {
  const { criterion = 'mmfc', angle = 0, rate = 0.001, imperfection = 0.99, ratios = RATIOS, temperature } = options;
  const demand = (met: boolean, name: string, value: unknown, advice: string): void => {
    if (!met) throw new InputError(`${name} is ${shown(value)}; ${advice}`);
  };
  demand(LIMIT_CRITERIA.includes(criterion), 'criterion', criterion, `use ${listed(LIMIT_CRITERIA, 'or')}`);
  demand(Number.isFinite(angle), 'angle', angle, 'give the degrees from the rolling direction as a number');
  demand(rate >= 1e-12 && rate <= 1e9, 'rate', rate, 'give a positive strain rate in 1/s, from 1e-12 to 1e9');
  const thinner = imperfection >= 0.5 && imperfection < 1;
  demand(thinner, 'imperfection', imperfection, "give the groove's thickness over the sheet's, from 0.5 to under 1");
  for (const ratio of ratios) demand(ratio > -1 && ratio <= 1, 'a ratio', ratio, 'it must be above −1 and at most 1');
  const fault = temperatureFaults(['temperature'], material, temperature).at(0);
  if (fault) throw new InputError(sentence(fault));
  return { criterion, angle, rate, imperfection, ratios };
}
