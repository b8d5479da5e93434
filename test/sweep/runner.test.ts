import { expect, test, vi } from 'vitest';
import { requestGpu } from '../../src/cli/adapter.ts';
import { Cases } from '../../src/cli/sweep/cases.ts';
import { SweepFolder } from '../../src/cli/sweep/folder.ts';
import { Runner } from '../../src/cli/sweep/runner.ts';
import type { Gpu } from '../../src/solver/gpu/device.ts';
import { scratch } from '../support/cli.ts';

const PATHS = ['friction', 'stages.0.tools.holder.force', 'blank.outline.diameter'].map((path) => ({ path }));
const SHALLOW = ['blank.mesh.size=6', 'solver.accuracy=0.1', 'stages.0.tools.punch.travel=5'];

test('cases share their pipelines, and a lost device costs only its own case', async () => {
  vi.spyOn(console, 'error').mockReturnValue();
  const devices: Gpu[] = [];
  const compilations: { mock: { calls: unknown[] } }[] = [];
  const openGpu = async () => {
    const gpu = await requestGpu();
    devices.push(gpu);
    compilations.push(vi.spyOn(gpu.device, 'createComputePipelineAsync'));
    return gpu;
  };
  const cases = new Cases('cup', SHALLOW, PATHS, 'gpu');
  const runner = new Runner(new SweepFolder(scratch()), 'gpu', new AbortController().signal, openGpu);
  const run = (...values: string[]) => runner.settle(values.join('-'), '', () => cases.open(values));

  const first = await run('0.05', '20000', '119');
  const compiled = compilations[0].mock.calls.length;
  const second = await run('0.2', '60000', '130');
  expect(second!.peakForce).toBeGreaterThan(first!.peakForce!);
  expect(second!.stillRising).toBe(true);
  expect(compiled).toBeGreaterThan(0);
  expect(compilations[0].mock.calls).toHaveLength(compiled);

  const [{ device }] = devices;
  const submit = device.queue.submit.bind(device.queue);
  let submissions = 0;
  vi.spyOn(device.queue, 'submit').mockImplementation((work) =>
    ++submissions === 20 ? device.destroy() : submit(work),
  );
  expect(await run('0.1', '20000', '119')).toMatchObject({
    status: 'failed',
    retry: true,
    error: expect.stringContaining('lost'),
  });
  expect(await run('0.050', '20000', '119')).toEqual(first);
  expect(devices).toHaveLength(2);
  runner.close();
});
