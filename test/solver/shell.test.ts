import { vec3d } from 'wgpu-matrix';
import { describe, expect, it } from 'vitest';
import type { Assembly } from '../../src/model/model.ts';
import { SECTION, type State } from '../../src/model/records.ts';
import { BACKENDS } from '../material/backends.ts';
import { variant } from '../material/materials.ts';
import {
  elastic,
  gridOf,
  impose,
  nodeVector,
  openRig,
  PATCH,
  PATCH_QUADS,
  sheetOf,
  type Triple,
} from '../support/rig.ts';
import { beamCases } from '../validation/shell.ts';

const [E, NU] = [200_000, 0.25];
const UP: Triple = [0, 0, 1];

const patch = () =>
  sheetOf(
    PATCH.map(([x, y]) => ({ position: [x, y, 0] })),
    PATCH_QUADS,
    1,
    elastic(E, NU),
  );

const stressAt = (model: Assembly, { points }: State, element: number, point: number) => [
  ...points.subarray((element * 5 + point) * model.law.point.size).subarray(0, 3),
];

const planeStress = ([e11, e22, shear]: number[]) =>
  [e11 + NU * e22, e22 + NU * e11, ((1 - NU) * shear) / 2].map((x) => (E * x) / (1 - NU * NU));

const expectClose = (actual: number[], expected: number[], tolerance: number) =>
  actual.forEach((value, i) => expect(Math.abs(value - expected[i])).toBeLessThan(tolerance));

describe.each(BACKENDS)('the shell in $name', ({ open }) => {
  /** Strains the patch, then lets it go for a step: only nodes that feel a force change their motion. */
  async function strainPatch(place: Parameters<typeof impose>[2]) {
    const model = patch();
    const backend = await openRig(model, await open());
    const { nodes } = await backend.readState();
    await impose(backend, nodes, place, 0, 1);
    const state = await backend.readState();
    backend.dispose();
    const felt = (node: number, key: 'advance' | 'turn') =>
      vec3d.distance(nodeVector(state, node, key), nodeVector({ nodes }, node, key));
    return { model, state, felt };
  }

  it('passes the membrane patch test', async () => {
    const { model, state, felt } = await strainPatch((node, t) => {
      const [x, y] = PATCH[node];
      return { position: [x + 1e-4 * t * (x + y / 2), y + 1e-4 * t * (x - 2 * y), 0], director: UP };
    });
    for (let element = 0; element < 5; element++) {
      expectClose(stressAt(model, state, element, 2), planeStress([1e-4, -2e-4, 1.5e-4]), 0.02);
    }
    for (const node of [4, 5, 6, 7]) expect(felt(node, 'advance')).toBeLessThan(1e-3 * felt(0, 'advance'));
  });

  it('passes the bending patch test', async () => {
    const k = 1e-6;
    const { model, state, felt } = await strainPatch((node, t) => {
      const [x, y] = PATCH[node];
      const director = [...vec3d.normalize([-k * t * (x + y / 2), -k * t * (x / 2 + 2 * y), 1])] as Triple;
      return { position: [x, y, (k * t * (x * x + x * y + 2 * y * y)) / 2], director };
    });
    const top = 0.9061798459 / 2;
    for (let element = 0; element < 5; element++) {
      expectClose(stressAt(model, state, element, 4), planeStress([-k * top, -2 * k * top, -k * top]), 5e-4);
    }
    for (const node of [4, 5, 6, 7]) expect(felt(node, 'turn')).toBeLessThan(1e-2 * felt(0, 'turn'));
  });

  it('keeps stress, plastic strain and damage when a warped, yielded element turns rigidly through 90°', async () => {
    const corners: Triple[] = [
      [0, 0, 0],
      [2, 0.2, 0.15],
      [2.3, 1.8, -0.1],
      [-0.2, 1.5, 0.2],
    ];
    const directors = corners.map(([x, y]) => [...vec3d.normalize([0.1 * x, -0.15 * y, 1])] as Triple);
    const model = sheetOf(
      corners.map((position, k) => ({ position, director: directors[k] })),
      [0, 1, 2, 3],
      1,
      variant('aa5182-o'),
    );
    const backend = await openRig(model, await open());
    const { nodes } = await backend.readState();
    const stretched = (node: number, t: number) => {
      const [x, y, z] = corners[node];
      return { position: [x * (1 + 0.3 * t), y + 0.05 * t * x, z] as Triple, director: directors[node] };
    };
    for (let step = 0; step < 60; step++) await impose(backend, nodes, stretched, step / 60, (step + 1) / 60);
    const before = await backend.readState();

    const axis = vec3d.normalize([1, 2, 3]);
    const turn = (v: Triple, angle: number) => {
      const flat = vec3d.addScaled(v, axis, -vec3d.dot(axis, v));
      const moved = vec3d.addScaled(vec3d.scale(flat, Math.cos(angle) - 1), vec3d.cross(axis, v), Math.sin(angle));
      return [...vec3d.add(v, moved)] as Triple;
    };
    const turned = (node: number, angle: number) => {
      const { position, director } = stretched(node, 1);
      return { position: turn(position, angle), director: turn(director, angle) };
    };
    for (let step = 0; step < 18; step++)
      await impose(backend, nodes, turned, (step * Math.PI) / 36, ((step + 1) * Math.PI) / 36);
    const after = await backend.readState();
    backend.dispose();

    const { at, size } = model.law.point;
    expect(before.points[at.damage]).toBeGreaterThan(0.01);
    for (let point = 0; point < 5; point++) {
      expectClose(stressAt(model, after, 0, point), stressAt(model, before, 0, point), 0.05);
      for (const i of [at.plasticStrain, at.damage]) {
        expect(Math.abs(after.points[point * size + i] - before.points[point * size + i])).toBeLessThan(1e-6);
      }
    }
    expect(after.sections[SECTION.at.axis]).toBeCloseTo(before.sections[SECTION.at.axis], 5);
  });

  it('gives the Jaumann rate’s σ12 = μ sin γ in simple shear, whichever way the element lies', async () => {
    const [nodeSpecs, quads] = gridOf(1, 1, (u, v) => ({ position: [0.8 * u - 0.6 * v, 0.6 * u + 0.8 * v, 0] }));
    const model = sheetOf(nodeSpecs, quads, 1, elastic(E, NU));
    const backend = await openRig(model, await open());
    const { nodes } = await backend.readState();
    const sheared = (node: number, shear: number) => {
      const [x, y] = nodeSpecs[node].position;
      return { position: [x + shear * y, y, 0] as Triple, director: UP };
    };
    const [shear, steps] = [1, 400];
    for (let step = 0; step < steps; step++)
      await impose(backend, nodes, sheared, (shear * step) / steps, (shear * (step + 1)) / steps);
    const [s11, s22, s12] = stressAt(model, await backend.readState(), 0, 2);
    backend.dispose();
    // The rotated frame has turned by −γ/2.
    const mu = E / (2 * (1 + NU));
    expect((s12 * Math.cos(shear) - 0.5 * (s11 - s22) * Math.sin(shear)) / mu).toBeCloseTo(Math.sin(shear), 2);
    expect((s12 * Math.sin(shear) + 0.5 * (s11 - s22) * Math.cos(shear)) / mu).toBeCloseTo(1 - Math.cos(shear), 2);
  });

  it.each(beamCases.filter(({ name }) => /shear × 1|moment × 1|out of plane/.test(name)))(
    '$name',
    async ({ measure, low, high }) => {
      const value = await measure(await open());
      expect(value).toBeGreaterThan(low);
      expect(value).toBeLessThan(high);
    },
  );
});
