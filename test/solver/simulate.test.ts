import { describe, expect, it } from 'vitest';
import { requestGpu } from '../../src/cli/adapter.ts';
import { NODE } from '../../src/model/records.ts';
import type { Frame } from '../../src/results/frame.ts';
import { simulate } from '../../src/solver/simulate.ts';
import { BACKENDS } from '../material/backends.ts';
import { openBackend } from '../support/rig.ts';
import { modelOf, runModel } from '../support/scenes.ts';
import { tearingStrip } from '../support/strip.ts';

/** A strip on rollers, so to speak: so long and narrow that its middle is in uniaxial tension. */
const bar = (...set: string[]) =>
  modelOf(
    tearingStrip,
    'blank.outline.width=80',
    'blank.outline.length=2',
    'blank.mesh.size=1',
    'tools.grip.region.xMin=39.99',
    ...set,
  );

describe.each(BACKENDS)('a run in $name', ({ open }) => {
  it('reports the whole bar’s force at the real press speed, with viscosity untouched by mass scaling', async () => {
    const material = {
      density: 7800,
      elasticity: { E: 2e5, nu: 0.3 },
      hardening: { type: 'voce', yieldStress: 200, Q: 300, b: 10 },
      viscosity: { type: 'norton', K: 100, n: 4 },
    };
    const model = bar(`blank.material=${JSON.stringify(material)}`, 'stages.0.tools.grip={"travel":4,"speed":4}');
    const { history, summary } = await runModel(model, await open());
    expect(model.massScale).toBeGreaterThan(1e4);
    for (const row of history) expect(row.tools.grip.travel).toBeCloseTo(4 * row.time, 4);
    expect(history.at(-1)!.time).toBeCloseTo(1, 9);

    const k = history.findIndex((row) => row.tools.grip.travel > 3);
    const length = 40 + (history[k].tools.grip.travel + history[k - 1].tools.grip.travel) / 2;
    const strain = Math.log(length / 40) - 400 / 2e5;
    const stress = 200 + 300 * (1 - Math.exp(-10 * strain)) + 100 * (4 / length) ** 0.25;
    expect(history[k].tools.grip.force / ((stress * 2 * 40) / length)).toBeCloseTo(1, 1.7);
    expect(summary.status).toBe('completed');
    expect(summary.energy.balanceError).toBeLessThan(0.002);
  });

  it('lets a crack run until the force has collapsed, or stops at it', async () => {
    const running = await runModel(modelOf(tearingStrip), await open());
    const stopped = await runModel(modelOf(tearingStrip, 'solver.stopAtCrack=true'), await open());
    const { summary, history } = running;
    expect(summary.status).toBe('cracked');
    expect(summary.crack).toMatchObject({ stage: 0, tool: 'grip', initialPosition: [1, 1] });
    expect(history.at(-1)!.tools.grip.force).toBeLessThan(0.1 * summary.tools.grip.peakForce);
    expect(summary.tools.grip.travel).toBeLessThan(6);
    expect(summary.thickness.min).toBeGreaterThan(0.6);
    expect(stopped.summary.crack).toEqual(summary.crack);
    expect(stopped.history.filter((row) => row.removedElements > 0).length).toBeLessThanOrEqual(2);
    expect(stopped.summary.steps).toBeLessThanOrEqual(summary.steps);
  });

  it('drives a grip by force', async () => {
    const { history } = await runModel(bar('stages.0.tools.grip={"force":200}'), await open());
    const { force, travel } = history.at(-1)!.tools.grip;
    expect(force / 200).toBeCloseTo(1, 2);
    expect(travel / ((40 * 100) / 70_000)).toBeCloseTo(1, 1.5);
  });

  it('gives the same forces for the whole blank as for its quarter', async () => {
    const set = ['blank.mesh.size=6', 'solver.accuracy=0.4', 'stages.0.tools.punch.travel=12'];
    const quarter = await runModel(modelOf('cup', ...set), await open());
    const whole = await runModel(modelOf('cup', ...set, 'blank.symmetry="none"'), await open());
    expect(whole.model.elementCount).toBe(4 * quarter.model.elementCount);
    expect(whole.summary.tools.punch.peakForce / quarter.summary.tools.punch.peakForce).toBeCloseTo(1, 2);
    expect(whole.history.at(-1)!.internalEnergy / quarter.history.at(-1)!.internalEnergy).toBeCloseTo(1, 2);
  });

  it.each([
    ['is not a number', NODE.at.advance, NaN],
    ['turned inside out', NODE.at.advance, -9],
  ])('ends with the place and the travel when an element %s', async (words, offset, value) => {
    const model = modelOf(tearingStrip);
    const backend = await openBackend(model, await open());
    let spoiled = false;
    const { summary, history, frame } = await simulate(model, backend, {
      async onProgress({ row }) {
        if (spoiled || row.tools.grip.travel < 1) return;
        spoiled = true;
        const { nodes } = await backend.readState();
        nodes[model.quads[2] * NODE.size + offset] = value;
        nodes[model.quads[2] * NODE.size + NODE.at.position] += value;
        backend.writeState({ nodes });
      },
    });
    backend.dispose();
    expect(summary.status).toBe('failed');
    expect(summary.error).toMatch(
      /^The run ended at 1\.\d\d mm of grip travel: element \d+, which started at \(\d\.0, \d\.0\)/,
    );
    expect(summary.error).toContain(words);
    expect(history.length).toBeGreaterThan(10);
    expect(JSON.stringify([summary.energy, summary.tools, summary.thickness])).not.toContain('null');
    expect(frame.cells.every(Number.isFinite)).toBe(true);
  });

  it('keeps what it has computed when it is aborted', async () => {
    const controller = new AbortController();
    const frames: Frame[] = [];
    const { summary, history } = await runModel(modelOf(tearingStrip), await open(), {
      signal: controller.signal,
      onProgress: ({ row }) => void (row.tools.grip.travel > 1 && controller.abort()),
      onFrame: (frame) => void frames.push(frame),
    });
    expect(summary.error).toMatch(/at 1\.\d\d mm of grip travel: it was interrupted/);
    expect(frames.map((frame) => frame.step)).toEqual([...new Set(frames.map((frame) => frame.step))]);
    expect(frames.at(-1)!.step).toBe(history.at(-1)!.step);
  });
});

it('ends a run whose device is lost, and keeps its history and last frame', async () => {
  const gpu = await requestGpu();
  const { summary, history, frame } = await runModel(modelOf(tearingStrip), gpu, {
    onProgress: ({ row }) => void (row.tools.grip.travel > 1 && gpu.device.destroy()),
    onFrame: () => undefined,
  });
  expect(summary.error).toMatch(/at 1\.\d\d mm of grip travel: the GPU device was lost/);
  expect(history.at(-1)!.tools.grip.force).toBeGreaterThan(1000);
  expect(frame.step).toBeGreaterThan(0);
});

it('warns of inertia, a coarse mesh and ironing in plain words', async () => {
  const { summary } = await runModel(modelOf('cup', 'blank.mesh.size=5', 'solver.accuracy=0.3'));
  for (const words of ['Inertia affects', 'too coarse for the 5 mm radius', 'A real press would iron it']) {
    expect(summary.warnings.join('\n')).toContain(words);
  }
});
