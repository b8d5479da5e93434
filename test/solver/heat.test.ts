import { describe, expect, it } from 'vitest';
import { formatHistory } from '../../src/formats/history.ts';
import { HEAT } from '../../src/model/records.ts';
import { extraAt } from '../../src/results/extraFields.ts';
import { deviceBytes } from '../../src/solver/gpu/memory.ts';
import { simulate } from '../../src/solver/simulate.ts';
import { BACKENDS } from '../material/backends.ts';
import { gpu } from '../support/gpu.ts';
import { openBackend } from '../support/rig.ts';
import { modelOf, runModel, type Outcome } from '../support/scenes.ts';
import { adiabaticRise, dissipatedInTension, heatedStrip, slabError } from '../validation/heat.ts';

const THERMAL = 'blank.material.thermal';
const temperatures = ({ model, frame }: Outcome) =>
  Array.from({ length: model.elementCount }, (_, element) => frame.cells[extraAt(model.elementCount, 0, element)]);

/** For 1 s the sheet lies on a warm die, and a hot holder comes nearer without touching it. */
const opening = { type: 'circle', diameter: 0.5 };
const restingSheet = {
  blank: { ...heatedStrip.blank, symmetry: 'none' },
  tools: {
    die: { role: 'die', outline: opening, radius: 0.1, translate: [20, 20] },
    holder: { role: 'holder', outline: opening, translate: [20, 20, 3] },
  },
  heat: { tools: { die: { temperature: 220, transfer: 1800 }, holder: { temperature: 900, transfer: 1800 } } },
  stages: [{ type: 'form', tools: { holder: { travel: 0.01, speed: 0.01 } } }],
};

describe.each(BACKENDS)('heat flow in $name', ({ open }) => {
  describe.each(['shell', 'solid'])('with %ss', (element) => {
    const mesh = `blank.mesh.element="${element}"`;

    it('conducts as a slab does, at either mass scaling', async () => {
      for (const accuracy of [1, 2]) expect(await slabError(element, accuracy, await open())).toBeLessThan(0.01);
    });

    it('warms by the dissipation, at either mass scaling', async () => {
      for (const accuracy of [0.3, 0.6]) {
        const { measured, expected } = await adiabaticRise(element, accuracy, await open());
        expect(Math.abs(measured / expected - 1)).toBeLessThan(0.01);
      }
    });

    it('warms in the air by Newton’s law, and expands free of stress', async () => {
      const air = 'heat.air={"temperature":220,"transfer":900}';
      const model = modelOf(
        restingSheet,
        mesh,
        air,
        `${THERMAL}.expansion=2.5e-5`,
        'stages.0.active=["holder"]',
        'solver.accuracy=3',
      );
      const backend = await openBackend(model, await open());
      const { history } = await simulate(model, backend);
      const { points } = await backend.readState();
      backend.dispose();
      // ρ c t/(2h) is 1 s, as is the stage.
      const { maxTemperature = NaN, maxThickness } = history.at(-1)!;
      expect((maxTemperature - 20) / (200 * (1 - Math.exp(-1)))).toBeCloseTo(1, 2);
      expect((maxThickness - 1) / (2.5e-5 * (maxTemperature - 20))).toBeCloseTo(1, 2);
      // Held fast, it would carry 200 MPa.
      expect(Math.max(...points.map(Math.abs))).toBeLessThan(0.5);
    });
  });

  it('slows conduction that would go unstable, and says so', async () => {
    const planned = modelOf(
      heatedStrip,
      'heat.tools.grip={"temperature":120,"transfer":1e6}',
      'stages.0.tools.grip={"travel":0.001,"speed":0.001}',
    );
    const heat = { ...planned.heat!, conductivity: 1e5 };
    const run = await runModel({ ...planned, heat }, await open());
    expect(Math.min(...temperatures(run))).toBeGreaterThan(119);
    expect(Math.max(...temperatures(run))).toBeLessThan(121);
    expect(run.summary.warnings.join()).toMatch(/too narrow for the time step of conduction/);
  });

  it('softens as the same sheet does at a fixed temperature, and warns on leaving the data', async () => {
    const table = `${THERMAL}.table={"temperatures":[20,100,300],"values":{"hardening.yieldStress":[160,150,60],"damage.S":[1.5,2,3]}}`;
    const pull = [table, 'solver.accuracy=0.3', 'stages.0.tools.grip={"travel":0.4,"speed":0.4}'];
    const force = ({ history }: Outcome) => history[400].tools.grip.force;
    for (const [air, held] of [
      [170, 170],
      [400, 300],
    ]) {
      const run = await runModel(
        modelOf(heatedStrip, ...pull, `heat.air={"temperature":${air},"transfer":1e7}`),
        await open(),
      );
      const fixed = await runModel(modelOf(heatedStrip, ...pull, 'heat=null', `blank.temperature=${held}`));
      expect(force(run) / force(fixed)).toBeCloseTo(1, 2);
      expect(/reached 400 °C.*end at 300 °C/.test(run.summary.warnings.join())).toBe(air > held);
      expect(formatHistory(['grip'], run.history)).toContain('maxTemperature');
      expect(formatHistory(['grip'], fixed.history)).not.toContain('maxTemperature');
    }
  });
});

describe('heat flow', () => {
  it.each(['shell', 'solid'])('exchanges with the tools that a %s touches, and with no other', async (element) => {
    const model = modelOf(restingSheet, `blank.mesh.element="${element}"`);
    for (const device of [undefined, await gpu()]) {
      const run = await runModel(model, device);
      for (const each of temperatures(run)) expect((each - 20) / (200 * (1 - Math.exp(-1)))).toBeCloseTo(1, 2);
    }
  });

  it('is fed by plastic work less stored energy, plus what damage releases', () => {
    const [early, whole] = dissipatedInTension();
    expect(Math.abs(early / 20.66 - 1)).toBeLessThan(0.01);
    expect(Math.abs(whole / 54.4 - 1)).toBeLessThan(0.03);
  });

  it('warms a damaged neck alike in WGSL and in f64', async () => {
    const model = modelOf(heatedStrip, 'solver.accuracy=0.3', 'stages.0.tools.grip={"travel":0.7,"speed":70}');
    const [single, double] = [await runModel(model, await gpu()), await runModel(model)].map(({ history }) =>
      history.at(-1)!,
    );
    expect(double.maxDamage).toBeGreaterThan(0.2);
    expect((single.maxTemperature! - 20) / (double.maxTemperature! - 20)).toBeCloseTo(1, 2);
  });

  it('plans steps for conduction in a slow press', () => {
    const steps = (speed: number) => modelOf(heatedStrip, `stages.0.tools.grip.speed=${speed}`).steps;
    expect(steps(0.001) / steps(0.002)).toBeCloseTo(2, 1);
    expect(() => steps(1e-7)).toThrow(/Conduction asks for them/);
  });

  it('takes no memory at a fixed temperature', () => {
    const steel = ['cup', 'blank.material="viscous-steel"', 'blank.mesh.size=5'] as const;
    const [cold, hot] = [modelOf(...steel), modelOf(...steel, 'blank.temperature=800')];
    expect(hot.law.initialYield).toBeLessThan(0.6 * cold.law.initialYield);
    expect(deviceBytes(hot)).toBe(deviceBytes(cold));
    expect(deviceBytes(modelOf(...steel, 'blank.temperature=800', 'heat={}')) - deviceBytes(hot)).toBeGreaterThan(
      4 * HEAT.size * hot.columnCount,
    );
  });

  it.each([
    [['blank.temperature=null'], /heat needs blank.temperature/],
    [[`${THERMAL}.conductivity=null`], /needs the material's thermal.conductivity/],
    [['heat.tools.grp={"temperature":20,"transfer":1}'], /heat.tools.grp names no tool; did you mean "grip"/],
    [
      ['heat=null', `${THERMAL}=null`, 'blank.temperature=200'],
      /blank.temperature is 200, but the material has no data/,
    ],
    [
      ['blank.material="viscous-steel"', 'blank.temperature=1400'],
      /blank.temperature is 1400, outside .* 20 to 1370 °C/,
    ],
    [[`${THERMAL}.table={"temperatures":[20,90],"values":{"hardening.q":[1,2]}}`], /did you mean "hardening.Q"/],
    [[`${THERMAL}.table={"temperatures":[20,90],"values":{"density":[1,2]}}`], /cannot change with temperature/],
    [[`${THERMAL}.table={"temperatures":[90,20],"values":{}}`], /they must rise/],
    [[`${THERMAL}.table={"temperatures":[20,90],"values":{"damage.S":[1]}}`], /1 values for 2 temperatures/],
    [[`${THERMAL}.table={"temperatures":[20,90],"values":{"damage.S":[1,-1]}}`], /fails at 90 °C: damage.S is -1/],
  ])('refuses %j', (set, message) => {
    expect(() => modelOf(heatedStrip, ...set)).toThrow(message);
  });
});
