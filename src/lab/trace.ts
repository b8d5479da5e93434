import type { Law } from '../material/law.ts';
import { rounded } from '../scene/faults.ts';
import type { Gpu } from '../solver/gpu/device.ts';
import type { Control } from './control.ts';
import { createGpuRig } from './gpuRig.ts';
import { GAUGE, type Sample } from './mixedStep.ts';
import { BATCH_LEGS, createCpuRig } from './rig.ts';

/** A leg that holds an event is taken again in `PARTS` parts, and so is the part that holds it, `LEVELS` deep. */
const PARTS = 8;
const LEVELS = 2;
/** More damage than this in one leg is an event. */
const DAMAGE_STEP = 0.02;
/** The largest misfit that is still a result. The return map's own tolerance can keep a step from doing better. */
const WORST_MISFIT = 2e-4;

/** A sample, with the driving strain at which it was taken and the law's scalars. */
export interface Station extends Sample {
  readonly strain: number;
  readonly plasticStrain: number;
  readonly damage: number;
  readonly failed: boolean;
}

function station(law: Law, sample: Sample, strain: number): Station {
  const { gauge, point } = sample;
  const { at, fields } = law.point;
  if (law.family?.user && !point.every(Number.isFinite)) {
    throw new Error(`the law gave a result that is not a number (NaN) by a strain of ${rounded(strain)}`);
  }
  if (!(gauge[GAUGE.at.misfit] <= WORST_MISFIT && gauge.every(Number.isFinite) && point.every(Number.isFinite))) {
    throw new Error(`no state of the material keeps to the path at a strain of ${rounded(strain)}`);
  }
  const failed = gauge[GAUGE.at.failed] !== 0;
  const damage = failed ? law.critical : fields.damage.stored ? point[at.damage] : 0;
  return { gauge, point, strain, plasticStrain: point[at.plasticStrain], damage, failed };
}

/** First yield, a burst of damage, or failure. */
function isEvent(from: Station, to: Station): boolean {
  return (from.plasticStrain === 0 && to.plasticStrain > 0) || to.damage - from.damage > DAMAGE_STEP || to.failed;
}

/**
 * Takes a virgin point through the driving strains, which may turn back, at `rate` per second, until it fails.
 * Returns a station at zero, one at each strain, and more around events.
 */
export async function trace(
  law: Law,
  control: Control,
  strains: readonly number[],
  rate: number,
  gpu?: Gpu,
): Promise<Station[]> {
  const rig = gpu ? await createGpuRig(law, control, gpu) : createCpuRig(law, control);
  let last = station(law, { gauge: new Float64Array(GAUGE.size), point: new Float64Array(law.point.size) }, 0);
  const stations = [last];
  const ahead = strains.map((strain) => ({ strain, level: 0 }));
  // What follows an event is thrown away, and events come in clusters: so a batch is short after one.
  let length = BATCH_LEGS;
  try {
    while (ahead.length > 0 && !last.failed) {
      const legs = ahead.slice(0, length).map(({ strain }, i) => {
        const change = strain - (i > 0 ? ahead[i - 1] : last).strain;
        return { strain: change, duration: Math.abs(change) / rate };
      });
      length = Math.min(2 * length, BATCH_LEGS);
      for (const sample of await rig.load(last, legs)) {
        const { strain, level } = ahead[0];
        const next = station(law, sample, strain);
        if (level < LEVELS && isEvent(last, next)) {
          const part = (strain - last.strain) / PARTS;
          const parts = Array.from({ length: PARTS }, (_, i) => strain - (PARTS - 1 - i) * part);
          ahead.splice(0, 1, ...parts.map((strain) => ({ strain, level: level + 1 })));
          length = PARTS;
          break;
        }
        ahead.shift();
        stations.push((last = next));
        if (last.failed) break;
      }
    }
  } finally {
    rig.dispose();
  }
  return stations;
}
