import { describe, expect, it } from 'vitest';
import { PANEL, panelTools } from '../../scripts/panel.ts';
import { arc, sweep } from '../../scripts/sweep.ts';
import { axesOf, pointAt, turned } from '../../src/geometry/space.ts';
import { offsetSurface } from '../../src/geometry/surface/offset.ts';
import { describePress, toolPlanCells } from '../../src/model/press/describe.ts';
import { toolSurface } from '../../src/scene/surface.ts';
import { cupTools, meshedCup } from '../support/meshTools.ts';
import {
  ARC_TRAVEL,
  ARCS,
  arcScene,
  extruded,
  mapped,
  PANEL_FILES,
  PANEL_SCENE,
  pressOf,
  STRIP,
  turnedOver,
  type Files,
} from '../support/press.ts';
import { modelOf } from '../support/scenes.ts';

const panel = (...set: string[]) => pressOf(PANEL_SCENE, PANEL_FILES, ...set);
const plansOf = (model: ReturnType<typeof panel>) =>
  Object.fromEntries(describePress(model).map((plan) => [plan.name, plan]));
const DEPTH = PANEL.wall + PANEL.crown;
const GAP = PANEL.gap * PANEL.thickness;

/** The surface with a flat back at a height and sides down to it, as a solid from CAD has. */
function backed({ points, triangles }: Files[string], z: number): Files[string] {
  const count = points.length / 3;
  const back = points.map((value, i) => (i % 3 === 2 ? z : value));
  return {
    points: Float64Array.from([...points, ...back]),
    triangles: Uint32Array.from([...triangles, ...triangles.map((point) => point + count)]),
  };
}
const SOLID_FILES = {
  die: backed(PANEL_FILES.die, 60),
  punch: backed(PANEL_FILES.punch, -50),
  binder: backed(PANEL_FILES.binder, -50),
};

describe('a draw opens its press', () => {
  it.each([
    ['surfaces', PANEL_FILES, 'above', 'below'],
    ['surfaces turned over', turnedOver(PANEL_FILES), 'below', 'above'],
    ['solid bodies', SOLID_FILES, 'above', 'below'],
    ['solid bodies turned over', turnedOver(SOLID_FILES), 'below', 'above'],
  ])('from %s', (_, files, dieSide, punchSide) => {
    const model = pressOf(PANEL_SCENE, files);
    const { die, punch, binder } = plansOf(model);
    expect([die.side, punch.side, binder.side, model.warnings]).toEqual([dieSide, punchSide, punchSide, []]);
    expect(model.strokes.map(({ kind }) => kind)).toEqual(['close', 'form']);
    expect(punch.travel).toBe(0);
    expect(Math.abs(punch.start)).toBeCloseTo(DEPTH - GAP / 2, 3);
    expect(Math.abs(binder.travel + DEPTH)).toBeLessThan(0.3);
    expect(punch.nearest!.gap).toBeCloseTo(GAP, 1);
  });

  it('so that the die stays in a double action, and ends short of home if asked', () => {
    const { die, punch, binder } = plansOf(panel('stages.0.action=double', 'stages.0.shortOf=5'));
    expect([die.travel, punch.toHome! - punch.travel]).toEqual([0, expect.closeTo(5, 6)]);
    expect(Math.abs(punch.travel - binder.travel - (DEPTH - 5))).toBeLessThan(0.3);
    expect(() => panel('stages.0.shortOf=50')).toThrow(/shortOf is 50 mm, but the whole draw is (29|30)/);
  });

  it('from one die face, whichever way up, and cuts the binder from its flange', () => {
    const oneFace = ['punch', 'binder'].flatMap((name) => [`tools.${name}.file=die`, `tools.${name}.offset=${GAP}`]);
    for (const [files, side] of [
      [PANEL_FILES, 'below'],
      [turnedOver(PANEL_FILES), 'above'],
    ] as const) {
      const model = pressOf(PANEL_SCENE, files, ...oneFace);
      const { punch, binder } = plansOf(model);
      expect([punch.side, model.warnings]).toEqual([side, []]);
      expect(punch.nearest!.gap).toBeCloseTo(GAP, 1);
      expect(Math.abs(binder.travel + DEPTH)).toBeLessThan(0.3);
    }
  });

  it('from the mid-surface, with both tools offset', () => {
    const set = ['die', 'punch'].flatMap((name) => [`tools.${name}.file=part`, `tools.${name}.offset=${GAP / 2}`]);
    expect(plansOf(panel(...set)).punch.nearest!.gap).toBeCloseTo(GAP, 1);
  });

  it('from tools that are given open, and says so', () => {
    const model = panel('tools.die.translate=[0,0,70]');
    expect(model.warnings).toEqual([expect.stringMatching(/not closed in their files.*70\.\d+ mm further/)]);
    expect(plansOf(model).punch.nearest!.gap).toBeCloseTo(PANEL.thickness, 1);
  });

  it('from outlines: to a depth, to the punch’s z, or right through', () => {
    const travel = (...set: string[]) =>
      plansOf(
        modelOf('cup', 'blank.mesh.size=6', 'stages.0={"type":"draw","action":"double","holderForce":4e4}', ...set),
      ).punch.travel;
    expect(travel('stages.0.depth=25')).toBeCloseTo(25, 6);
    expect(travel('tools.punch.translate=[0,0,-20]')).toBeCloseTo(20.5, 6);
    // The height of a cup with the blank's area, and both radii.
    expect(travel()).toBeCloseTo((119 ** 2 - 60 ** 2) / (4 * 60) + 5 + 10 + 1, 0);
  });

  it('for a die without a floor', () => {
    const closed = {
      ...cupTools(6),
      ...mapped({ punch: cupTools(6).punch }, ([x, y, z]) => [x, y, z - 20]),
      ...mapped({ holder: cupTools(6).holder }, ([x, y, z]) => [x, y, z + 1.1]),
    };
    for (const [files, side] of [
      [closed, 'above'],
      [turnedOver(closed), 'below'],
    ] as const) {
      const model = meshedCup(
        files,
        'blank.mesh.size=6',
        'stages.0={"type":"draw","action":"double","holderForce":4e4}',
      );
      expect(plansOf(model).punch).toMatchObject({ side, travel: expect.closeTo(21, 3) });
      expect(model.faults).toEqual([]);
    }
  });
});

describe('the check names', () => {
  const byRole = 'stages.0={"type":"form","tools":{"punch":{"travel":20,"speed":100},"binder":{"force":6e4}}}';

  it.each([
    ['surfaces', PANEL_FILES],
    ['solid bodies', SOLID_FILES],
  ])('%s on the wrong side, and not those on the right one', (_, files) => {
    expect(pressOf(PANEL_SCENE, files, byRole).faults).toContainEqual(
      expect.stringMatching(/tools.punch is on the wrong side.*draw stage.*direction \[0, 0, 1\]/),
    );
    expect(pressOf(PANEL_SCENE, turnedOver(files), byRole).faults).toEqual([]);
  });

  it('an upside-down punch and die that do not cover each other, but not a sharp V', () => {
    expect(meshedCup(turnedOver(cupTools(6)), 'blank.mesh.size=6').faults.join()).toMatch(
      /tools.punch is on the wrong side.*open rim of its wall, at \(.*tools.die is on the wrong side/,
    );
    const files = {
      upper: extruded(
        [
          [-4, 20],
          [0, 0],
          [4, 20],
        ],
        4,
      ),
      lower: ARCS.lower,
    };
    expect(pressOf(arcScene('punch', { travel: 1, speed: 1 }), files, 'blank.planeStrain=false').faults).toEqual([]);
  });

  it('tools that overlap, or leave too little gap, at home', () => {
    expect(() => panel('tools.punch.translate=[5,0]', 'blank.symmetry=none', 'blank.mesh.size=20')).toThrow(
      /At home, tools.punch and tools.die overlap by [\d.]+ mm at \(/,
    );
    expect(() => panel('tools.punch.file=die')).toThrow(/leave a gap of 0 mm.*give tools.punch an offset/);
    expect(panel('blank.thickness=1.2').faults[0]).toMatch(
      /leave a gap of 0.8\d mm at \(.*sheet is 1.2 mm thick.*1.32 mm/,
    );
    expect(panel('tools.binder.translate=[0,0,0.6]').warnings).toEqual([
      expect.stringContaining('tools.binder and tools.die leave a gap'),
    ]);
  });

  it('a binder that reaches into the die, or has no opening', () => {
    expect(panel('tools.binder.translate=[0,0,3]').faults).toEqual([expect.stringContaining('overlap by 2.12 mm')]);
    expect(panel('tools.binder.file=part').faults).toEqual([expect.stringContaining('has no opening for tools.punch')]);
  });

  it('upright walls that are too close', () => {
    const files = {
      die: sweep(
        [[0, -20.5], ...arc(25.6, -15.5, 5, -90, 0, 6), ...arc(35.6, -5.5, 5, 180, 90, 6), [70, -0.5]],
        [0, 0],
        12,
      ),
      punch: sweep([[0, -19.4], ...arc(25, -14.4, 5, -90, 0, 6), [30, 5]], [0, 0], 12),
    };
    const set = ['blank.mesh.size=6', 'tools.holder=null', 'stages.0={"type":"draw"}'];
    expect(meshedCup(files, ...set).faults).toEqual([expect.stringMatching(/leave a gap of 0.(6|59|58) mm/)]);
    expect(meshedCup(files, ...set, 'blank.mesh.element=solid').faults).toEqual([]);
  });

  it('a blank that misses the binder, wholly or on one side', () => {
    const far = mapped(PANEL_FILES, ([x, y, z]) => [x + 1000, y, z]);
    expect(() => pressOf(PANEL_SCENE, far)).toThrow(/misses tools.binder.*middle is at \(1000, 0\).*blank.translate/);
    expect(() => panel('blank.outline={"type":"circle","diameter":100}')).toThrow(/misses tools.binder.*Enlarge/);
    const beside = ['blank.symmetry=half', 'blank.outline={"type":"circle","diameter":100}', 'blank.translate=[90,0]'];
    expect(panel(...beside).faults).toEqual([expect.stringContaining('held on one side only')]);
    expect(panel('blank.outline={"type":"rectangle","width":280,"length":100}')).toMatchObject({
      faults: [],
      warnings: [expect.stringMatching(/edge misses tools.binder at \(/)],
    });
  });

  it('a travel past home, with what is left of it', () => {
    const model = pressOf(arcScene('punch', { travel: 5, speed: 10 }), ARCS);
    const [, home, left] = /at home on tools.die after ([\d.]+) mm.* ([\d.]+) mm of its travel left/.exec(
      model.faults[0],
    )!;
    expect([Number(home) / ARC_TRAVEL, Number(home) + Number(left)]).toEqual([
      expect.closeTo(1, 1.5),
      expect.closeTo(5, 1.9),
    ]);
    expect(toolPlanCells(describePress(model)[0])).toEqual([
      'upper',
      'above',
      'z = 0.5 mm',
      `${home} mm`,
      `${home} mm`,
      '1 mm to die',
    ]);
  });

  it('a tool that misses the blank, or slips between its nodes', () => {
    const needle = (x: number) => ({
      blank: { ...STRIP, mesh: { size: 10 } },
      tools: { punch: { role: 'punch', outline: { type: 'circle', diameter: 3 }, radius: 1, translate: [x, 0] } },
      stages: [{ type: 'form', tools: { punch: { travel: 5, speed: 1 } } }],
    });
    expect(modelOf(needle(5)).faults).toEqual([expect.stringContaining('would pass between their nodes')]);
    expect(modelOf(needle(50)).faults).toEqual([expect.stringContaining('The blank misses tools.punch')]);
  });

  it.each([
    ['holderForce is missing', 'stages.0.holderForce=null'],
    ['no active tool has the role "holder"', 'stages.0.active=["die","punch"]'],
    ['no active tool has the role "punch"', 'stages.0.active=["die","binder"]'],
    ['a draw takes one holder', 'tools.second={"role":"holder","file":"binder"}'],
    ['depth suits only tools from outlines', 'stages.0.depth=10'],
    ['whose direction is not along z', 'tools.punch.direction=[1,0,1]'],
    ['punch and holder face the die', 'tools.die.direction=[0,0,1]', 'tools.punch.direction=[0,0,1]'],
    ['more than the radius of its surface', 'tools.punch.file=die', 'tools.punch.offset=20'],
    ["tilts the blank's x = 0 against the press", 'blank.rotate=[0,10,0]'],
    [
      'stands 3 mm inside the blank',
      'tools.pin={"role":"pin","outline":{"type":"circle","diameter":20},"translate":[147,0]}',
    ],
    ['has no home', 'stages.1={"type":"form","active":["punch"],"tools":{"punch":{"until":"closed","speed":1}}}'],
  ])('%s', (message, ...set) => {
    expect(() => panel(...set)).toThrow(message);
  });
});

describe('an offset', () => {
  it('moves a tool’s own face towards the sheet', () => {
    const start = (...set: string[]) =>
      describePress(
        pressOf(arcScene('punch', { travel: 1, speed: 1 }), ARCS, 'tools.upper.translate=[0,0,5]', ...set),
      )[0].start;
    expect(start() - start('tools.upper.offset=2')).toBeCloseTo(2, 3);
    expect(start() - start('tools.upper.offset=-2')).toBeCloseTo(-2, 3);
  });

  it('gives the parallel surface, however its facets face', () => {
    const { part, die } = panelTools(8);
    const mixed = part.triangles.map((_, i) => part.triangles[i % 6 === 1 ? i + 1 : i % 6 === 2 ? i - 1 : i]);
    const { points } = offsetSurface({ ...part, triangles: mixed }, [0, 0, 1], GAP / 2);
    const errors = Array.from({ length: points.length / 3 }, (_, k) =>
      Math.hypot(...pointAt(points, k).map((value, i) => value - die.points[3 * k + i])),
    );
    expect(errors.reduce((a, b) => Math.max(a, b))).toBeLessThan(0.03);
  });

  it('keeps a sharp corner sharp', () => {
    const { points } = offsetSurface(
      extruded([
        [-5, 0],
        [0, 0],
        [0, -5],
      ]),
      [0, 0, 1],
      1,
    );
    expect(pointAt(points, 2)).toEqual([expect.closeTo(1, 6), expect.closeTo(-15, 6), expect.closeTo(1, 6)]);
  });
});

it('a blank turns as a tool does', () => {
  const rotate: [number, number, number] = [20, -35, 110];
  const part = {
    points: Float64Array.of(1, 2, 3, 0, 0, 0, 1, 0, 0),
    triangles: Uint32Array.of(0, 1, 2),
    quads: new Uint32Array(),
  };
  const { points } = toolSurface(part, { scale: 1, rotate });
  expect(turned(axesOf(rotate), [1, 2, 3])).toEqual(pointAt(points, 0).map((value) => expect.closeTo(value, 12)));
});
