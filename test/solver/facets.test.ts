import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { FACET_SIZE, Hit, nearestOnFacet } from '../../src/model/facet.ts';
import { touchingFace } from '../../src/model/press/shape.ts';
import type { ToolSurface } from '../../src/scene/assets.ts';
import { BACKENDS } from '../material/backends.ts';
import { cupTools, meshedCup } from '../support/meshTools.ts';
import { modelOf, runModel } from '../support/scenes.ts';
import { shared } from '../validation/cases.ts';

const COARSE = ['blank.mesh.size=5', 'solver.accuracy=0.4', 'stages.0.tools.punch.travel=22'];

/** Every facet on its own, shrunk so that gaps open between them, and every other one turned over. */
function shattered({ points, triangles }: ToolSurface): ToolSurface {
  const moved = Array.from(triangles).flatMap((point, index) => {
    const facet = [...triangles.subarray(index - (index % 3)).subarray(0, 3)];
    const inwards = [0, 1, 2].map(
      (i) => facet.reduce((sum, each) => sum + points[3 * each + i], 0) / 3 - points[3 * point + i],
    );
    return inwards.map((x, i) => points[3 * point + i] + (0.01 * x) / Math.hypot(...inwards));
  });
  const flipped = triangles.map((_, index) => (index % 6 === 1 ? index + 1 : index % 6 === 2 ? index - 1 : index));
  return { points: Float64Array.from(moved), triangles: flipped };
}

const whole = cupTools(10);
const broken = Object.fromEntries(Object.entries(whole).map(([name, surface]) => [name, shattered(surface)]));

describe.each(BACKENDS)('tools from meshes in $name', ({ open }) => {
  const exact = (...set: string[]) => shared(async () => runModel(modelOf('cup', ...COARSE, ...set), await open()));
  const solids = ['blank.mesh.element="solid"', 'blank.mesh.layers=1'];
  const [shell, solid] = [exact(), exact(...solids)];

  it.each([
    ['whole', whole, [], shell],
    ['in loose facets that face either way', broken, [], shell],
    ['whole, on solids', whole, solids, solid],
  ])('draw the cup as the exact tools do: %s', async (_, tools, set, reference) => {
    const { summary } = await runModel(meshedCup(tools, ...COARSE, ...set), await open());
    const expected = (await reference()).summary;
    expect(Math.abs(summary.tools.punch.peakForce / expected.tools.punch.peakForce - 1)).toBeLessThan(0.02);
    expect(Math.abs(summary.thickness.min - expected.thickness.min)).toBeLessThan(0.01);
    expect(summary.energy.balanceError).toBeLessThan(0.01);
  });
});

describe('a mesh tool', () => {
  const model = meshedCup(whole, ...COARSE);

  it('is placed where a ball dropped on it first touches a facet', () => {
    const punch = model.tools[0];
    const coordinate = fc.integer({ min: -21_000, max: 21_000 }).map((x) => x / 1000);
    const touches = (x: number, y: number) => {
      const hit = Object.assign(new Hit(), { x, y, z: -touchingFace(punch, [[x, y, 0, 0.5]]) });
      let least = Infinity;
      for (let facet = 1; facet <= punch.surface!.triangles.length / 3; facet++) {
        if (model.meshes!.facets[facet * FACET_SIZE + 2] < 0) break;
        nearestOnFacet(model.meshes!.facets, facet, hit);
        least = Math.min(least, hit.squared);
      }
      expect(Math.sqrt(least)).toBeCloseTo(0.5, 4);
    };
    fc.assert(fc.property(coordinate, coordinate, touches), {
      seed: 3,
      numRuns: 60,
      examples: [
        [20.5, 21],
        [29.9, 0.3],
      ],
    });
  });

  it('is refused if it starts inside the blank, as one from an outline is', () => {
    const message = /tools.punch.translate is \[0,0,0.1\], so the punch starts inside the blank.*touches at a z of 0.5/;
    expect(() => meshedCup(whole, ...COARSE, 'tools.punch.translate=[0,0,0.1]')).toThrow(message);
    expect(() => modelOf('cup', ...COARSE, 'tools.punch.translate=[0,0,0.1]')).toThrow(message);
  });
});
