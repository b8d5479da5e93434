import { stretchedSheet } from '../src/bench/cases.ts';
import { stretchWorkload } from '../src/bench/stretch.ts';
import { median } from '../src/bench/timing.ts';
import { cpuTrial, gpuTrial } from '../src/bench/trial.ts';
import type { Gpu } from '../src/solver/gpu/device.ts';
import { stretchInCalculix } from './calculix.ts';
import { HILL_OVER_MISES } from './deck.ts';
import { bounded, nanoseconds, type Row } from './rows.ts';

/** Every point has yielded by the end of the short run, so the steps between the two are all plastic. */
const STEPS = { short: 150, long: 550 };

/** The most by which any point's plastic thinning may differ from CalculiX's mean. */
const AGREEMENT = 0.02;

/** Of all the process's threads, so a software adapter's workers count. */
function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** The stretch case from rest, in CalculiX and on both back ends in turn. */
export async function peerRows(gpu: Gpu, side = 60, repeats = 3): Promise<Row[]> {
  const elements = side * side;
  const workload = stretchWorkload(stretchedSheet('shell'), elements);
  const onGpu = await gpuTrial(workload, gpu);
  const trials = [onGpu, cpuTrial(workload)];
  const costs: number[][] = [[], []];
  const peerCosts: number[] = [];
  let [version, peerStrain, apart] = ['', NaN, 0];
  try {
    for (let repeat = 0; repeat < repeats; repeat++) {
      const [short, long] = [stretchInCalculix(side, STEPS.short), stretchInCalculix(side, STEPS.long)];
      if (!(Math.min(...short.plasticStrains) > 0)) throw new Error('The short run in CalculiX is still elastic.');
      peerCosts.push((long.cpuSeconds - short.cpuSeconds) / (long.steps - short.steps) / elements);
      version = long.version;
      peerStrain = long.plasticStrains.reduce((sum, strain) => sum + strain, 0) / elements;
      for (const [k, trial] of trials.entries()) {
        trial.restart();
        await trial.time(STEPS.short);
        costs[k].push((await trial.time(STEPS.long - STEPS.short, cpuSeconds)) / (STEPS.long - STEPS.short) / elements);
        const { points } = await trial.backend.readState();
        const { size, at } = workload.model.law.point;
        for (let point = at.plasticStrain; point < points.length; point += size) {
          apart = Math.max(apart, Math.abs(points[point] / HILL_OVER_MISES / peerStrain - 1));
        }
      }
    }
  } finally {
    onGpu.backend.dispose();
  }
  if (!(apart <= AGREEMENT))
    throw new Error(`The plastic strain differs from CalculiX's ${peerStrain} by ${apart} of it.`);

  const [wgsl, f64, peer] = [...costs, peerCosts].map(median);
  const against = (cost: number): string =>
    `${nanoseconds(cost)} against ${nanoseconds(peer)} of CPU time an element-step`;
  return [
    {
      measure: 'WGSL shell against CalculiX C3D8R, stretch case, per CPU-second',
      // A graphics card's work is in no CPU-second.
      ...(gpu.software ? bounded(peer / wgsl, 'at least', 8) : { measured: 'only for a software adapter' }),
      from: against(wgsl),
    },
    {
      measure: 'CPU back end against CalculiX, stretch case',
      ...bounded(peer / f64, 'at least', 4),
      from: against(f64),
    },
    {
      measure: 'Plastic strain against CalculiX, worst point of either back end',
      measured: `${(100 * apart).toFixed(2)} % apart`,
      from: `${peerStrain.toPrecision(3)} in CalculiX ${version} after ${STEPS.long} steps`,
    },
  ];
}
