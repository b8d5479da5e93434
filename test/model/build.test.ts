import { describe, expect, it } from 'vitest';
import { elapsedShare, MEAN_PACE, pace } from '../../src/model/clock.ts';
import { thicknessRule } from '../../src/model/quadrature.ts';
import { modelOf } from '../support/scenes.ts';
import { tearingStrip } from '../support/strip.ts';

describe('the plan', () => {
  it('scales mass, not time: a slower press takes the same steps', () => {
    const [fast, slow] = [10, 1].map((speed) => modelOf('cup', `stages.0.tools.punch.speed=${speed}`));
    expect(slow.steps).toBe(fast.steps);
    expect(slow.massScale / fast.massScale).toBeCloseTo(100, 6);
    expect(fast.realMass).toBeCloseTo(2700e-9 * Math.PI * 59.5 ** 2, 4);
  });

  it('takes steps in proportion to the accuracy and to the fineness of the mesh', () => {
    const { steps } = modelOf('cup');
    expect(modelOf('cup', 'solver.accuracy=2').steps / steps).toBeCloseTo(2, 1);
    expect(modelOf('cup', 'blank.mesh.size=0.75').steps / steps).toBeCloseTo(2, 0.7);
  });

  it('refuses a run of too many steps', () => {
    expect(() => modelOf('cup', 'blank.mesh.size=0.15', 'solver.accuracy=100')).toThrow(/stages.0 would take .* steps/);
  });

  it('has a clock whose steps add up to the time that has passed', () => {
    let elapsed = 0;
    for (let step = 0; step < 2000; step++) {
      elapsed += pace((step + 0.5) / 2000) / 2000 / MEAN_PACE;
      expect(elapsed).toBeCloseTo(elapsedShare((step + 1) / 2000), 5);
    }
    expect(elapsedShare(1)).toBe(1);
  });
});

describe('grips', () => {
  it.each([
    [/holds no node/, ['tools.grip.region={"xMax":-5}']],
    [/plane of symmetry/, ['tools.grip.direction=[1,1,0]']],
    [/overlaps the region of tools.grip/, ['tools.clamp={"role":"grip","region":{"xMin":10}}']],
  ])('are refused with %s', (message, set) => {
    expect(() => modelOf(tearingStrip, ...set)).toThrow(message);
  });

  it('count the mirror images that pull the same way', () => {
    expect(modelOf(tearingStrip).tools[0].forceFactor).toBe(2);
    expect(modelOf(tearingStrip, 'tools.grip.direction=[0,0,-1]').tools[0].forceFactor).toBe(4);
  });
});

it.each([1, 2, 3, 5, 8, 15])('integrates polynomials exactly through the thickness with %d points', (count) => {
  const { heights, weights } = thicknessRule(count);
  for (let degree = 0; degree < 2 * count; degree++) {
    const exact = degree % 2 ? 0 : 0.5 ** degree / (degree + 1);
    expect(weights.reduce((sum, weight, k) => sum + weight * heights[k] ** degree, 0)).toBeCloseTo(exact, 13);
  }
});
