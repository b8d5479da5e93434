import { describe, expect, it } from 'vitest';
import { BACKENDS } from '../material/backends.ts';
import { ARC_TRAVEL, ARCS, arcScene, nodesOf, pressOf, STRIP } from '../support/press.ts';
import { modelOf, runModel } from '../support/scenes.ts';
import { cams, cantilever, furthestApart } from '../validation/press.ts';

const aside = { outline: { type: 'circle', diameter: 4 }, translate: [100, 0] };

describe.each(BACKENDS)('the press in $name', ({ open }) => {
  it.each(['holder', 'punch'])('closes a curved %s by force, without a blow', async (role) => {
    const { summary, history } = await runModel(pressOf(arcScene(role, { force: 5000 }), ARCS), await open());
    const { travel, force } = history.at(-1)!.tools.upper;
    expect([travel / ARC_TRAVEL, force / 5000]).toEqual([expect.closeTo(1, 1.3), expect.closeTo(1, 2)]);
    expect(summary.tools.upper.peakForce).toBeLessThan(1.1 * 5000);
    expect(summary).toMatchObject({ warnings: [], verdict: { outcome: 'forms' } });
  });

  it('closes a holder that starts far off before anything else moves', async () => {
    const scene = {
      blank: STRIP,
      tools: {
        die: { role: 'die', ...aside, radius: 1 },
        holder: { role: 'holder', ...aside, translate: [100, 0, 3] },
        grip: { role: 'grip', region: { xMin: 19.9 } },
      },
      stages: [{ type: 'form', tools: { grip: { travel: 0.2, speed: 1 }, holder: { force: 2000 } }, accuracy: 0.5 }],
    };
    const { summary, history } = await runModel(modelOf(scene), await open());
    const closed = history.findLast((row) => row.closing)!.tools;
    expect([closed.holder.travel, closed.grip.travel]).toEqual([expect.closeTo(2.5, 2), 0]);
    expect(summary.tools.holder.peakForce / 2000).toBeLessThan(1.1);
  });

  it('stops a travel at home, and does not call that "forms"', async () => {
    const { summary } = await runModel(pressOf(arcScene('punch', { travel: 5, speed: 10 }), ARCS), await open());
    expect(summary.tools.upper.travel / ARC_TRAVEL).toBeCloseTo(1, 1.3);
    expect(summary.warnings).toEqual([expect.stringMatching(/stops there with 2\.\d+ mm of its travel left/)]);
    expect(summary.verdict).toMatchObject({ outcome: 'unknown', text: expect.stringContaining('at home') });
  });

  it('closes to home, returns, and stops a later stage at home too', async () => {
    const later = [-1, 3].map((travel) => ({ type: 'form', tools: { upper: { travel, speed: 10 } } }));
    const model = pressOf(arcScene('punch', { until: 'closed', speed: 10 }, ...later), ARCS);
    const { summary, history } = await runModel(model, await open());
    const [home, back, again] = [0, 1, 2].map((stage) => history.findLast((row) => row.stage === stage)!.tools.upper);
    expect(home.travel / ARC_TRAVEL).toBeCloseTo(1, 1.3);
    expect([back.travel, again.travel]).toEqual([expect.closeTo(home.travel - 1, 4), expect.closeTo(home.travel, 2)]);
    expect(model.warnings).toEqual([]);
    expect(summary.warnings).toEqual([expect.stringMatching(/In stages.2.* 2 mm of its travel left/)]);
    expect(summary.energy.balanceError).toBeLessThan(0.01);
  });

  it('reports a force that is not reached', async () => {
    // The end of the strip that lay under the holder is trimmed off.
    const scene = {
      blank: STRIP,
      tools: {
        die: { role: 'die', ...aside, radius: 1 },
        clamp: { role: 'grip', region: { xMax: -19.9 } },
        holder: { role: 'holder', outline: { type: 'rectangle', width: 60, length: 50 }, translate: [-20, 0] },
      },
      stages: [
        { type: 'form', tools: { holder: { force: 3000 } } },
        { type: 'trim', outline: { type: 'rectangle', width: 40, length: 20, center: [-20, 0] } },
        { type: 'form', tools: { holder: { force: 3000 } } },
      ],
    };
    const { summary } = await runModel(modelOf(scene), await open());
    expect(summary.warnings.filter((warning) => warning.includes('asked for'))).toEqual([
      expect.stringMatching(
        /In stages.2, tools.holder is asked for 3 kN and carries at most 0 N. It has closed on tools.die/,
      ),
    ]);
    expect(summary.verdict.outcome).toBe('unknown');
  });

  it.each(['shell', 'solid'])('reports %ss that pass through a tool', async (element) => {
    const later = { type: 'form', tools: { upper: { travel: 0.1, speed: 1 } } };
    const scene = arcScene('punch', { travel: 0.5, speed: 1 }, later);
    const late = 'tools.late={"role":"pad","outline":{"type":"circle","diameter":30},"translate":[0,0,1]}';
    const model = pressOf(
      scene,
      ARCS,
      late,
      'stages.0.active=["upper","die"]',
      'stages.1.active=["upper","late"]',
      `blank.mesh.element=${element}`,
      'solver.accuracy=0.2',
    );
    const { summary } = await runModel(model, await open());
    expect(summary.warnings).toContainEqual(
      expect.stringMatching(/in stage 1, the sheet passes through tools.\w+, at \(/),
    );
    expect(summary.verdict.outcome).toBe('unknown');
  });

  it('reports a sheet that passes through itself', async () => {
    // A strip whose end is pushed back buckles into a loop, whose legs cross.
    const scene = (travel: number) => ({
      blank: { ...STRIP, thickness: 0.5, mesh: { size: 1.5, layers: 3 } },
      tools: {
        clamp: { role: 'grip', region: { xMax: -19.9 } },
        grip: { role: 'grip', region: { xMin: 19.9 }, direction: [-1, 0, 0] },
        punch: { role: 'punch', outline: { type: 'rectangle', width: 6, length: 30 }, radius: 3 },
      },
      stages: [
        { type: 'form', tools: { punch: { travel: 1, speed: 10 } }, accuracy: 0.5 },
        { type: 'form', active: ['clamp', 'grip'], tools: { grip: { travel, speed: 10 } }, accuracy: 0.15 },
      ],
      limits: { wrinkleHeight: 100 },
    });
    const [bent, crossed] = [
      await runModel(modelOf(scene(25)), await open()),
      await runModel(modelOf(scene(39)), await open()),
    ];
    expect(bent.summary.warnings.join()).not.toContain('passes through');
    expect(crossed.summary.warnings.join()).toMatch(
      /By 3\d\.\d\d mm of grip travel in stage 1, the sheet passes through itself, at \(/,
    );
    expect(crossed.summary.verdict.outcome).toBe('unknown');
  });

  it.each([
    ['shells', [], 1],
    ['solids', ['blank.mesh.element=solid', 'blank.mesh.layers=1'], 1],
    ['shells that slope by 60°', ['blank.rotate=[0,60,0]'], 0.5],
  ])('lets a cantilever of %s sag as the beam formula says', async (_, set, share) => {
    const { ratio, summary } = await cantilever(await open(), ...set);
    expect(Math.abs(ratio / share - 1)).toBeLessThan(0.02);
    expect(summary.warnings).toEqual([]);
    expect(summary.energy.balanceError).toBeLessThan(0.01);
  });

  it('reports a blank that nothing carries', async () => {
    const scene = {
      blank: { ...STRIP, mesh: { size: 10 } },
      tools: { holder: { role: 'holder', ...aside } },
      stages: [{ type: 'gravity' }],
    };
    const { summary } = await runModel(modelOf(scene), await open());
    expect(summary.verdict).toMatchObject({
      outcome: 'unknown',
      text: expect.stringContaining('had not come to rest under its weight'),
    });
  });

  it('flanges a wall with a cam at 45°, as the same tool does in a scene that is turned to make it upright', async () => {
    const { outlined, upright, meshed } = await cams(await open());
    const [tip, , , , , , , , before] = outlined.shape.filter(([, y]) => y > 0).sort((a, b) => b[0] - a[0]);
    expect(Math.abs((Math.atan2(before[2] - tip[2], tip[0] - before[0]) * 180) / Math.PI - 45)).toBeLessThan(3);
    expect(outlined.summary.energy.balanceError).toBeLessThan(0.01);
    expect(furthestApart(outlined.shape, upright.shape)).toBeLessThan(0.05);
    expect(upright.summary.tools.cam.peakForce / outlined.summary.tools.cam.peakForce).toBeCloseTo(1, 1.5);
    // A mesh takes another way through the kernels.
    expect(furthestApart(outlined.shape, meshed.shape)).toBeLessThan(0.1);
  });

  it.each(['shell', 'solid'])('stops the edge of %ss at a pin', async (element) => {
    const scene = {
      blank: { ...STRIP, outline: { type: 'rectangle', width: 10, length: 4 }, mesh: { size: 2, element } },
      tools: {
        pin: { role: 'pin', outline: { type: 'rectangle', width: 10, length: 20 }, translate: [10.1, 0] },
        grip: { role: 'grip', region: { xMax: -4.9 } },
      },
      stages: [{ type: 'form', tools: { grip: { travel: 0.2, speed: 1 } } }],
    };
    const run = await runModel(modelOf(scene), await open());
    const { pin, grip } = run.history.at(-1)!.tools;
    expect(Math.max(...nodesOf(run.model, run.frame).map(([x]) => x))).toBeCloseTo(5.1, 1);
    expect(grip.force).toBeGreaterThan(150 * 4);
    expect(pin.force / grip.force).toBeCloseTo(1, 1.5);
    expect(run.summary.warnings.join()).not.toContain('passes through');
  });

  it('has 16 tools and 32 beads, on a punch too, and on a blank that is moved and turned', async () => {
    const beads = Array.from({ length: 32 }, (_, k) => ({
      points: [
        [290, k / 8 - 102],
        [310, k / 8 - 102],
      ],
      force: 2,
    }));
    const pins = Array.from({ length: 14 }, (_, k) => [
      `pin${k}`,
      { role: 'pin', outline: { type: 'circle', diameter: 5 }, translate: [0, 10 * k] },
    ]);
    const scene = {
      blank: { ...STRIP, rotate: [0, 0, 90], translate: [300, -100, 50] },
      friction: 0,
      tools: {
        ...Object.fromEntries(pins),
        punch: { role: 'punch', outline: { type: 'circle', diameter: 20 }, radius: 1, translate: [300, -100], beads },
        grip: { role: 'grip', region: { xMin: 19.9 }, direction: [0, 1, 0] },
      },
      stages: [{ type: 'form', tools: { grip: { travel: 1, speed: 1 } } }],
    };
    const { history } = await runModel(modelOf(scene), await open());
    const rows = history.filter(({ tools }) => tools.grip.travel > 0.3 && tools.grip.travel < 0.7);
    expect(rows.reduce((sum, row) => sum + row.tools.grip.force, 0) / rows.length / (32 * 2 * 10)).toBeCloseTo(1, 1.3);
  });
});
