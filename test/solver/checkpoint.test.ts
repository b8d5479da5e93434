import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readCheckpoint, writeCheckpoint } from '../../src/cli/checkpoint/file.ts';
import { buildModel } from '../../src/model/build.ts';
import type { Model } from '../../src/model/model.ts';
import type { Frame } from '../../src/results/frame.ts';
import type { HistoryRow, RunResult } from '../../src/results/types.ts';
import { builtInScenes } from '../../src/scene/library.ts';
import { openScene } from '../../src/scene/open.ts';
import type { Checkpoint } from '../../src/solver/checkpoint.ts';
import type { Gpu } from '../../src/solver/gpu/device.ts';
import { simulate } from '../../src/solver/simulate.ts';
import { BACKENDS } from '../material/backends.ts';
import { scratch } from '../support/cli.ts';
import { gpu } from '../support/gpu.ts';
import { ARCS, arcScene, mapped, pressOf } from '../support/press.ts';
import { openBackend } from '../support/rig.ts';
import { runModel } from '../support/scenes.ts';

/** The steps at which to interrupt a run: now and then, and in every row near a crack or the end of a stage. */
function stopsIn(history: readonly HistoryRow[]) {
  const phase = (k: number) =>
    history[k] && `${history[k].stage} ${history[k].closing} ${history[k].removedElements > 0}`;
  return history.slice(1, -1).flatMap(({ step }, k) => {
    const within = Math.ceil((history[k].step + step) / 2);
    if (phase(k - 1) !== phase(k + 3)) return [within, step];
    return k % 40 === 0 ? within : k % 40 === 20 ? step : [];
  });
}

/** Interrupts the run at each of the `steps`, and resumes it on a new back end. */
async function runInLegs(model: Model, device: Gpu | undefined, steps: number[]) {
  const path = join(scratch(), 'checkpoint');
  const stops: Checkpoint[] = [];
  let frames: Frame[] = [];
  let [resume, kept]: [Checkpoint | undefined, Frame[]] = [undefined, []];
  for (;;) {
    const [backend, controller] = [await openBackend(model, device), new AbortController()];
    const step = backend.step.bind(backend);
    let left = (steps.at(stops.length) ?? Infinity) - (resume?.run.step ?? 0);
    backend.step = (count) => {
      const allowed = Math.min(count, left);
      if ((left -= allowed) === 0) controller.abort();
      return step(allowed);
    };
    const before = stops.length;
    const result = await simulate(model, backend, {
      resume,
      signal: controller.signal,
      onFrame: (frame) => void frames.push(frame),
      checkpoints: {
        wanted: (interrupted) => interrupted,
        async save(checkpoint) {
          const { arrays, ...header } = checkpoint;
          await writeCheckpoint(path, `${path}.tmp`, header, arrays);
          stops.push(checkpoint);
          kept = [...frames];
        },
      },
    });
    backend.dispose();
    if (stops.length === before) return { ...result, frames, stops };
    expect(result.summary.error).toContain('it was interrupted');
    const { header, arrays } = readCheckpoint(path);
    [resume, frames] = [{ ...header, arrays } as Checkpoint, kept];
  }
}

const bits = ({ nodes, cells, fields, vonMises, pressures, springbackFrom, ...rest }: Frame) => ({
  ...rest,
  arrays: [nodes, cells, fields, vonMises, pressures, springbackFrom].map(
    (array) => array && Buffer.from(array.buffer).toString('base64'),
  ),
});

async function expectExact(device: Gpu | undefined, name: string, ...set: string[]) {
  const { scene, assets } = await openScene(builtInScenes.get(name)!, { set });
  return expectModelExact(device, buildModel(scene, assets));
}

async function expectModelExact(device: Gpu | undefined, model: Model) {
  const frames: Frame[] = [];
  const unbroken = await runModel(model, device, { onFrame: (frame) => void frames.push(frame) });
  const resumed = await runInLegs(model, device, [...new Set(stopsIn(unbroken.history))]);
  const outcome = ({ summary, history, frame }: RunResult) => [{ ...summary, seconds: 0 }, history, bits(frame)];
  expect(unbroken.summary.error).toBeUndefined();
  expect(outcome(resumed)).toEqual(outcome(unbroken));
  expect(resumed.frames.map(bits)).toEqual(frames.map(bits));
  const withinRow = ({ run }: Checkpoint) => (run.step - run.firstStep) % model.stages[run.stage].rowSteps > 0;
  expect(new Set(resumed.stops.map(withinRow)).size).toBe(2);
  return resumed.stops;
}

describe.each(BACKENDS)(
  'a run in $name that is resumed many times ends as an unbroken one, to the last bit',
  ({ open }) => {
    it('with friction on mesh tools, beads, a trim and springback', async () => {
      const stops = await expectExact(
        await open(),
        'meshed-part',
        'blank.mesh.size=16',
        'solver.accuracy=0.2',
        'stages.0.tools.punch.travel=10',
      );
      expect(new Set(stops.map(({ run }) => run.stage))).toEqual(new Set([0, 1, 2]));
      expect(stops[0].arrays.tracks.some((facet) => facet > 0)).toBe(true);
      expect(stops.at(-1)!.arrays.springbackFrom.length).toBeGreaterThan(0);
    });

    it('with solids and micromorphic fields, as a crack grows', async () => {
      const stops = await expectExact(
        await open(),
        'waisted-strip',
        'blank.mesh={"element":"solid","size":2,"layers":2}',
        'solver.accuracy=0.2',
        'blank.material.micromorphic={"plasticStrain":{"modulus":1,"length":12}}',
      );
      expect(new Set(stops.map(({ log }) => log.crack === null)).size).toBe(2);
      expect(stops.at(-1)!.arrays.fields.some((value) => value > 0)).toBe(true);
    });

    it('with heat flow, and a holder force that varies', async () => {
      const stops = await expectExact(
        await open(),
        'warm-dome-160',
        'blank.mesh.size=8',
        'solver.accuracy=0.2',
        'stages.0.tools.holder.force=[[0,20000],[25,50000]]',
      );
      expect(stops.at(-1)!.log.temperatures!.max).toBeGreaterThan(161);
    });

    it('with wrinkles', async () => {
      const stops = await expectExact(await open(), 'cup-wrinkling', 'blank.mesh.size=5', 'solver.accuracy=0.15');
      expect(stops.at(-1)!.log.wrinkles.length).toBeGreaterThan(0);
    });

    it('with a sheet that is pinched between its tools', async () => {
      const stops = await expectExact(
        await open(),
        'cup',
        'blank.mesh.size=7',
        'solver.accuracy=0.2',
        'tools.die.outline.diameter=61.4',
        'stages.0.tools.punch.travel=30',
      );
      expect(stops.at(-1)!.log.pinch).not.toBeNull();
    });

    it('under gravity, while tools close, past home, and in a second press that the part is moved to', async () => {
      const files = { ...ARCS, ...mapped({ punch: ARCS.upper, far: ARCS.lower }, ([x, y, z]) => [x, y, z + 50]) };
      const first = { active: ['upper', 'die'], accuracy: 0.2 };
      const stages = [
        { type: 'gravity', active: ['die'] },
        { type: 'form', tools: { upper: { force: 3000 } }, ...first },
        { type: 'form', tools: { upper: { travel: 1, speed: 10 } }, ...first },
        { type: 'draw', active: ['punch', 'far'], accuracy: 0.2 },
      ];
      const more = ['tools.punch={"role":"punch","file":"punch"}', 'tools.far={"role":"die","file":"far"}'];
      const model = pressOf({ ...arcScene('holder', {}), stages }, files, 'blank.mesh.size=5', ...more);
      const stops = await expectModelExact(await open(), model);
      expect(new Set(stops.map(({ run }) => `${run.stage}${run.closing ? ' closing' : ''}`))).toEqual(
        new Set(['0', '1 closing', '1', '2', '3']),
      );
      expect(stops.at(-1)!.log.faults).toHaveLength(1);
    });

    it('under a fluid', async () => {
      await expectExact(await open(), 'bulge', 'blank.mesh.size=12', 'solver.accuracy=0.2');
    });
  },
);

it("a user's law keeps its state variables", async () => {
  await expectExact(
    await gpu(),
    'cup-user-law',
    'blank.mesh.size=8',
    'solver.accuracy=0.1',
    'stages.0.tools.punch.travel=15',
  );
});
