import { describe, expect, it } from 'vitest';
import { PANEL, panelTools } from '../../scripts/panel.ts';
import { modesOf, SCHEMA, variantName } from '../../src/app/editor/form/schema.ts';
import { starter } from '../../src/app/editor/form/starters.ts';
import { momentAt } from '../../src/app/editor/preview/motion.ts';
import { inPlan, stageOf } from '../../src/app/editor/preview/shown.ts';
import { beadLines, bodyOf } from '../../src/app/view/toolBody.ts';
import { Tools } from '../../src/app/view/tools.ts';
import { along, dot3, moved, pointAt, type Vector3 } from '../../src/geometry/space.ts';
import { buildModel } from '../../src/model/build.ts';
import type { Model } from '../../src/model/model.ts';
import { describePress } from '../../src/model/press/describe.ts';
import { curvesOf, partReach, plannedTravel } from '../../src/report/curve.ts';
import { formingLimitOf } from '../../src/report/formingLimit.ts';
import { processFacts } from '../../src/report/report/facts.ts';
import { schemasAt } from '../../src/scene/jsonSchema.ts';
import { builtInScenes } from '../../src/scene/library.ts';
import { parseScene } from '../../src/scene/parse.ts';
import { modelOf } from '../support/scenes.ts';

const assets = { tools: panelTools(3) };
const panel = (...set: string[]) =>
  buildModel(parseScene(builtInScenes.get('panel')!, { set: ['blank.mesh.size=20', ...set] }), assets);
const toolOf = ({ tools }: Model, name: string) => tools.find((tool) => tool.name === name)!;
const SAGGED = 'stages=[{"type":"gravity"},{"type":"draw","action":"double","holderForce":50000,"speed":10}]';

/** A strip in a grip, with a cam that goes out at 45° and comes back, and a pin beside it. */
const CAM = {
  blank: {
    outline: { type: 'rectangle', width: 80, length: 20 },
    thickness: 1,
    symmetry: 'quarter',
    mesh: { size: 5 },
    material: 'mild-steel',
  },
  tools: {
    cam: {
      role: 'punch',
      outline: { type: 'rectangle', width: 10, length: 30 },
      radius: 2,
      direction: [-1, 0, -1],
      translate: [40, 0, 10],
    },
    pin: { role: 'pin', outline: { type: 'circle', diameter: 10 }, translate: [10, 16] },
    clamp: { role: 'grip', region: { xMax: 10 }, direction: [0, 0, 1] },
  },
  stages: [12, -5].map((travel) => ({ type: 'form', tools: { cam: { travel, speed: 10 } } })),
};

describe("the press's motion", () => {
  it('closes the holder, and ends with the tools where their files have them', () => {
    const model = panel();
    const [start, end] = [0, 1].map((share) => momentAt(model, share));
    expect([start.stroke.kind, end.stroke.kind]).toEqual(['close', 'form']);
    expect(start.pose.tools.die.face! - end.pose.tools.die.face!).toBeGreaterThan(PANEL.wall + PANEL.crown);
    // The holder rests on the sheet, which is thinner than the gap.
    for (const { name, homeFace } of model.tools) {
      expect(Math.abs(end.pose.tools[name].face! - homeFace!)).toBeLessThan(0.1);
    }
  });

  it('takes a cam out and back', () => {
    const model = modelOf(CAM);
    expect([12 / 17, 1].map((share) => momentAt(model, share).pose.tools.cam.travel)).toEqual(
      [12, 7].map((mm) => expect.closeTo(mm, 9)),
    );
    expect(plannedTravel(model, 'cam')).toBe(12);
  });
});

describe('the picture of a tool', () => {
  it('lies behind its face, whichever way that is turned', () => {
    const model = modelOf(CAM);
    const cam = toolOf(model, 'cam');
    const { positions } = bodyOf(model, cam)!;
    const ahead = Array.from({ length: positions.length / 3 }, (_, k) => dot3(pointAt(positions, k), cam.direction));
    expect(Math.max(...ahead)).toBeCloseTo(0, 9);
    expect(Math.min(...ahead)).toBeCloseTo(-12, 9);
  });

  it('is mirrored across the planes that do not cut it', () => {
    const { children } = new Tools(modelOf(CAM)).object;
    // Two cams, four pins and the four quarters of the grip.
    expect(children).toHaveLength(10);
  });

  it("has its beads on its surface, at the scene's coordinates", () => {
    const model = panel(
      'blank.symmetry="none"',
      'blank.translate=[4, 3]',
      'blank.rotate=[0, 0, 10]',
      'tools.binder.beads=[{"points":[[-80,100],[80,100]],"force":50}]',
    );
    const binder = toolOf(model, 'binder');
    const atHome = (point: Vector3) => moved(model.placement, along(point, binder.axes[2], binder.homeFace!));
    const points = beadLines(model, binder)[0].map(atHome);
    expect([points[0][0], points.at(-1)![0]]).toEqual([-80, 80].map((mm) => expect.closeTo(mm, 6)));
    for (const [x, y, z] of points) {
      expect(y).toBeCloseTo(100, 6);
      expect(Math.abs(z - (Math.sqrt(PANEL.arch ** 2 - x * x) - PANEL.arch - 0.44))).toBeLessThan(0.25);
    }
  });
});

it("draws a draw's tools opened, about a blank that is turned", () => {
  const model = panel('blank.symmetry="none"', 'blank.translate=[4, 3]', 'blank.rotate=[0, 0, 90]');
  const given = { scene: model.scene, assets, text: '' };
  const shown = stageOf({ ...given, press: { ...model, plans: describePress(model) } }, 0);
  const [opened, closed] = [shown, stageOf(given, 0)].map(({ tools }) => tools.find(({ name }) => name === 'die')!);
  expect(opened.travel).toBeGreaterThan(PANEL.wall);
  expect(opened.face - opened.travel).toBeCloseTo(closed.face, 4);
  expect(inPlan(shown, [10, 0])).toEqual([0, 10]);
});

describe('the form', () => {
  const schemaOf = (path: string) => schemasAt(SCHEMA, undefined, path.split('.'))[0];

  it.each(['cup', 'panel'])('starts each kind of stage so that %s stays sound', (name) => {
    for (const variant of schemaOf('stages.1').oneOf!.filter((each) => variantName(each) !== 'form')) {
      const tree = JSON.parse(builtInScenes.get(name)!);
      tree.stages.push(starter(variant, ['stages', 1], tree));
      expect(parseScene(tree).stages[1].type).toBe(variantName(variant));
    }
  });

  it('tells a travel from a closing, though both have a speed', () => {
    const drives = [
      { travel: -3, speed: 1 },
      { until: 'closed', speed: 1 },
    ];
    const labels = drives.map((drive) => modesOf(schemaOf('stages.0.tools.punch'), drive)?.current.label);
    expect(labels).toEqual(['Travel', 'Closing to home']);
  });
});

describe('the report of a draw', () => {
  it('plots the tool that moves, and none for gravity', () => {
    const model = panel(SAGGED);
    expect(curvesOf(model, []).map(({ tool }) => tool)).toEqual(['punch']);
    expect([Math.sign(partReach(model)), Math.sign(partReach(panel()))]).toEqual([1, -1]);
  });

  it('describes its stages', () => {
    expect(Object.fromEntries(processFacts(panel(SAGGED)))).toMatchObject({
      'Stage 1': expect.stringContaining('gravity'),
      'Stage 2': 'draw by double action, holder 50.0 kN, to home at 10 mm/s',
    });
  });

  it('takes the strain rate from its stroke', () => {
    // A strain of 0.3 in the 3 s that 30 mm take.
    const limit = formingLimitOf(panel(SAGGED, 'blank.material="viscous-steel"'));
    expect(limit).toHaveProperty('source', expect.stringContaining('a strain rate of 0.1/s'));
  });
});
