import { describe, expect, test } from 'vitest';
import { limitDiagram, ZONE, ZONES, zoneShares, zonesOf } from '../../src/report/formability.ts';
import { formingLimitOf } from '../../src/report/formingLimit.ts';
import { type FormingLimit, limitAt, limitPoints } from '../../src/report/limit.ts';
import { principalStrains } from '../../src/results/strains.ts';
import { builtInScenes } from '../../src/scene/library.ts';
import { parseScene } from '../../src/scene/parse.ts';
import { modelOf } from '../support/scenes.ts';
import { shapedFrame, STRIP } from '../support/shapes.ts';

const sceneOf = (name: string, ...set: string[]) => parseScene(builtInScenes.get(name)!, { set });
const STEEL = `blank.material=${JSON.stringify({
  density: 7800,
  elasticity: { E: 2e6, nu: 0.3 },
  yield: { type: 'hill48', r0: 1.5, r45: 1.2, r90: 2 },
  hardening: { type: 'swift', K: 500, e0: 1e-4, n: 0.25 },
})}`;
const POINTS = [[-0.2, 0.5], [0, 0.3], [0.4, 0.4]] as const; // prettier-ignore
const LIMIT: FormingLimit = { points: POINTS, source: 'A table.' };
const withTable = (points: unknown) => `blank.material.formingLimit=${JSON.stringify({ points })}`;

const limitOf = (name: string, ...set: string[]) => formingLimitOf(modelOf(name, 'blank.mesh.size=6', ...set));

describe('the limit curve', () => {
  test('of a power law passes through n in plane strain', () => {
    const limit = limitOf('cup', STEEL);
    const points = limitPoints(limit)!;
    expect(limitAt(points, 0)).toBeCloseTo(0.25, 2);
    expect(limit.rValue).toBeCloseTo(2, 2);
    expect(points.every(([minor], k) => k === 0 || minor > points[k - 1][0])).toBe(true);
    expect(points[0][0] / points[0][1]).toBeLessThan(-2 / 3);
  });

  test("follows the scene's temperature and speed", () => {
    const at = (...set: string[]) => limitOf('cup', 'blank.material="az31b-warm"', ...set);
    const [cool, warm] = [at('blank.temperature=150'), at('blank.temperature=200')];
    const quick = at('blank.temperature=200', 'stages.0.tools.punch={"travel":30,"speed":1000}');
    expect(quick).toHaveProperty('source', expect.stringContaining('at a strain rate of 10/s, at 200 °C'));
    expect(new Set([cool, warm, quick].map((limit) => limitAt(limitPoints(limit)!, 0.1).toFixed(3))).size).toBe(3);
  });

  test('is not invented for a law in WGSL, which may bring a table', () => {
    expect(limitOf('cup-user-law')).toEqual({ reason: expect.stringMatching(/WGSL.*formingLimit/) });
    expect(limitPoints(limitOf('cup-user-law', withTable(POINTS)))).toEqual(POINTS);
  });

  test('goes on at a constant thickness to the left, and level to the right', () => {
    const limits = [-0.5, -0.1, 0, 0.1, 0.9].map((minor) => limitAt(POINTS, minor));
    expect(limits).toEqual([0.8, 0.4, 0.3, 0.325, 0.4].map((major) => expect.closeTo(major, 9)));
    expect([0.02, -0.1].map((minor) => limitAt([[0.05, 0.3], POINTS[2]], minor))).toEqual([0.3, 0.4]);
  });

  test.each([
    ['[[-20,50],[0,30]]', /points\.0 is \[-20,50\]; that looks like per cent/],
    ['[[0.1,0.3],[0,0.3]]', /points\.1 is \[0,0\.3\]; it is out of order/],
    ['[[0.3,0.1],[0.4,0.2]]', /points\.0 .* the minor strain comes first/],
    ['[[0.5,-0.2],[0.3,0.1]]', /points\.0\.1 .*major strain/],
    ['[[0,0.3]]', /formingLimit\.points .*2/],
  ])('%s is refused', (points, message) => {
    expect(() => sceneOf('cup', withTable(JSON.parse(points)))).toThrow(message);
  });
});

describe('zones', () => {
  const model = modelOf('cup', ...STRIP, STEEL);
  const zoneAt = (minor: number, major: number, limit?: FormingLimit) => {
    const frame = shapedFrame(model, (x, y, z) => [x * Math.exp(major), y * Math.exp(minor), z]);
    const zones = zonesOf(model, frame, principalStrains(model, frame, 'middle'), limit);
    expect(new Set(zones).size).toBe(1);
    return ZONES[zones[0]].label;
  };

  test.each([
    [0, 0.301, 'Crack'],
    [0, 0.299, 'Risk of crack'],
    [0.2, 0.281, 'Risk of crack'],
    [0.2, 0.279, 'Safe'],
    // Uniaxial tension at the largest r-value, and just past it.
    [-0.2, 0.3, 'Safe'],
    [-0.211, 0.3, 'Wrinkling tendency'],
    [-0.1, -0.05, 'Wrinkling tendency'],
    [0.011, 0.011, 'Safe'],
    [0.009, 0.009, 'Too little stretch'],
    [-0.002, 0, 'Too little stretch'],
  ])('minor strain %d and major strain %d: %s', (minor, major, zone) => {
    expect(zoneAt(minor, major, LIMIT)).toBe(zone);
  });

  test('need no curve, and take a better r-value from the limit', () => {
    expect(zoneAt(0, 0.5)).toBe('Safe');
    expect(zoneAt(-0.2, 0.3, { reason: 'None.', rValue: 1 })).toBe('Wrinkling tendency');
  });

  test.each(['shell', 'solid'])('of %ss count a torn element as a crack, and scrap not at all', (element) => {
    const refined = 'blank.mesh.refine=[{"outline":{"type":"rectangle","width":16,"length":30},"size":1}]';
    const model = modelOf('cup', ...STRIP, refined, 'blank.mesh.rows=2', `blank.mesh.element="${element}"`);
    // Whole columns of elements, of any widths.
    const edges = [...new Set(model.positions.filter((_, i) => i % 3 === 0))].sort((a, b) => a - b);
    const [torn, kept] = [edges[4], edges.at(-4)!];
    const intact = (x: number) => (x > kept ? -1 : Number(x > torn));
    const frame = shapedFrame(model, (x, y, z) => [1.1 * x, y, z], { intact });
    const strains = principalStrains(model, frame, 'middle');
    const zones = zonesOf(model, frame, strains, LIMIT);
    expect(zoneShares(model, zones)).toEqual(
      [torn / kept, 0, 1 - torn / kept, 0, 0].map((share) => expect.closeTo(share, 9)),
    );

    const { series } = limitDiagram(strains, zones, LIMIT);
    const dots = series.filter(({ style, x }) => style === 'dots' && x.length > 0);
    expect(dots.map(({ label, x }) => [label, x.length])).toEqual([
      ['Safe', zones.filter((zone) => zone === ZONE.safe).length],
    ]);
    expect([dots[0].x[0], dots[0].y[0]]).toEqual([expect.closeTo(0, 5), expect.closeTo(Math.log(1.1), 5)]);
    expect(series.find(({ label }) => label === 'Margin')!.y).toContainEqual(expect.closeTo(0.24, 9));
  });
});
