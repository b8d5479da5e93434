import { describe, expect, it } from 'vitest';
import { PANEL } from '../../scripts/panel.ts';
import { rimProfile } from '../../src/results/rim.ts';
import { BACKENDS } from '../material/backends.ts';
import { gpu } from '../support/gpu.ts';
import {
  ARC_RADIUS,
  ARCS,
  mapped,
  nodesOf,
  PANEL_FILES,
  PANEL_SCENE,
  pressOf,
  STRIP,
  type Files,
} from '../support/press.ts';
import { modelOf, runModel, type Outcome } from '../support/scenes.ts';
import { shared } from '../validation/cases.ts';
import { elsewhere, ONE_FACE, partDifference } from '../validation/press.ts';

const drawn = async (files: Files, ...set: string[]) => runModel(pressOf(PANEL_SCENE, files, ...set), await gpu());
const reference = shared(() => drawn(PANEL_FILES));

function expectSamePart(a: Outcome, b: Outcome) {
  const { thickness, drawIn } = partDifference(a, b);
  expect(thickness).toBeLessThan(0.008);
  expect(drawIn).toBeLessThan(0.5);
  expect(a.summary.warnings).toEqual([]);
}

describe('a panel from closed tools', () => {
  it('is drawn to home under its holder force, in the tools’ coordinates', async () => {
    const { model, frame, history, summary } = await reference();
    expect(summary.warnings).toEqual([]);
    expect(summary.energy.balanceError).toBeLessThan(0.005);
    const pole = nodesOf(model, frame).find(([x, y]) => x === 0 && y === 0)!;
    expect(pole[2]).toBeCloseTo(PANEL.wall + PANEL.crown, 0.7);

    const [closing, drawing] = [history.filter((row) => row.closing), history.filter((row) => !row.closing)];
    expect(closing.at(-1)!.maxPlasticStrain).toBeLessThan(5e-3);
    for (const { tools } of drawing.slice(25)) expect(Math.abs(tools.binder.force / 60_000 - 1)).toBeLessThan(0.05);
    // The die carries the binder and the punch.
    const { die, punch, binder } = drawing[180].tools;
    expect((punch.force + binder.force) / die.force).toBeCloseTo(1, 1.5);
    expect(summary.thickness.min).toBeLessThan(0.98 * PANEL.thickness);
  });

  it('is the same in f64', async () => {
    expectSamePart(await runModel(pressOf(PANEL_SCENE, PANEL_FILES)), await reference());
  });

  it('is the same turned over, by double action, askew and far from the origin', async () => {
    const run = await drawn(...elsewhere(PANEL_FILES));
    expectSamePart(run, await reference());
    const lowest = nodesOf(run.model, run.frame).reduce((a, b) => (a[2] < b[2] ? a : b));
    expect(lowest).toEqual([1000, -500, 1000 - PANEL.wall - PANEL.crown].map((value) => expect.closeTo(value, 0.5)));
  });

  it('is the same with punch and binder offset from the die face', async () => {
    expectSamePart(await drawn(PANEL_FILES, ...ONE_FACE), await reference());
  });

  it('is the same when a form stage closes the binder by its force', async () => {
    const directions = [
      'tools.die.direction=[0,0,-1]',
      'tools.punch.direction=[0,0,1]',
      'tools.binder.direction=[0,0,1]',
    ];
    const stages = [
      { type: 'form', active: ['die', 'binder'], tools: { binder: { force: 60_000 } } },
      { type: 'form', tools: { punch: { until: 'closed', speed: 100 }, binder: { force: 60_000 } } },
    ];
    expectSamePart(await drawn(PANEL_FILES, ...directions, `stages=${JSON.stringify(stages)}`), await reference());
  });
});

const COARSE_CUP = ['blank.mesh.size=5', 'solver.accuracy=0.6'];
const formedCup = shared(async () =>
  runModel(modelOf('cup', ...COARSE_CUP, 'stages.0.tools.punch.travel=20'), await gpu()),
);

it.each([
  ['single', 1],
  ['double', 1],
  ['single', -1],
])('a %s action on outlines, with the die facing %d, draws the cup that a form stage does', async (action, z) => {
  const formed = await formedCup();
  const stage = { type: 'draw', action, holderForce: 40_000, depth: 20, speed: 10 };
  const set = [`stages.0=${JSON.stringify(stage)}`, `tools.die.direction=[0,0,${z}]`];
  const { summary, model, frame } = await runModel(modelOf('cup', ...COARSE_CUP, ...set), await gpu());
  expect(rimProfile(model, 0, frame)[0].height).toBeCloseTo(rimProfile(formed.model, 0, formed.frame)[0].height, 0.7);
  expect(summary.tools.punch.peakForce / formed.summary.tools.punch.peakForce).toBeCloseTo(1, 1.3);
  expect(summary.thickness.min).toBeCloseTo(formed.summary.thickness.min, 2);
  expect(summary.tools[action === 'single' ? 'die' : 'punch'].travel).toBeCloseTo(20, 3);
});

describe.each(BACKENDS)('a crash form in $name', ({ open }) => {
  const tools = { punch: { role: 'punch', file: 'upper' }, die: { role: 'die', file: 'lower' } };
  const offArc = ({ model, frame }: Outcome, height: number) =>
    Math.max(...nodesOf(model, frame).map(([x, , z]) => Math.abs(Math.hypot(x, z - height - ARC_RADIUS) - ARC_RADIUS)));

  it.each(['shell', 'solid'])('takes a strip of %ss to its tools’ shape, after it has sagged', async (element) => {
    const scene = { blank: STRIP, tools, stages: [{ type: 'gravity' }, { type: 'draw' }] };
    const run = await runModel(pressOf(scene, ARCS, `blank.mesh.element=${element}`), await open());
    expect(offArc(run, 0)).toBeLessThan(element === 'shell' ? 0.02 : 0.52);
    expect(run.summary).toMatchObject({ warnings: [], verdict: { outcome: 'forms' } });
  });

  it('lays the part into the tools of a second draw, wherever they are', async () => {
    const files = { ...ARCS, ...mapped({ upper2: ARCS.upper, lower2: ARCS.lower }, ([x, y, z]) => [x, y, z + 200]) };
    const scene = {
      blank: STRIP,
      tools: { ...tools, punch2: { role: 'punch', file: 'upper2' }, die2: { role: 'die', file: 'lower2' } },
      stages: [
        { type: 'draw', active: ['punch', 'die'], shortOf: 1.5 },
        { type: 'draw', action: 'double', active: ['punch2', 'die2'] },
      ],
    };
    const run = await runModel(pressOf(scene, files), await open());
    expect(offArc(run, 200)).toBeLessThan(0.02);
    expect(run.summary.tools.punch2.travel).toBeCloseTo(1.5, 0);
    expect(run.summary.warnings).toEqual([]);
  });
});
