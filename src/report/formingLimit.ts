// This module brings in the laboratory, so the app loads it on demand. What the rest needs is in limit.ts.
import { limitCurve, type LimitPoint } from '../lab/limits/index.ts';
import { laboratoryLaw, virginState } from '../lab/paths/state.ts';
import { directionsOf } from '../lab/paths/surface.ts';
import { column } from '../lab/paths/table.ts';
import { range } from '../layout/wgsl.ts';
import type { Model } from '../model/model.ts';
import { UNDRIVEN_DURATION } from '../model/plan.ts';
import type { Scene } from '../scene/schema.ts';
import { messageOf } from './format.ts';
import type { FormingLimit, LimitPoints } from './limit.ts';

/** Minor over major strain: from uniaxial tension at r = 4 to equibiaxial tension. */
const RATIOS = range(19).map((i) => (i - 8) / 10);
/** About what the critical place of a part gains in a forming stage. Only the order of the rate matters. */
const STAGE_STRAIN = 0.3;
const ADVICE = 'Give the material a formingLimit table.';

/** A scene with its press as rehearsed, which tells how long a draw to home takes. */
export type Process = Pick<Model, 'scene' | 'strokes'>;

/** 1/s, in the quickest forming stage. A return stroke forms nothing. */
function strainRate({ strokes }: Process): number {
  const durations = strokes.flatMap(({ kind, tools }) => {
    const times = tools.map(({ drive }) => (drive && 'travel' in drive ? drive.travel / drive.speed : 0));
    return kind === 'form' && Math.max(...times) > 0 ? Math.max(...times) : [];
  });
  return Number((STAGE_STRAIN / (durations.length > 0 ? Math.min(...durations) : UNDRIVEN_DURATION)).toPrecision(1));
}

function largestRValue({ blank: { material, temperature } }: Scene): number | undefined {
  if (material.law) return undefined;
  const law = laboratoryLaw(material, false, temperature);
  const largest = Math.max(...column(directionsOf(law, virginState(law, 0)), 'rValue').values);
  return largest > 0 ? largest : undefined;
}

/** Where fracture turns the curve back on itself, the lower branch counts. */
function lowerBranch(curve: readonly LimitPoint[]): LimitPoints {
  const isAbove = (point: LimitPoint, other: LimitPoint): boolean =>
    (point.ratio - other.ratio) * (point.minorStrain - other.minorStrain) <= 0 && point.majorStrain > other.majorStrain;
  return curve
    .filter((point) => !curve.some((other) => isAbove(point, other)))
    .map(({ minorStrain, majorStrain }) => [minorStrain, majorStrain]);
}

function computed(process: Process): FormingLimit {
  const { scene } = process;
  const { material, temperature } = scene.blank;
  const rate = strainRate(process);
  const curve = limitCurve(material, { ratios: RATIOS, rate, temperature });
  if (!curve.some(({ ratio }) => ratio === 0) || curve.length < 2) {
    return { reason: `The material neither necks nor breaks in plane strain, so it has no limit curve. ${ADVICE}` };
  }
  const conditions = [
    'along the rolling direction',
    ...(material.viscosity ? [`at a strain rate of ${rate}/s`] : []),
    ...(material.thermal && temperature !== undefined
      ? [`at ${scene.heat ? 'the initial ' : ''}${temperature} °C`]
      : []),
  ];
  const fracture = curve.some((point) => point.fracture) ? ', or fracture where that comes first' : '';
  return {
    points: lowerBranch(curve),
    source: `Computed, not measured: necking by the modified maximum force criterion${fracture}, ${conditions.join(', ')}.`,
  };
}

/** The material's own table, or else the curve of its law under the scene's conditions. It may take a second. */
export function formingLimitOf(process: Process): FormingLimit {
  const { scene } = process;
  const { formingLimit, law } = scene.blank.material;
  const rValue = largestRValue(scene);
  if (formingLimit) return { points: formingLimit.points, source: "The material's own table.", rValue };
  if (law) return { reason: `No limit curve can be computed for a law that is written in WGSL. ${ADVICE}` };
  try {
    return { ...computed(process), rValue };
  } catch (error) {
    return { reason: `No limit curve could be computed: ${messageOf(error)}. ${ADVICE}`, rValue };
  }
}
