import { describe, expect, it } from 'vitest';
import { SOLID_NODE } from '../../src/model/records.ts';
import { BACKENDS } from '../material/backends.ts';
import { elastic, openRig, PATCH, PATCH_QUADS, sheetOf } from '../support/rig.ts';
import { modelOf, runModel } from '../support/scenes.ts';
import { tearingStrip } from '../support/strip.ts';
import { solidBeamCases } from '../validation/solid.ts';

const [E, NU] = [200_000, 0.25];
const SOLIDS = ['blank.mesh.element="solid"', 'blank.mesh.layers=2'];

describe.each(BACKENDS)('the solid in $name', ({ open }) => {
  /** Two distorted layers, each node having just come from its place by `displacement`. */
  async function strainPatch(displacement: (x: number, y: number, z: number) => number[]) {
    const specs = PATCH.map(([x, y]) => ({ position: [x, y, 0] as [number, number, number] }));
    const model = sheetOf(specs, PATCH_QUADS, 2, elastic(E, NU), 2);
    const backend = await openRig(model, await open());
    const { nodes } = await backend.readState();
    for (let at = 0; at < nodes.length; at += SOLID_NODE.size) {
      displacement(nodes[at], nodes[at + 1], nodes[at + 2]).forEach((u, i) => {
        nodes[at + SOLID_NODE.at.position + i] += nodes[at + SOLID_NODE.at.advance + i] = u;
      });
    }
    backend.writeState({ nodes });
    await backend.step(1);
    const state = await backend.readState();
    backend.dispose();
    const stresses = Array.from({ length: 20 }, (_, k) => [
      ...state.points.subarray(k * model.law.point.size).subarray(0, 6),
    ]);
    return { nodes, state, stresses };
  }

  it('passes the patch test for all six strains', async () => {
    const { nodes, state, stresses } = await strainPatch((x, y, z) =>
      [x + 0.5 * y + 2 * z, x - 2 * y + z, 0.3 * x - 0.5 * y + 3 * z].map((u) => 1e-5 * u),
    );
    // λ = μ = 80,000 MPa.
    const expected = [2 + 2 * 1, 2 + 2 * -2, 1.5, 0.5, 2.3, 2 + 2 * 3].map((value) => 0.8 * value);
    for (const stress of stresses) {
      // Axis 1 may point either way along x, which sets the sign of both transverse shears.
      const signs = [1, 1, 1, Math.sign(stress[3]), Math.sign(stress[3]), 1];
      stress.forEach((value, i) => expect(signs[i] * value).toBeCloseTo(expected[i], 2));
    }
    // The middle nodes of the inner columns feel no force.
    const felt = (node: number) => {
      const at = node * SOLID_NODE.size + SOLID_NODE.at.advance;
      return Math.hypot(...[0, 1, 2].map((i) => state.nodes[at + i] - nodes[at + i]));
    };
    for (const column of [4, 5, 6, 7]) expect(felt(3 * column + 1)).toBeLessThan(1e-3 * felt(1));
  });

  it('is not strained by a rigid turn of 60° in one step', async () => {
    const [cos, sin] = [Math.cos(Math.PI / 3), Math.sin(Math.PI / 3)];
    const { stresses } = await strainPatch((x, _, z) => [(cos - 1) * x - sin * z, 0, sin * x + (cos - 1) * z]);
    // What f32 leaves of a strain of order 1.
    expect(Math.max(...stresses.flat().map(Math.abs))).toBeLessThan(1e-5 * E);
  });

  it.each(solidBeamCases.filter(({ name }) => name.startsWith('Pure')))('$name', async ({ measure, low, high }) => {
    const value = await measure(await open());
    expect(value).toBeGreaterThan(low);
    expect(value).toBeLessThan(high);
  });

  it('flows at constant volume without locking: a stretched strip carries what the shell does', async () => {
    const set = ['blank.mesh.size=1', 'stages.0.tools.grip.travel=1.5'];
    const shell = await runModel(modelOf(tearingStrip, ...set), await open());
    const solid = await runModel(modelOf(tearingStrip, ...set, ...SOLIDS), await open());
    const ratio = solid.summary.tools.grip.peakForce / shell.summary.tools.grip.peakForce;
    expect(Math.abs(ratio - 1)).toBeLessThan(0.02);
    expect(Math.abs(solid.summary.thickness.min - shell.summary.thickness.min)).toBeLessThan(0.015);
    expect(solid.summary.energy.balanceError).toBeLessThan(0.005);
  });

  it('irons a wall that is thicker than the gap', async () => {
    const tight = ['tools.die.outline.diameter=62', 'blank.outline.diameter=85', 'stages.0.tools.punch.travel=32'];
    const model = modelOf('cup', ...SOLIDS, ...tight, 'blank.mesh.size=4', 'solver.accuracy=0.4');
    const { summary, history } = await runModel(model, await open());
    expect(summary.status).toBe('completed');
    expect(Math.max(...history.map((row) => row.maxThickness))).toBeGreaterThan(1.12);
    expect(Math.abs(summary.thickness.max - 1)).toBeLessThan(0.04);
    expect(summary.energy.balanceError).toBeLessThan(0.02);
  });
});

it('takes no more steps for thin layers than for thick ones', () => {
  const [one, eight] = [1, 8].map((layers) => modelOf('cup-solid', `blank.mesh.layers=${layers}`).steps);
  expect(eight).toBe(one);
  expect(one).toBeLessThan(1.3 * modelOf('cup').steps);
});
