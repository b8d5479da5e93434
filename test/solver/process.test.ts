import { describe, expect, it } from 'vitest';
import { FRAME_CELL, FRAME_NODE } from '../../src/results/frame.ts';
import { BACKENDS } from '../material/backends.ts';
import { modelOf, runModel, type Outcome } from '../support/scenes.ts';

const aside = { outline: { type: 'circle', diameter: 4 }, translate: [100, 0] };
const blank = {
  outline: { type: 'rectangle', width: 24, length: 4 },
  thickness: 1,
  mesh: { size: 2, layers: 3 },
  material: 'mild-steel',
};
const SOLIDS = ['blank.mesh.element="solid"', 'blank.mesh.layers=1'];
const KINDS = [
  ['shells', []],
  ['solids', SOLIDS],
] as const;

/** A strip pulled out from between two flat faces. */
const pulled = (holder: object, more: object = {}) => ({
  blank,
  friction: 0,
  tools: {
    die: { role: 'die', ...aside, radius: 1 },
    holder: { role: 'holder', ...aside, ...more },
    grip: { role: 'grip', region: { xMin: 11.9 } },
  },
  stages: [{ type: 'form', tools: { grip: { travel: 1, speed: 1 }, holder } }],
  solver: { accuracy: 0.5 },
});

function meanForce({ history }: Outcome, tool: string, from: number, to: number) {
  const rows = history.filter(({ tools }) => tools.grip.travel > from && tools.grip.travel < to);
  return rows.reduce((sum, row) => sum + row.tools[tool].force, 0) / rows.length;
}

describe.each(BACKENDS)('the process in $name', ({ open }) => {
  it.each(KINDS)('restrains %s by a bead’s force times its length', async (_, set) => {
    const beads = [
      {
        points: [
          [-2, -10],
          [-2, 10],
        ],
        force: 50,
      },
    ];
    const run = await runModel(modelOf(pulled({ force: 0 }, { beads }), ...set), await open());
    expect(meanForce(run, 'grip', 0.3, 0.7) / (50 * 4)).toBeCloseTo(1, 1.3);
    expect(run.summary.energy.balanceError).toBeLessThan(0.01);
  });

  it('follows a force curve', async () => {
    const run = await runModel(
      modelOf(
        pulled({
          force: [
            [0.2, 1000],
            [0.6, 3000],
          ],
        }),
      ),
      await open(),
    );
    expect(meanForce(run, 'holder', 0.1, 0.2) / 1000).toBeCloseTo(1, 1.5);
    expect(meanForce(run, 'holder', 0.38, 0.42) / 2000).toBeCloseTo(1, 1.5);
    expect(meanForce(run, 'holder', 0.7, 0.9) / 3000).toBeCloseTo(1, 1.5);
  });

  it('holds a gap, from nearer or further', async () => {
    for (const more of [{}, { translate: [100, 0, 1] }]) {
      const { history } = await runModel(modelOf(pulled({ gap: 1.3 }, more)), await open());
      const { holder, die } = history.at(-1)!.tools;
      expect(holder.face! - die.face!).toBeCloseTo(1.3, 4);
      expect(holder.force).toBe(0);
    }
  });

  it.each(KINDS)('bulges %s with the pressure’s force, and books its work', async (_, set) => {
    const model = modelOf(
      'bulge',
      'blank.mesh.size=8',
      'solver.accuracy=0.6',
      'stages.0.tools.oil.pressure=1.5',
      ...set,
    );
    const { history, summary, frame } = await runModel(model, await open());
    const { oil, die, holder } = history.at(-1)!.tools;
    expect(oil.force / (1.5 * Math.PI * 85 ** 2)).toBeCloseTo(1, 3);
    expect((die.force - holder.force) / oil.force).toBeCloseTo(1, 1);
    // The volume of a spherical cap on the die's opening, over the area of the outline.
    const depth = -Math.min(...frame.nodes.filter((_, i) => i % FRAME_NODE.stride === 2));
    expect(oil.travel / ((depth * (3 * 80 ** 2 + depth ** 2)) / 6 / 85 ** 2)).toBeCloseTo(1, 0.7);
    expect(summary.energy.balanceError).toBeLessThan(0.005);
  });

  it('presses a counter-pad against the punch', async () => {
    const pad = [
      'tools.pad={"role":"pad","outline":{"type":"circle","diameter":40}}',
      'stages.0.tools.pad={"force":5000}',
    ];
    const model = modelOf('cup', 'blank.mesh.size=6', 'solver.accuracy=0.5', 'stages.0.tools.punch.travel=8', ...pad);
    const { history } = await runModel(model, await open());
    const { tools } = history.at(-1)!;
    const moving = history.slice(100).map((row) => row.tools.pad.force);
    expect(tools.pad.travel / tools.punch.travel).toBeCloseTo(-1, 1.5);
    expect(moving.reduce((a, b) => a + b) / moving.length / 5000).toBeCloseTo(1, 1);
  });

  /** A strip between a clamp and a grip that is pushed sideways, and then let go. */
  const bent = (travel: number, ...set: string[]) =>
    modelOf(
      {
        blank: { ...blank, planeStrain: true, mesh: { size: 2, layers: 5 } },
        tools: {
          clamp: { role: 'grip', region: { xMax: -11.9 } },
          grip: { role: 'grip', region: { xMin: 11.9 }, direction: [0, 0, 1] },
        },
        stages: [{ type: 'form', tools: { grip: { travel, speed: 1 } } }, { type: 'springback' }],
        solver: { accuracy: 1 },
      },
      ...set,
    );

  /** How far the nodes of one edge are from the straight line through its ends. */
  function bow(nodes: Float32Array, { levels, positions, columnCount }: Outcome['model']) {
    const edge = Array.from({ length: columnCount }, (_, column) => column).filter(
      (column) => positions[3 * column + 1] > 0,
    );
    const points = edge
      .map((column) => [0, 2].map((i) => nodes[column * levels * FRAME_NODE.stride + i]))
      .sort((a, b) => a[0] - b[0]);
    const [[x0, z0], [x1, z1]] = [points[0], points.at(-1)!];
    return Math.max(...points.map(([x, z]) => Math.abs(z - z0 - ((z1 - z0) * (x - x0)) / (x1 - x0))));
  }

  it.each(KINDS)('brings elastically bent %s back flat', async (_, set) => {
    const { frame, model, summary, history } = await runModel(bent(0.1, ...set), await open());
    expect(history.at(-1)!.maxPlasticStrain).toBe(0);
    expect(bow(frame.springbackFrom!, model)).toBeGreaterThan(0.009);
    expect(bow(frame.nodes, model)).toBeLessThan(3e-4);
    expect(summary.warnings.join()).not.toContain('come to rest');
    expect(summary.energy.balanceError).toBeLessThan(0.05);
  });

  it('leaves a plastically bent strip bent, without yielding it further', async () => {
    const { frame, model, history } = await runModel(bent(1), await open());
    const formed = history.findLast((row) => row.stage === 0)!;
    expect(bow(frame.nodes, model)).toBeGreaterThan(0.5 * bow(frame.springbackFrom!, model));
    expect(history.at(-1)!.maxPlasticStrain / formed.maxPlasticStrain).toBeCloseTo(1, 1.5);
    expect(history.at(-1)!.internalEnergy).toBeLessThan(formed.internalEnergy);
  });

  it('trims either side of an outline, and that is no crack', async () => {
    const trimmed = async (keep: string, width = 8) => {
      const stage = { type: 'trim', keep, outline: { type: 'rectangle', width, length: 10, center: [4, 0] } };
      const { frame, summary } = await runModel(bent(0.05, `stages.1=${JSON.stringify(stage)}`), await open());
      return { summary, intact: [...frame.cells.filter((_, i) => i % FRAME_CELL.stride === FRAME_CELL.intact)] };
    };
    const inside = await trimmed('inside');
    expect(inside.intact).toEqual([-1, -1, -1, -1, -1, -1, 1, 1, 1, 1, -1, -1]);
    expect(inside.summary).toMatchObject({ status: 'completed', crack: null });
    expect((await trimmed('outside')).intact).toEqual(inside.intact.map((flag) => -flag));
    expect((await trimmed('inside', 100)).summary.warnings.join()).toContain('cut nothing off');
    expect((await trimmed('outside', 100)).summary.error).toContain('would leave nothing');
  });
});
