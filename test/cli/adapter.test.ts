import { afterEach, expect, test, vi } from 'vitest';
import { requestGpu } from '../../src/cli/adapter.ts';

afterEach(() => vi.unstubAllEnvs());

test.each(['llvmpipe', 'swiftshader'])('DEEPDRAW_ADAPTER=%s opens that adapter and leaves no trace', async (kind) => {
  vi.stubEnv('DEEPDRAW_ADAPTER', kind);
  const environment = { ...process.env };
  const gpu = await requestGpu();
  gpu.device.destroy();
  expect(gpu.name.toLowerCase()).toContain(kind);
  expect(gpu.software).toBe(true);
  expect({ ...process.env }).toEqual(environment);
});

test('an unknown kind of adapter is refused', async () => {
  vi.stubEnv('DEEPDRAW_ADAPTER', 'fast');
  await expect(requestGpu()).rejects.toThrow('DEEPDRAW_ADAPTER is "fast"; it must be one of hardware, llvmpipe');
});
