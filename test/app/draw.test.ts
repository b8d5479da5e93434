import { describe, expect, it } from 'vitest';
import { PANEL, panelTools } from '../../scripts/panel.ts';
import { arc, sweep } from '../../scripts/sweep.ts';
import { withFresh, withScale, type Arrangement } from '../../src/app/files/intake.ts';
import { Loader } from '../../src/app/files/load.ts';
import { proposedScales } from '../../src/app/files/named.ts';
import { withFiles, type Shelf } from '../../src/app/files/shelf.ts';
import { withSource } from '../../src/app/files/slots.ts';
import { parametersOf } from '../../src/app/parameters.ts';
import { defaultForms } from '../../src/app/sweep/form.ts';
import { buildModel } from '../../src/model/build.ts';
import { builtInScenes } from '../../src/scene/library.ts';
import { parseScene } from '../../src/scene/parse.ts';
import type { ToolSurface } from '../../src/scene/surface.ts';
import { OCTAGON, polygonDxf, punchStl, surfaceStl } from './drawings.ts';

const { die, punch, binder, part } = panelTools(3);
const NAMED = { 'die.stl': die, 'punch.stl': punch, 'binder.stl': binder };

const stls = (surfaces: Record<string, ToolSurface>, map?: (point: number[]) => number[]) =>
  Object.fromEntries(Object.entries(surfaces).map(([name, surface]) => [name, surfaceStl(surface, map)]));

type Dropped = Arrangement & { shelf: Shelf };

async function drop(texts: Record<string, string>, before?: Dropped) {
  const files = Object.entries(texts).map(([name, text]) => new File([text], name));
  const { shelf, fresh } = await withFiles(before?.shelf ?? new Map(), files);
  const given = before ?? { address: { scene: 'cup', set: ['friction=0.2'] }, choices: {} };
  return { shelf, ...withFresh(given, builtInScenes.get(given.address.scene), shelf, fresh) };
}

function load({ address: { scene: name, set }, choices, shelf }: Dropped, ...more: string[]) {
  const source = builtInScenes.get(name)!;
  return new Loader().load({ name, source, origin: 'built-in', set: [...set, ...more], shelf, choices });
}

const filesOf = ({ choices }: Arrangement) =>
  ['punch', 'die', 'binder'].map((name) => choices[`tools.${name}`]).map((each) => each?.part ?? each?.file);

/** A round cup's closed tools, whose die is a ring below the sheet. */
const CUP = {
  'a.stl': sweep([[31.5, 1.32], [70, 1.32]], [0, 0], 8), // prettier-ignore
  'b.stl': sweep([[31.5, -45], ...arc(39.5, -8, 8, 180, 90, 6), [68, 0]], [0, 0], 8),
  'c.stl': sweep([[0, -30], ...arc(24, -24, 6, -90, 0, 6), [30, 10]], [0, 0], 8),
};

describe('closed tools', () => {
  it('are drawn, with a blank, a mesh and a holder force that suit them', async () => {
    const { scene, assets } = await load(await drop(stls(NAMED)), 'blank.mesh.size=12');
    expect(scene).toMatchObject({
      friction: 0.12,
      blank: { thickness: PANEL.thickness, symmetry: 'quarter', outline: { type: 'rectangle' }, mesh: { size: 12 } },
      stages: [{ type: 'draw', action: 'single', active: ['die', 'punch', 'binder'] }],
    });
    // The binder's opening is 228 by 158 mm, its edge 338 by 268, and the draw takes in about 12 mm all round.
    expect(scene.blank.outline).toMatchObject({
      width: expect.toSatisfy((mm: number) => mm > 262 && mm < 310),
      length: expect.toSatisfy((mm: number) => mm > 192 && mm < 240),
    });
    expect(scene.stages[0]).toHaveProperty(
      'holderForce',
      expect.toSatisfy((N: number) => N > 5e4 && N < 1.2e5),
    );
    expect(buildModel(scene, assets).faults).toEqual([]);
  });

  it('get the same blank when turned over and far from the origin, and a double action', async () => {
    const { scene: near } = await load(await drop(stls(NAMED)));
    const { scene } = await load(await drop(stls(NAMED, ([x, y, z]) => [x + 1000, -y - 400, 250 - z])));
    expect(scene.blank).toEqual({ ...near.blank, translate: [1000, -400] });
    expect(scene.stages).toEqual([{ ...near.stages[0], action: 'double' }]);
  });

  it('keep only the symmetry that they have', async () => {
    const symmetryOf = async (map: (point: number[]) => number[]) =>
      (await load(await drop(stls(NAMED, map)))).scene.blank.symmetry;
    expect(await symmetryOf(([x, y, z]) => [x + 500, y, z + 0.01 * x])).toBe('half');
    expect(await symmetryOf(([x, y, z]) => [x, y, z + 0.01 * y])).toBe('none');
  });

  it('are stood up if y is their axis', async () => {
    const dropped = await drop(stls(NAMED, ([x, y, z]) => [x, z, -y]));
    expect(dropped.notes).toEqual([expect.stringContaining('along y')]);
    expect((await load(dropped)).scene.blank).toEqual((await load(await drop(stls(NAMED)))).scene.blank);
  });

  it.each([1000, 25.4])('in a unit of %d mm are scaled together, as the page proposes', async (unit) => {
    const dropped = await drop(stls(NAMED, (point) => point.map((mm) => mm / unit)));
    const said = await load(dropped).then(({ notes }) => notes.join(), String);
    const [{ owner, scale }] = proposedScales(said);
    expect((await load({ ...dropped, ...withScale(dropped, owner, scale) })).scene.blank.thickness).toBe(0.8);
  });

  it('are a crash form until their holder comes', async () => {
    const two = await drop(stls({ 'die.stl': die, 'punch.stl': punch }));
    const { scene } = await load(two, 'stages.0.holderForce=5000');
    expect(Object.keys(scene.tools)).toEqual(['die', 'punch']);
    expect(scene.stages[0]).not.toHaveProperty('holderForce');
    const three = await load(await drop(stls({ 'binder.stl': binder }), two));
    expect(three.scene.stages[0]).toHaveProperty('holderForce');
  });

  it('take a blank of the user where it is drawn, or centred on them', async () => {
    const outline = polygonDxf(OCTAGON.map(([x, y]) => [2.9 * x + 600, 2.2 * y]));
    const dropped = await drop({ ...stls(NAMED, ([x, y, z]) => [x + 600, y, z]), 'outline.dxf': outline });
    const { blank } = (await load(dropped)).scene;
    expect([blank.outline.type, blank.translate, blank.symmetry]).toEqual(['polygon', undefined, 'half']);
    const choices = { ...dropped.choices, blank: { file: 'outline.dxf', centred: true } };
    expect((await load({ ...dropped, choices })).scene.blank).toMatchObject({
      translate: [600, 0],
      symmetry: 'quarter',
    });
  });

  it('of a round cup get a round blank that can be drawn', async () => {
    const { blank } = (await load(await drop(stls(CUP)))).scene;
    expect(blank).toMatchObject({ thickness: 1.2, outline: { type: 'circle' } });
    expect(blank.outline).toHaveProperty(
      'diameter',
      expect.toSatisfy((mm: number) => mm > 100 && mm < 126),
    );
  });

  it('leave a fourth file unused', async () => {
    const { choices, notes } = await drop(stls({ ...NAMED, 'part.stl': part }));
    expect([Object.keys(choices).length, notes]).toEqual([3, [expect.stringContaining('part.stl is not in use')]]);
  });
});

it("leaves tools that are not closed to the open scene's strokes", async () => {
  const ring = surfaceStl(CUP['b.stl']);
  expect(await drop({ 'punch.stl': punchStl(), 'die.stl': ring })).toMatchObject({
    address: { scene: 'cup', set: ['friction=0.2'] },
    choices: { 'tools.punch': { file: 'punch.stl' }, 'tools.die': { file: 'die.stl' } },
  });
});

describe('roles', () => {
  const flipped = ([x, y, z]: number[]) => [x, y, -z];
  const lower = { ...part, points: part.points.map((mm, i) => (i % 3 === 2 ? mm - 1 : mm)) };
  it.each([
    ['a panel', stls({ 'a.stl': binder, 'b.stl': die, 'c.stl': punch }), ['c.stl', 'b.stl', 'a.stl']],
    ['a cup with an open die', stls(CUP), ['c.stl', 'b.stl', 'a.stl']],
    ['a set with one name', stls({ 'a.stl': binder, 'b.stl': punch, 'die.stl': die }), ['b.stl', 'die.stl', 'a.stl']],
    ['matched dies', stls({ 'a.stl': part, 'b.stl': lower }), ['b.stl', 'a.stl', undefined]],
    ['matched dies, turned over', stls({ 'a.stl': lower, 'b.stl': part }, flipped), ['a.stl', 'b.stl', undefined]],
    [
      'the parts of one file',
      { 'set.stl': [die, binder, punch].map((each, k) => surfaceStl(each, undefined, `body${k}`)).join('') },
      ['body2', 'body0', 'body1'],
    ],
  ])('are told by the shapes of %s', async (_, files, expected) => {
    const dropped = await drop(files);
    expect(filesOf(dropped)).toEqual(expected);
    expect(dropped.notes).toEqual([expect.stringContaining('the shapes decide')]);
  });

  it('are swapped by choosing a file that is in use', async () => {
    const dropped = await drop(stls(NAMED));
    const choices = withSource(dropped.choices, 'tools.die', { file: 'punch.stl' });
    expect(filesOf({ ...dropped, choices })).toEqual(['die.stl', 'punch.stl', 'binder.stl']);
  });
});

it("offers a draw's holder force as a control, and maps it by default", () => {
  const scene = parseScene(builtInScenes.get('panel')!);
  const path = 'stages.0.holderForce';
  expect(parametersOf(scene)).toContainEqual({ path, label: 'Holder force', unit: 'kN', scale: 1000, value: 150 });
  expect(defaultForms(scene)).toMatchObject([{ path, geometric: true }, { path: 'friction' }]);
});
