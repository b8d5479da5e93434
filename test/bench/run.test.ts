import { expect, test } from 'vitest';
import { seedFor, workloadOf } from '../../src/bench/cases.ts';
import { drawSpeedUp } from '../../src/bench/chart.ts';
import { createCpuSide } from '../../src/bench/cpuSide.ts';
import { runBench } from '../../src/bench/run.ts';
import { adapterLine, faults, omissions } from '../../src/bench/tables.ts';
import { gpuTrial } from '../../src/bench/trial.ts';
import { countCommands } from '../../src/solver/gpu/profile.ts';
import { gpu } from '../support/gpu.ts';

const SMALL = { seconds: 1, memoryBytes: 1e9, models: ['shell'], sizes: [64] } as const;

test('measures a case, and names the size that would not fit the memory', async () => {
  const report = await runBench(await gpu(), createCpuSide(), { ...SMALL, sizes: [64, 1e6], memoryBytes: 1e7 });
  expect(report.measurements).toMatchObject([
    { model: 'shell', elements: 64, agrees: true, flowingShare: 1, dispatchesPerStep: 2, hostReads: 0 },
  ]);
  expect(Object.keys(report.measurements[0].kernels.secondsPerStep)).toEqual(['stepElements', 'stepNodes']);
  expect(omissions(report)).toEqual(['Dropped for want of memory: Shell (1,000,000).']);
  expect(faults(report)).toEqual([]);
  expect(adapterLine(report).includes('a software adapter')).toBe((await gpu()).software);
  expect(drawSpeedUp(report.measurements, 800, 400, { page: '', text: '', muted: '', rule: '' })).not.toMatch(
    /NaN|Infinity/,
  );
});

test('drops what follows the first case when there is no time', async () => {
  const report = await runBench(await gpu(), createCpuSide(), { ...SMALL, seconds: 1e-9, sizes: [64, 100, 400] });
  expect(omissions(report)).toEqual(['Dropped for want of time: Shell (100, 400).']);
});

test('keeps what it has measured when it is stopped', async () => {
  const stop = new AbortController();
  const onCase = (_: string, elements: number) => (elements > 64 ? stop.abort() : undefined);
  const options = { ...SMALL, seconds: 30, sizes: [64, 100], signal: stop.signal, onCase };
  const { measurements, dropped } = await runBench(await gpu(), createCpuSide(), options);
  expect([measurements.length, dropped]).toEqual([1, [{ model: 'shell', elements: 100, cause: 'stopped' }]]);
});

test('reports back ends that did not do the same work', async () => {
  const side = createCpuSide();
  const report = await runBench(await gpu(), { ...side, answer: (steps) => side.answer(steps / 2) }, SMALL);
  expect(faults(report)).toEqual(['Shell, 64 elements: the back ends differ by more than 1 %.']);
});

test('refuses to time a sheet that does not flow', async () => {
  const side = createCpuSide();
  const unstressed = async () => {
    const seed = await seedFor('shell');
    const { size, at } = workloadOf({ model: 'shell', elements: 64, seed }).model.law.point;
    const points = seed.state.points.map((_, k) => Number(k % size === at.plasticStrain));
    return { ...seed, state: { ...seed.state, points } };
  };
  const report = await runBench(await gpu(), { ...side, seed: unstressed }, SMALL);
  expect(faults(report)).toEqual(['Shell, 64 elements, failed: only 0 % of the elements flow']);
});

test('a read by the host is counted', async () => {
  const workload = workloadOf({ model: 'shell', elements: 64, seed: await seedFor('shell') });
  const { backend } = await gpuTrial(workload, await gpu());
  const { reads } = await countCommands((await gpu()).device, () => backend.survey());
  backend.dispose();
  expect(reads).toBeGreaterThan(0);
});
