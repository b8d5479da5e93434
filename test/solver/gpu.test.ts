import { afterEach, describe, expect, it, vi } from 'vitest';
import { requestGpu } from '../../src/cli/adapter.ts';
import { NODE, SECTION } from '../../src/model/records.ts';
import { builtInScenes } from '../../src/scene/library.ts';
import { parseScene } from '../../src/scene/parse.ts';
import { gridFor, MAX_SIDE } from '../../src/solver/gpu/grid.ts';
import { deviceBytes, requireFit } from '../../src/solver/gpu/memory.ts';
import { setUpStage } from '../../src/solver/setup.ts';
import { gpu } from '../support/gpu.ts';
import { openBackend } from '../support/rig.ts';
import { modelOf, runModel } from '../support/scenes.ts';
import { shared } from '../validation/cases.ts';

/** Two shader compilers where both can be had; elsewhere the machine's own adapter. */
const ADAPTERS = process.platform === 'linux' ? ['llvmpipe', 'swiftshader'] : [''];
const COARSE = ['blank.mesh.size=4', 'solver.accuracy=0.5'];
const tearing = () => modelOf('cup-tearing', ...COARSE);
const reference = shared(() => runModel(tearing()));

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

describe.each(ADAPTERS)('the kernels on %s', (adapter) => {
  const open = shared(() => {
    vi.stubEnv('DEEPDRAW_ADAPTER', adapter);
    return requestGpu();
  });

  it('tear the cup as the f64 solver does', async () => {
    const expected = (await reference()).summary;
    const { summary } = await runModel(tearing(), await open());
    expect(summary.adapter.toLowerCase()).toContain(adapter);
    expect(Math.abs(summary.tools.punch.peakForce / expected.tools.punch.peakForce - 1)).toBeLessThan(0.01);
    expect(Math.abs(summary.crack!.travel / expected.crack!.travel - 1)).toBeLessThan(0.02);
    expect(summary.crack!.initialPosition).toEqual(expected.crack!.initialPosition);
    expect(summary.energy.balanceError).toBeLessThan(0.02);
  });

  it.each(['cup', 'cup-steel'])('take the same steps as the f64 solver from the middle of %s', async (name) => {
    const model = modelOf(name, 'blank.mesh.size=5', 'solver.accuracy=0.3', 'stages.0.tools.punch.travel=20');
    const twin = await openBackend(model);
    const setup = setUpStage(model, 0, { ...(await twin.frame()), step: 0, time: 0 }, [null, null, null]);
    twin.beginStage(setup);
    await twin.step(Math.round(0.9 * model.steps));
    const state = await twin.readState();
    const motion = (await twin.survey()).tools;
    const tools = setup.tools.map((tool, k) => ({
      ...tool,
      origin: tool.origin.map((x, i) => x + tool.direction[i] * motion[4 * k]),
    }));

    const states = [];
    for (const backend of [twin, await openBackend(model, await open())]) {
      backend.writeState(state);
      backend.beginStage({ ...setup, tools, stage: { ...setup.stage, steps: 10 } });
      await backend.step(3);
      states.push(await backend.readState());
      backend.dispose();
    }
    for (const [key, layout] of [
      ['nodes', NODE],
      ['sections', SECTION],
      ['points', model.law.point],
    ] as const) {
      for (const [field, { stored }] of Object.entries(layout.fields)) {
        const [expected, actual] = states.map((each) =>
          each[key].filter((_, i) => (i % layout.size) - layout.at[field] in new Array(stored).fill(0)),
        );
        const scale = Math.max(0, ...expected.map(Math.abs));
        const error = Math.max(0, ...actual.map((value, i) => Math.abs(value - expected[i])));
        expect(error, `${key}.${field}`).toBeLessThanOrEqual(2e-3 * scale);
      }
    }
  });

  it('repeat a run bit for bit, however its steps are batched', async () => {
    const model = modelOf('cup-tearing', 'blank.mesh.size=6', 'solver.accuracy=0.2');
    const first = await runModel(model, await open());
    // A clock that runs fast makes every batch a single step.
    let now = 0;
    vi.spyOn(performance, 'now').mockImplementation(() => (now += 1000));
    const second = await runModel(model, await open(), { onFrame: () => undefined });
    expect(second.history).toEqual(first.history);
    expect(second.frame).toEqual(first.frame);
  });
});

describe('the GPU back end', () => {
  it('takes two dispatches a step and reads nothing back within a batch', async () => {
    const model = tearing();
    const backend = await openBackend(model, await gpu());
    backend.beginStage(setUpStage(model, 0, { ...(await backend.frame()), step: 0, time: 0 }, [null, null, null]));
    const dispatches = vi.spyOn(GPUComputePassEncoder.prototype, 'dispatchWorkgroups');
    const reads = vi.spyOn(GPUBuffer.prototype, 'mapAsync');
    await backend.step(200);
    expect(dispatches).toHaveBeenCalledTimes(400);
    expect(reads).not.toHaveBeenCalled();
    await backend.survey();
    expect(reads).toHaveBeenCalledOnce();
    backend.dispose();
  });

  it('allocates what deviceBytes says: at most 800 bytes a shell, with the core model too', async () => {
    const opened = await gpu();
    const textures = vi.spyOn(opened.device, 'createTexture');
    const buffers = vi.spyOn(opened.device, 'createBuffer');
    const model = modelOf('cup-steel');
    (await openBackend(model, opened)).dispose();
    const bytes = [
      ...textures.mock.calls.map(([{ size }]) => (size as number[]).reduce((a, b) => a * b, 16)),
      ...buffers.mock.calls.map(([{ size, usage }]) => (usage & GPUBufferUsage.MAP_READ ? 0 : size)),
    ];
    expect(bytes.reduce((a, b) => a + b)).toBe(deviceBytes(model));
    for (const each of [modelOf('cup'), model, modelOf('cup-steel', 'blank.mesh.size=0.2')]) {
      expect(deviceBytes(each) / each.elementCount).toBeLessThanOrEqual(800);
    }
  });

  it('fits a million elements within the default limits, and refuses what would not fit', async () => {
    const { limits } = (await gpu()).device;
    const sized = (size: number) => parseScene(builtInScenes.get('cup-steel')!, { set: [`blank.mesh.size=${size}`] });
    expect(() => requireFit(sized(0.045), limits)).not.toThrow();
    expect(() => requireFit(sized(0.001), limits)).toThrow(/blank.mesh.size is 0.001.*the limit is 4,000,000/);
    const small = { maxBufferSize: 2 ** 20, maxStorageBufferBindingSize: 2 ** 20, maxTextureDimension2D: 4096 };
    expect(() => requireFit(sized(0.1), small as GPUSupportedLimits)).toThrow(/this device can hold/);
  });

  it.each([1, 64, 65, 1311, 4097, 123_457, 4_100_000])('lays %d cells out with little waste', (count) => {
    const { width, height } = gridFor(count);
    expect(Math.max(width, height)).toBeLessThanOrEqual(MAX_SIDE);
    expect(width * height).toBeGreaterThanOrEqual(count);
    expect(width * height).toBeLessThan(1.05 * count + 256);
  });
});
