import { describe, expect, test } from 'vitest';
import { buildModel } from '../../src/model/build.ts';
import { highestWrinkle } from '../../src/results/wrinkles.ts';
import { builtInScenes } from '../../src/scene/library.ts';
import { openScene } from '../../src/scene/open.ts';
import { dxf, plate, reader } from '../support/files.ts';
import { modelOf, runModel } from '../support/scenes.ts';

const HOLDER = 'stages.0.tools.holder.force';
const cup = (...set: string[]) =>
  modelOf('cup', 'blank.mesh.size=4', 'solver.accuracy=0.2', 'stages.0.tools.punch.travel=30', ...set);

describe('the verdict', () => {
  test('passes a sound cup, and fails it under a tighter limit on thinning', async () => {
    const { summary } = await runModel(cup());
    expect(summary.verdict).toMatchObject({ outcome: 'forms', findings: [], thinning: 1 - summary.thickness.min });
    expect(summary.verdict.wrinkleHeight).toBeLessThan(0.05);

    const limit = summary.verdict.thinning / 2;
    const tight = await runModel(cup(`limits.thinning=${limit}`));
    const { outcome, findings, text } = tight.summary.verdict;
    expect(outcome).toBe('thins');
    const passed = tight.history.find(({ minThickness }) => minThickness < 1 - limit)!;
    expect(findings).toMatchObject([{ kind: 'thins', tool: 'punch', travel: passed.tools.punch.travel }]);
    expect(text).toContain('by the punch radius');
  });

  test('has no doubt over what a reader skipped, and rounds the size of a mesh from a file', async () => {
    const { nodes, elements } = plate(119.3);
    const files = { 'blank.inp': `${nodes}${elements}*STEP\n`, 'trim.dxf': dxf([[0, 0, 110]], '0\nTEXT\n8\n0\n') };
    const set = [
      ...['blank.mesh={"file":"blank.inp"}', 'blank.symmetry=none', 'blank.outline=null', 'solver.accuracy=0.1'],
      ...['stages.0.tools.punch.travel=1', 'stages.1={"type":"trim","outline":{"type":"dxf","file":"trim.dxf"}}'],
    ];
    const { scene, assets } = await openScene(builtInScenes.get('cup')!, { set, readFile: reader(files).readFile });
    const { warnings, verdict } = (await runModel(buildModel(scene, assets))).summary;
    const skipped = warnings.filter((warning) => warning.includes('skipped'));
    expect(skipped).toHaveLength(2);
    expect(verdict.doubts).toContain(`Mind the run's ${warnings.length - skipped.length} warnings.`);
    expect(String(scene.blank.mesh.size)).toMatch(/\.\d{8}/);
    expect(verdict.doubts.join()).toContain('Elements of 29.8');
    expect([...warnings, ...verdict.doubts].join()).not.toMatch(/\.\d{5}/);
  });

  test('places a tear where the summary does, and doubts its depth', async () => {
    const { verdict, crack } = (await runModel(cup('friction=0.3'))).summary;
    expect(verdict.outcome).toBe('tears');
    expect(verdict.findings).toEqual([
      { kind: 'tears', tool: 'punch', travel: crack!.travel, position: crack!.position },
    ]);
    expect(verdict.text).toContain(
      `At ${crack!.travel.toFixed(1)} mm of punch travel the sheet tears by the punch radius`,
    );
    expect(verdict.doubts.join()).toContain('element size');
  });

  test('finds the wrinkles that lift a light holder, however many frames are asked for', async () => {
    const model = cup(`${HOLDER}=500`, 'blank.mesh.size=3', 'stages.0.tools.punch.travel=22');
    const { summary, history } = await runModel(model);
    const { outcome, text, wrinkleHeight } = summary.verdict;
    expect([outcome, /wrinkles in the flange/.test(text)]).toEqual(['wrinkles', true]);
    const lift = Math.max(...history.map(({ tools }) => tools.holder.face! - tools.die.face! - 1));
    expect(wrinkleHeight).toBeGreaterThan(lift / 3);
    expect(wrinkleHeight).toBeLessThan(1.3 * lift);

    const filmed = await runModel(model, undefined, { frames: 77, onFrame: () => undefined });
    expect(filmed.summary.verdict).toEqual(summary.verdict);
  });

  test('takes the waves of a cross-shaped die for no wrinkles, in the tools or out of them', async () => {
    const stages = 'stages.1={"type":"springback"}';
    const model = modelOf(
      'cross-die',
      'blank.mesh.size=8',
      'solver.accuracy=0.3',
      'stages.0.tools.punch.travel=35',
      stages,
    );
    const { summary, frame } = await runModel(model);
    expect(highestWrinkle(model, frame, [])!.height).toBeGreaterThan(1);
    expect(summary.verdict.wrinkleHeight).toBeLessThan(0.3);
  });

  test('doubts a mesh that is too coarse for tools from files', async () => {
    const { scene, assets } = await openScene(builtInScenes.get('meshed-part')!, {
      set: ['blank.mesh.size=9', 'solver.accuracy=0.2', 'stages.2=null', 'stages.1=null', 'limits.wrinkleHeight=5'],
    });
    const { summary } = await runModel(buildModel(scene, assets));
    expect(summary.verdict.doubts.join()).toMatch(/One element bends by \d+°/);
  });

  test('does not pass a run that was stopped', async () => {
    const stop = new AbortController();
    const onProgress = ({ fraction }: { fraction: number }) => void (fraction > 0.1 && stop.abort());
    const { verdict } = (await runModel(cup(), undefined, { signal: stop.signal, onProgress })).summary;
    expect(verdict.outcome).toBe('unknown');
  });
});
