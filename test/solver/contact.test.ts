import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { signedDistance } from '../../src/geometry/outline.ts';
import { NODE } from '../../src/model/records.ts';
import { Probe, toolDistance } from '../../src/solver/cpu/toolSurface.ts';
import { setUpStage } from '../../src/solver/setup.ts';
import { BACKENDS } from '../material/backends.ts';
import { nodeVector, openBackend } from '../support/rig.ts';
import { modelOf, runModel } from '../support/scenes.ts';

const FRICTION = 0.2;
const aside = { outline: { type: 'circle', diameter: 4 }, translate: [100, 0] };
const blank = {
  outline: { type: 'rectangle', width: 12, length: 4 },
  thickness: 1,
  mesh: { size: 2, layers: 3 },
  material: 'mild-steel',
};

/** A strip squeezed between two flat faces, whose openings lie far away, and pulled out by its end. */
const clampedStrip = {
  blank,
  friction: FRICTION,
  tools: {
    die: { role: 'die', ...aside, radius: 1 },
    holder: { role: 'holder', ...aside, friction: FRICTION / 2 },
    grip: { role: 'grip', region: { xMin: 5.9 } },
  },
  stages: [
    { type: 'form', tools: { holder: { force: 1000 } } },
    { type: 'form', tools: { holder: { force: 1000 }, grip: { travel: 0.5, speed: 1 } } },
  ],
};

async function firstStage(model: ReturnType<typeof modelOf>, backend: Awaited<ReturnType<typeof openBackend>>) {
  return setUpStage(
    model,
    0,
    { ...(await backend.frame()), step: 0, time: 0 },
    model.tools.map(() => null),
  );
}

describe.each(BACKENDS)('contact in $name', ({ open }) => {
  /** A block on the die, pressed by 1000 N and pushed sideways by `share` of the friction limit. */
  async function pushBlock(share: number) {
    const built = modelOf({
      blank,
      friction: FRICTION,
      tools: { die: clampedStrip.tools.die },
      stages: [{ type: 'form', tools: { die: { travel: 1e-9, speed: 1e-9 } } }],
    });
    const loads = new Float64Array(6 * built.nodeCount);
    const each = 1000 / built.nodeCount;
    for (let node = 0; node < built.nodeCount; node++) {
      loads.set([0.6 * share * FRICTION * each, 0.8 * share * FRICTION * each, -each], 6 * node);
    }
    const model = { ...built, loads };
    const backend = await openBackend(model, await open());
    const setup = await firstStage(model, backend);
    backend.beginStage({ ...setup, stage: { ...setup.stage, steps: 2000, forceRamp: 400 } });
    await backend.step(600);
    const before = await backend.readState();
    await backend.step(400);
    const after = await backend.readState();
    backend.dispose();
    const momentum = (state: typeof after) =>
      [0, 1].map((i) =>
        Array.from(
          { length: model.nodeCount },
          (_, node) => state.nodes[node * NODE.size + NODE.at.mass] * nodeVector(state, node, 'advance')[i],
        ).reduce((a, b) => a + b),
      );
    const slid = Math.hypot(
      ...[0, 1].map((i) => nodeVector(after, 7, 'position')[i] - nodeVector(before, 7, 'position')[i]),
    );
    return { slid, netForce: momentum(after).map((value, i) => (value - momentum(before)[i]) / 400) };
  }

  it('holds a block still below the friction limit', async () => {
    expect((await pushBlock(0.9)).slid).toBeLessThan(1e-6);
  });

  it('lets it slide above the limit, along the push and against exactly μN', async () => {
    const { slid, netForce } = await pushBlock(1.1);
    expect(slid).toBeGreaterThan(0.05);
    expect(netForce[0]).toBeCloseTo(0.6 * 0.1 * FRICTION * 1000, 0);
    expect(netForce[1]).toBeCloseTo(0.8 * 0.1 * FRICTION * 1000, 0);
  });

  it('presses with the holder’s force, and each face resists with its own friction', async () => {
    const { history, summary } = await runModel(modelOf(clampedStrip), await open());
    const sliding = history.filter((row) => row.tools.grip.travel > 0.25 && row.tools.grip.travel < 0.45);
    const mean = (name: string) => sliding.reduce((sum, row) => sum + row.tools[name].force, 0) / sliding.length;
    expect(sliding[0].stage).toBe(1);
    expect(mean('holder') / 1000).toBeCloseTo(1, 2);
    // The grip carries the rest.
    expect(mean('die')).toBeGreaterThan(900);
    expect(mean('grip') / (1.5 * FRICTION * 1000)).toBeCloseTo(1, 1);
    expect(history.at(-1)!.contactEnergy / (1.5 * FRICTION * 1000 * 0.5)).toBeCloseTo(1, 1);
    expect(summary.energy.balanceError).toBeLessThan(0.01);
  });

  it('draws the same square cup whether its tools are rectangles or polygons', async () => {
    const coarse = ['blank.mesh.size=7.5', 'solver.accuracy=0.3', 'stages.0.tools.punch.travel=15'];
    const polygon = (half: number, cornerRadius: number) =>
      JSON.stringify({
        type: 'polygon',
        points: [
          [-half, -half],
          [-half, half],
          [half, half],
          [half, -half],
        ],
        cornerRadius,
      });
    const polygons = [
      `tools.punch.outline=${polygon(35, 10)}`,
      ...['die', 'holder'].map((name) => `tools.${name}.outline=${polygon(37, 12)}`),
    ];
    const a = await runModel(modelOf('cup-square', ...coarse), await open());
    const b = await runModel(modelOf('cup-square', ...coarse, ...polygons), await open());
    expect(a.summary.tools.punch.peakForce).toBeGreaterThan(20_000);
    expect(b.summary.tools.punch.peakForce / a.summary.tools.punch.peakForce).toBeCloseTo(1, 2);
    expect(b.summary.thickness.min).toBeCloseTo(a.summary.thickness.min, 3);
  });
});

describe('a tool’s surface', () => {
  const cross = [
    [1, 1],
    [3, 1],
    [3, -1],
    [1, -1],
    [1, -3],
    [-1, -3],
    [-1, -1],
    [-3, -1],
    [-3, 1],
    [-1, 1],
    [-1, 3],
    [0, 7],
    [1, 3],
  ];

  it.each([0, 0.1])(
    'is at the exact distance from a concave polygon with corners of radius %d',
    async (cornerRadius) => {
      const outline = { type: 'polygon', points: cross, cornerRadius } as const;
      const model = modelOf({
        blank,
        tools: { punch: { role: 'punch', outline, radius: 0 } },
        stages: [{ type: 'form', tools: { punch: { travel: 1, speed: 1 } } }],
      });
      const { tools, outlineCorners } = await firstStage(model, await openBackend(model));
      const coordinate = fc.integer({ min: -8000, max: 8000 }).map((x) => x / 1000 + 1e-5);
      const matches = (x: number, y: number) => {
        const probe = Object.assign(new Probe(), { x, y, clearance: -100 });
        toolDistance(tools[0], outlineCorners, probe);
        expect(Math.abs(probe.distance - signedDistance(outline, x, y))).toBeLessThan(1e-4);
        // The normal leads straight to the surface.
        const foot = signedDistance(outline, x - probe.distance * probe.normalX, y - probe.distance * probe.normalY);
        expect(Math.abs(foot)).toBeLessThan(1e-3);
      };
      fc.assert(fc.property(coordinate, coordinate, matches), { seed: 7, numRuns: 1000 });
    },
  );

  it('is placed touching the sheet, unless translate gives its z', async () => {
    const ball = modelOf('cup', 'blank.mesh.size=5', 'tools.punch.radius=30', 'tools.holder.translate=[0,0,2]');
    const { tools } = await firstStage(ball, await openBackend(ball));
    expect(tools.map((tool) => Number(tool.origin[2].toFixed(6)))).toEqual([0.5, -0.5, 2]);
    expect(tools[2].room).toBeCloseTo(2.5 - 0.9, 6);
  });
});
