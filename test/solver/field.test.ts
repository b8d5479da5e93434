import { describe, expect, it } from 'vitest';
import { CONSTRAINT, recordsFor, REMOVED } from '../../src/model/records.ts';
import { FRAME_FIELD } from '../../src/results/frame.ts';
import type { StageConstants } from '../../src/solver/constants.ts';
import { BACKENDS } from '../material/backends.ts';
import { MISES, variant } from '../material/materials.ts';
import { gpu } from '../support/gpu.ts';
import { gridOf, impose, nodeVector, openRig, sheetOf, type Triple } from '../support/rig.ts';
import { modelOf, runModel } from '../support/scenes.ts';

const FIELDS = {
  damage: { modulus: 43.75, length: 1 },
  hardening: { modulus: 20_000, length: 1.4 },
  plasticStrain: { modulus: 5000, length: 1 },
};

describe.each(BACKENDS)('micromorphic fields in $name', ({ open }) => {
  /** A bar of 16 mm at rest, whose damage is `source(x)`. */
  async function bar(size: number, source: (x: number) => number, stage: Partial<StageConstants>, layers = 0) {
    const count = 16 / size;
    const grid = gridOf(count, 1, (u, v) => ({ position: [16 * u - 8, size * v, 0] }));
    const model = sheetOf(...grid, 1, variant('dp1000', { micromorphic: { damage: FIELDS.damage } }), layers);
    const backend = await openRig(model, await open(), stage);
    const { points, sections } = await backend.readState();
    for (let at = 0; at < points.length; at += model.law.point.size) {
      points[at + model.law.point.at.damage] = source((Math.floor((at * count) / points.length) + 0.5) * size - 8);
    }
    backend.writeState({ points });
    const after = async (steps: number) => {
      await backend.step(steps);
      const { fields } = await backend.frame();
      return Array.from({ length: count + 1 }, (_, column) => fields[column * FRAME_FIELD.stride + FRAME_FIELD.damage]);
    };
    return { after, backend, sections, model };
  }

  const band = (x: number) => (Math.abs(x) < 1 ? 0.5 : 0);

  it.each([0, 2])(
    'settle to the closed form, to second order, and keep the integral (%d layers of solids)',
    async (layers) => {
      const errors = [];
      for (const size of [0.5, 0.25]) {
        const field = await (await bar(size, band, {}, layers)).after(600);
        const exact = [1 - Math.exp(-1), Math.sinh(1) * Math.exp(-1), Math.sinh(1) * Math.exp(-2)];
        errors.push(Math.max(...exact.map((value, x) => Math.abs(2 * field[(8 + x) / size] - value))));
        const integral = size * (field.reduce((a, b) => a + b) - (field[0] + field.at(-1)!) / 2);
        expect(Math.abs(integral - 1)).toBeLessThan(1e-4);
      }
      expect(errors[1]).toBeLessThan(0.0012);
      expect(errors[0] / errors[1]).toBeGreaterThan(3.5);
    },
  );

  it('ring as 1 − cos(t/τ) when undamped', async () => {
    const tau = 25;
    const { after } = await bar(1, () => 0.1, { fieldInertia: (4 * tau * tau) / 5, fieldDamping: 0 });
    let steps = 0;
    for (const more of [39, 40, 39, 39, 196]) {
      // The source acts in full from the first step, which is half a step early.
      const phase = ((steps += more) + 0.5) / tau;
      expect(Math.abs((await after(more))[3] - 0.1 * (1 - Math.cos(phase)))).toBeLessThan(0.1 * 0.001 * phase);
    }
  });

  it('stay bounded at 1.1 times the least inertia, and diverge at 0.86', async () => {
    const largest = async (fieldInertia: number) =>
      Math.max(...(await (await bar(0.25, band, { fieldInertia, fieldDamping: 0 })).after(40)).map(Math.abs));
    expect(await largest(1.1)).toBeLessThan(1);
    expect(await largest(0.86)).toBeGreaterThan(1e3);
  });

  it('take nothing from a removed element, and carry nothing across it', async () => {
    const { after, backend, sections, model } = await bar(0.5, (x) => (x < 0 ? 0.2 : x < 0.5 ? 0.99 : 0), {});
    sections[16 * recordsFor(model.law).section.size] = REMOVED.CRACKED;
    backend.writeState({ sections });
    const field = await after(400);
    expect(field[16]).toBeCloseTo(0.2, 4);
    expect(field.slice(17)).toEqual(new Array(16).fill(0));
  });

  it('leave the failure strain of uniform flow as it is', async () => {
    const failure = async (micromorphic?: object) => {
      const [nodeSpecs, quads] = gridOf(1, 1, (u, v) => ({ position: [u, v, 0] }));
      const model = sheetOf(nodeSpecs, quads, 1, variant('dp1000', { ...MISES, micromorphic }));
      const backend = await openRig(model, await open());
      const { nodes } = await backend.readState();
      const stretched = (node: number, strain: number) => ({
        position: nodeSpecs[node].position.map((x) => x * Math.exp(strain)) as Triple,
        director: [0, 0, 1] as Triple,
      });
      let damage = NaN;
      for (let step = 0; step < 1500; step++) {
        await impose(backend, nodes, stretched, 1e-4 * step, 1e-4 * (step + 1));
        if (step === 500) damage = (await backend.survey()).maxDamage;
      }
      const { crack, maxPlasticStrain } = await backend.survey();
      expect(crack).not.toBeNull();
      return { damage, strain: maxPlasticStrain };
    };
    const local = await failure();
    const vanishing = Object.fromEntries(Object.keys(FIELDS).map((name) => [name, { modulus: 1e-9, length: 1 }]));
    expect((await failure(vanishing)).damage / local.damage).toBeCloseTo(1, 5);
    expect(Math.abs((await failure(FIELDS)).strain / local.strain - 1)).toBeLessThan(0.01);
  });

  it.each([0, 2])(
    'change the moment of a plastically bent strip by under 1 %% (%d layers of solids)',
    async (layers) => {
      const { HOLD_X, HOLD_Y, TURN_X, TURN_Y } = CONSTRAINT;
      const angle = async (moment: number, micromorphic?: object) => {
        const grid = gridOf(4, 1, (u, v) => ({
          position: [4 * u, v, 0],
          constraint: HOLD_Y | TURN_Y | (u === 0 ? HOLD_X | TURN_X : 0),
          moment: [0, u === 1 ? -moment / 2 : 0, 0],
        }));
        const model = sheetOf(...grid, 1, variant('dp1000', { micromorphic }), layers);
        const backend = await openRig(model, await open(), { damping: 0.01, forceRamp: 1500 });
        await backend.step(3000);
        const state = await backend.readState();
        expect((await backend.survey()).maxPlasticStrain).toBeGreaterThan(0.01);
        const [from, to] = [2, 3].map((column) =>
          nodeVector(state, column * model.levels + (layers >> 1), 'position', model),
        );
        return Math.atan2(to[2] - from[2], to[0] - from[0]);
      };
      const nonlocal = await angle(300, FIELDS);
      expect(nonlocal).toBeGreaterThan(await angle(297));
      expect(nonlocal).toBeLessThan(await angle(303));
    },
  );
});

describe('the waisted strip', () => {
  const crackTravel = async (...set: string[]) =>
    (await runModel(modelOf('waisted-strip', 'blank.mesh.size=1', ...set), await gpu())).summary.crack!.travel;

  it.each([
    ['shells', []],
    [
      'solids with all three fields',
      ['blank.mesh.element="solid"', 'blank.mesh.layers=1', `blank.material.micromorphic=${JSON.stringify(FIELDS)}`],
    ],
  ])('tears alike on both back ends, in %s', async (_, set) => {
    const model = modelOf('waisted-strip', 'blank.mesh.size=1.5', ...set);
    const [wgsl, twin] = [(await runModel(model, await gpu())).summary, (await runModel(model)).summary];
    expect(Math.abs(wgsl.tools.grip.peakForce / twin.tools.grip.peakForce - 1)).toBeLessThan(0.01);
    expect(Math.abs(wgsl.crack!.travel / twin.crack!.travel - 1)).toBeLessThan(0.02);
    expect(wgsl.warnings.join()).toContain('too large for the micromorphic length');
  });

  it('tears later with the fields, and at the same travel with a hundred times the mass at a tenth of the speed', async () => {
    const travel = await crackTravel();
    expect(travel).toBeGreaterThan(1.2 * (await crackTravel('blank.material.micromorphic=null')));
    expect(Math.abs((await crackTravel('stages.0.tools.grip.speed=0.01')) / travel - 1)).toBeLessThan(0.005);
  });

  it('warns when the damage field alone stalls the damage', async () => {
    const alone = 'blank.material.micromorphic={"damage":{"modulus":500,"length":2}}';
    const { summary } = await runModel(modelOf('waisted-strip', 'blank.mesh.size=1', alone), await gpu());
    expect(summary.warnings.join()).toContain('damage stalled while an element kept stretching');
  });
});
