import type { Law } from '../material/law.ts';
import { dot, inMaterialAxes } from './control.ts';
import { GAUGE } from './mixedStep.ts';
import type { Station } from './trace.ts';

/** Stands for the infinite r-value of flow that keeps the thickness. */
const LARGEST_R_VALUE = 1000;
/** Plastic strain is total less elastic strain, so in f32 its direction shows only beyond this share of the latter. */
const RESOLVED_FLOW = 0.005;

export interface PointRow {
  /** Logarithmic strain along the loading axis. */
  readonly strain: number;
  /** Cauchy stress along the loading axis, MPa. At failure it is the last stress that the point carried. */
  readonly stress: number;
  /** The accumulated plastic strain p. */
  readonly plasticStrain: number;
  /**
   * Saanouni's damage outruns any step as it nears 1. Past about 0.9 it grows in jumps between elastic stretches, so the
   * strain and stress at failure depend on the steps; the plastic strain does not.
   */
  readonly damage: number;
  /**
   * The ratio of width to thickness plastic strain rate, since the row before. A row with too little flow to measure,
   * as in the elastic range, takes the ratio of the flow that follows; a point that stays elastic gives 0. Flow that
   * keeps the thickness, as isotropic shear does, gives 1000.
   */
  readonly rValue: number;
}

/** The rows of a point in plane stress that was loaded at `angle` degrees to the rolling direction. */
export function pointRows(law: Law, stations: readonly Station[], angle: number): PointRow[] {
  const axial = inMaterialAxes({ 11: 1 }, angle, 'stress');
  const ratios = rValues(law, stations, angle);
  return stations.map(({ strain, gauge, plasticStrain, damage }, i) => {
    const stress = dot(axial, gauge.subarray(GAUGE.at.stress));
    return { strain, stress, plasticStrain, damage, rValue: ratios[i] };
  });
}

function rValues(law: Law, stations: readonly Station[], angle: number): number[] {
  const { young, poisson } = law;
  const across = inMaterialAxes({ 22: 1 }, angle, 'strain');
  const ratios: number[] = [];
  const flow = new Float64Array(3);
  let elastic = [0, 0, 0];
  let measuredAt = 0;
  let ratio = 0;
  stations.forEach(({ gauge, point, plasticStrain }, row) => {
    const [s11, s22, s12] = point.subarray(law.point.at.stress);
    const before = elastic;
    elastic = [s11 - poisson * s22, s22 - poisson * s11, 2 * (1 + poisson) * s12].map((stress) => stress / young);
    if (plasticStrain === measuredAt) return;
    for (const i of flow.keys()) flow[i] += gauge[GAUGE.at.strain + i] - (elastic[i] - before[i]);
    if (plasticStrain - measuredAt <= RESOLVED_FLOW * Math.hypot(...elastic)) return;

    const width = dot(flow, across);
    const thickness = -flow[0] - flow[1];
    ratio = Math.abs(width) < LARGEST_R_VALUE * Math.abs(thickness) ? width / thickness : LARGEST_R_VALUE;
    while (ratios.length <= row) ratios.push(ratio);
    measuredAt = plasticStrain;
    flow.fill(0);
  });
  return stations.map((_, row) => ratios[row] ?? ratio);
}
