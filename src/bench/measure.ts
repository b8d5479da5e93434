import type { Assembly } from '../model/model.ts';
import { recordsFor } from '../model/records.ts';
import type { Gpu } from '../solver/gpu/device.ts';
import { deviceBytes } from '../solver/gpu/memory.ts';
import { countCommands, stepBytes } from '../solver/gpu/profile.ts';
import { type Case, workloadOf } from './cases.ts';
import type { CpuSide } from './cpuSide.ts';
import { AGREEMENT, type Measurement, type Speed } from './report.ts';
import { interleave, type Sampling, type Timing } from './timing.ts';
import { difference, flowingShare, gpuTrial } from './trial.ts';

/** The steps over which the answers are compared. */
const checkSteps = (elements: number): number => Math.min(Math.max(Math.ceil(100_000 / elements), 4), 100);

/** A sheet with less flow than this is mostly elastic, and cheaper to step. The base of a cup does not flow. */
const LEAST_FLOWING = 0.3;

/** A measurement, and what the same model would need at another size. */
export interface Measured {
  readonly measurement: Measurement;
  readonly forecast: (elements: number) => { seconds: number; bytes: number };
}

/** Compares the back ends' answers on one case, times them in turn, and then profiles the GPU. */
export async function measure(which: Case, gpu: Gpu, cpu: CpuSide, sampling: Sampling): Promise<Measured> {
  const start = performance.now();
  const workload = workloadOf(which);
  const buildSeconds = (performance.now() - start) / 1000;
  const { model } = workload;
  const elements = model.elementCount;
  const trial = await gpuTrial(workload, gpu);
  try {
    const opening = performance.now();
    await cpu.open(which);
    const openSeconds = (performance.now() - opening) / 1000;
    const answer = await trial.answer(checkSteps(elements));
    const reference = await cpu.answer(checkSteps(elements));
    const flowing = flowingShare(reference);
    if (flowing < LEAST_FLOWING) throw new Error(`only ${Math.round(100 * flowing)} % of the elements flow`);
    const [onGpu, onCpu] = await interleave([trial, cpu], sampling);

    await trial.makeRoom(onGpu.steps);
    const { dispatches, reads } = await countCommands(gpu.device, () => trial.backend.step(onGpu.steps));
    await trial.requireIntact();
    await cpu.requireIntact();
    await trial.makeRoom(onGpu.steps);
    const { kernels, encodeSeconds } = await trial.backend.profile(onGpu.steps);

    const apart = difference(answer, reference);
    const measurement = {
      model: which.model,
      elements,
      gpu: speedOf(onGpu, elements),
      cpu: speedOf(onCpu, elements),
      speedUp: onCpu.median / onGpu.median,
      difference: apart,
      agrees: apart <= AGREEMENT,
      flowingShare: flowing,
      kernels,
      deviceBytes: deviceBytes(model),
      bytesPerElementStep: stepBytes(model) / elements,
      dispatchesPerStep: dispatches / onGpu.steps,
      hostReads: reads,
      encodeSecondsPerStep: encodeSeconds,
    };
    // The f64 back end holds the state once, and each side makes it once more in passing.
    const bytes = measurement.deviceBytes + 3 * stateBytes(model);
    const forecast: Measured['forecast'] = (other) => {
      const scale = other / elements;
      // Warming up and profiling are worth about three repeats, and filling the device about as much as the host.
      const stepping = [onGpu, onCpu].map(
        ({ median }) =>
          checkSteps(other) * scale * median + (sampling.repeats + 3) * Math.max(scale * median, sampling.seconds),
      );
      return { seconds: scale * (buildSeconds + 3 * openSeconds) + stepping[0] + stepping[1], bytes: scale * bytes };
    };
    return { measurement, forecast };
  } finally {
    trial.backend.dispose();
    await cpu.close();
  }
}

function speedOf({ median, steps, repeats }: Timing, elements: number): Speed {
  return { elementStepsPerSecond: elements / median, stepsPerRepeat: steps, secondsPerStep: repeats };
}

function stateBytes({ law, nodeCount, elementCount, layerPoints }: Assembly): number {
  const { node, section } = recordsFor(law);
  return 8 * (nodeCount * node.size + elementCount * (section.size + layerPoints * law.point.size));
}
