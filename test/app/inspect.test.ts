import { Plane, Ray, Vector3 } from 'three/webgpu';
import { describe, expect, it } from 'vitest';
import { differences, overlay, type EarlierRun } from '../../src/app/inspect/earlier.ts';
import { strainsAfter, valueAt } from '../../src/app/inspect/element.ts';
import { DAMAGE, PLASTIC_STRAIN } from '../../src/app/inspect/quantities.ts';
import { pick } from '../../src/app/view/picking.ts';
import type { Model } from '../../src/model/model.ts';
import type { Plot } from '../../src/report/plot.ts';
import { movedFrame, twoQuads } from '../support/frames.ts';
import { gpu } from '../support/gpu.ts';
import { modelOf, runModel } from '../support/scenes.ts';

const quarter = { ...twoQuads, sectors: 4 } as unknown as Model;

describe('picking', () => {
  const down = (x: number, y: number) => new Ray(new Vector3(x, y, 10), new Vector3(0, 0, -1));
  const flat = (intact?: number[]) => movedFrame((...point) => point, intact);

  it('finds the element and its mirror image', () => {
    expect(pick(quarter, flat(), down(1, 1))).toEqual({ quad: 0, mirror: [1, 1], distance: 10 });
    expect(pick(quarter, flat(), down(-4, -1))).toEqual({ quad: 1, mirror: [-1, -1], distance: 10 });
  });

  it('passes through a crack, and through what a section has cut away', () => {
    expect(pick(quarter, flat([1, 0]), down(4, 1))).toBeUndefined();
    const cut = new Plane(new Vector3(0, 1, 0), 0);
    expect([1, -1].map((y) => pick(quarter, flat(), down(1, y), cut)?.quad)).toEqual([0, undefined]);
  });
});

it('shows a removed element at the strain at which it was last seen', () => {
  const stretched = (factor: number, intact: number[]) => movedFrame((x, y, z) => [factor * x, y, z], intact);
  const { major } = strainsAfter(
    quarter,
    [stretched(1.1, [1, 1]), stretched(1.2, [1, 1]), stretched(2, [1, 0])],
    'all',
  );
  expect([...major].map(Math.exp)).toEqual([expect.closeTo(2, 5), expect.closeTo(1.2, 5)]);
});

describe('earlier runs', () => {
  it('are told apart by the values that differ', () => {
    const [cup, other] = [
      modelOf('cup', 'blank.mesh.size=9'),
      modelOf('cup', 'blank.mesh.size=9', 'friction=0.2', 'blank.material=dd13'),
    ];
    expect(differences(cup.scene, other.scene)).toEqual(['blank.material = "AA5182-O"', 'friction = 0.05']);
  });

  it('are overlaid in the units of the plot, and not on another quantity', () => {
    const plotIn = (unit: string): Plot => ({
      title: '',
      x: { label: '', unit: 'mm' },
      y: { label: '', unit },
      series: [{ label: 'Punch', x: [1], y: [500], colour: '', style: 'line' }],
    });
    const runs = [{ number: 1, overlaid: true }] as EarlierRun[];
    expect(overlay(plotIn('kN'), runs, () => plotIn('N')).series.map(({ y }) => y)).toEqual([[0.5], [500]]);
    expect(overlay(plotIn('kN'), runs, () => plotIn('MPa')).series).toHaveLength(1);
  });
});

describe('values by surface', () => {
  it.each([
    ['shell', 5],
    ['shell', 4],
    ['solid', 2],
  ])('agree between the back ends in a %s of %i layers, and peak on the outside of a bend', async (element, layers) => {
    const mesh = `blank.mesh={"element":"${element}","size":5,"layers":${layers}}`;
    const model = modelOf('cup', mesh, 'solver.accuracy=0.1', 'stages.0.tools.punch.travel=12');
    const flagged = { ...model, law: { ...model.law, bySurface: true } };
    const [f32, f64] = [await runModel(flagged, await gpu()), await runModel(flagged)].map(({ frame }) =>
      (['top', 'middle', 'bottom', 'all'] as const).map((depth) =>
        [PLASTIC_STRAIN, DAMAGE].flatMap((field) =>
          Array.from({ length: model.quadCount }, (_, quad) => valueAt(model, frame, quad, field, depth)),
        ),
      ),
    );
    f32.forEach((values, depth) => values.forEach((value, k) => expect(value).toBeCloseTo(f64[depth][k], 2)));
    const [top, middle, bottom, all] = f64;
    const peak = all.indexOf(Math.max(...all));
    expect(Math.max(top[peak], bottom[peak])).toBe(all[peak]);
    expect(middle[peak]).toBeLessThan(0.9 * all[peak]);
    // Under the punch's edge it is the lower face that is stretched.
    const radius = (quad: number) => Math.hypot(...model.positions.subarray(3 * model.quads[4 * quad]).slice(0, 2));
    const underEdge = (values: number[]) =>
      Math.max(...values.filter((_, quad) => quad < model.quadCount && radius(quad) < 24));
    expect(underEdge(bottom)).toBeGreaterThan(underEdge(top));
  });
});
