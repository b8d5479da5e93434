import { expect, test } from 'vitest';
import { seedFor, workloadOf } from '../../src/bench/cases.ts';
import { cupSeed, cupWorkload } from '../../src/bench/cup.ts';
import { STRAIN_A_STEP } from '../../src/bench/stretch.ts';
import { cpuTrial, difference, flowingShare, gpuTrial } from '../../src/bench/trial.ts';
import { STEADY_STEPS } from '../../src/bench/workload.ts';
import { TOOL_MOTION } from '../../src/model/records.ts';
import { gpu } from '../support/gpu.ts';

test.each([
  ['shell', STEADY_STEPS],
  ['solid', STEADY_STEPS],
  ['fields', STEADY_STEPS],
] as const)('every point of %s flows, in the first step and in step %i', async (model, last) => {
  const workload = workloadOf({ model, elements: 32, seed: await seedFor(model) });
  const { backend } = cpuTrial(workload);
  const { size, at } = workload.model.law.point;
  const strains = async () => (await backend.readState()).points.filter((_, k) => k % size === at.plasticStrain);
  for (const skipped of [0, last - 2]) {
    await backend.step(skipped);
    const before = await strains();
    await backend.step(1);
    const gains = (await strains()).map((strain, k) => (strain - before[k]) / STRAIN_A_STEP);
    // Von Mises would gain twice the strain of a step.
    expect(Math.min(...gains)).toBeGreaterThan(1);
    expect(Math.max(...gains)).toBeLessThan(3);
  }
});

test('copies of the cup are drawn as the one cup is, on either back end', async () => {
  const seed = await cupSeed(150);
  const [one, three] = [150, 450].map((elements) => cupWorkload(150, elements, seed));
  expect(three.model.elementCount).toBe(3 * one.model.elementCount);
  const trials = [cpuTrial(one), cpuTrial(three), await gpuTrial(three, await gpu())];
  const [single, reference, answer] = await Promise.all(trials.map((trial) => trial.answer(50)));
  expect(flowingShare(single)).toBeGreaterThan(0.4);
  expect(difference(reference, single)).toBeLessThan(1e-5);
  expect(difference(answer, reference)).toBeLessThan(0.01);

  const [alone, , together] = await Promise.all(trials.map(async ({ backend }) => (await backend.survey()).tools));
  const punch = one.model.tools.findIndex(({ name }) => name === 'punch') * TOOL_MOTION.size;
  const { impulse, travel } = TOOL_MOTION.at;
  expect(together[punch + impulse] / alone[punch + impulse]).toBeCloseTo(3, 1);
  expect(together[punch + travel]).toBeCloseTo(50 * one.setup.stage.toolAdvanceLimit, 4);

  // The comparison notices a back end that is one step in fifty out.
  trials[0].restart();
  expect(difference(await trials[0].answer(49), single)).toBeGreaterThan(0.01);
  trials[2].backend.dispose();
});
