import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { outlineArea, outlineBounds } from '../../src/geometry/outline.ts';
import { loadAssets, MAX_FACETS } from '../../src/scene/assets.ts';
import { builtInFiles, builtInScenes } from '../../src/scene/library.ts';
import { openScene } from '../../src/scene/open.ts';
import { parseScene } from '../../src/scene/parse.ts';
import { toolSurface } from '../../src/scene/surface.ts';
import { dxf, plate, reader, square, stl } from '../support/files.ts';
import { CUP } from './fixtures.ts';

const open = (texts: Record<string, string>, ...set: string[]) =>
  openScene(CUP, { file: 'cup.json', set, readFile: reader(texts).readFile });
const tool = (role: string, keys: object) => `tools.${role}=${JSON.stringify({ role, ...keys })}`;
const drawing = (path: string, keys = {}) => `${path}=${JSON.stringify({ type: 'dxf', file: 'a.dxf', ...keys })}`;

describe('tools from meshes', () => {
  const both = { 'set.stl': stl({ Punch: square(40), Die: square(150, -1) }) };
  const punch = (side: number, keys = {}) =>
    open({ 'p.stl': stl({ p: square(side) }) }, tool('punch', { file: 'p.stl', ...keys }));

  test('two tools share one reading of a file', async () => {
    const { readFile, asked } = reader(both);
    const set = [tool('punch', { file: 'set.stl', part: 'punch' }), tool('die', { file: 'set.stl', part: 'Die' })];
    const { tools, warnings } = await loadAssets(parseScene(CUP, { set }), readFile);
    expect([asked, warnings]).toEqual([['set.stl'], []]);
    expect([tools!.punch, tools!.die].map(({ points }) => Math.max(...points))).toEqual([20, 75]);
  });

  test('without a part it takes them all, and says so', async () => {
    const { assets } = await open(both, tool('die', { file: 'set.stl' }));
    const { points, triangles } = assets.tools!.die;
    expect(Array.from(triangles, (point) => points[3 * point + 2])).toEqual([0, -1].flatMap((z) => Array(6).fill(z)));
    expect(assets.warnings).toEqual([expect.stringContaining('all 2 parts of set.stl: "Punch" and "Die"')]);
  });

  test('an unknown part and a missing file are named', async () => {
    await expect(open(both, tool('die', { file: 'set.stl', part: 'Dye' }))).rejects.toThrow(
      'cup.json: tools.die.part is "Dye", but set.stl holds only "Punch" and "Die"; did you mean "Die"?',
    );
    await expect(open({}, tool('die', { file: 'a.stl' }))).rejects.toThrow('not a readable file (no a.stl)');
  });

  test('other units get the scale that mends them', async () => {
    await expect(punch(0.06)).rejects.toThrow('in metres, set tools.punch.scale to 1000, which makes it 60 mm');
    await expect(punch(60, { scale: 1000 })).rejects.toThrow('in mm, set tools.punch.scale to 1,');
    expect((await punch(2.5)).assets.warnings).toEqual([expect.stringContaining('set tools.punch.scale to 25.4')]);
    expect((await punch(0.06, { scale: 1000 })).assets.warnings).toEqual([]);
  });

  test('a tool beside the blank, or off its symmetry, is doubted; one cut at the planes is not', async () => {
    const warnings = async (translate: number[]) => (await punch(40, { translate })).assets.warnings;
    expect(await warnings([200, 0])).toEqual([expect.stringContaining('x = 180 to 220 mm, and misses the blank')]);
    expect(await warnings([0, 5])).toEqual([expect.stringContaining('the quarter symmetry mirrors it')]);
    expect(await warnings([20, 20])).toEqual([]);
  });

  test('the limit on facets counts all tools together', async () => {
    const count = MAX_FACETS / 8 + 1;
    const bytes = new Uint8Array(84 + 50 * count);
    const view = new DataView(bytes.buffer);
    view.setUint32(80, count, true);
    for (let at = 96; at < bytes.length; at += 50) for (const k of [3, 7]) view.setFloat32(at + 4 * k, 50, true);
    const names = ['punch', 'die', 'holder', 'a', 'b', 'c', 'd', 'e'];
    const scene = parseScene(CUP, { set: names.map((name) => `tools.${name}={"role": "die", "file": "d.stl"}`) });
    await expect(loadAssets(scene, () => bytes)).rejects.toThrow(/tools\.e\.file .* 2,000,008 triangles; the limit/);
  });

  const facets = (points: number[], triangles: number[], quads: number[], rotate: [number, number, number]) =>
    toolSurface(
      { points: Float64Array.from(points), triangles: Uint32Array.from(triangles), quads: Uint32Array.from(quads) },
      { scale: 2, rotate },
    );

  test('it turns about x, then y, then z, and drops facets without area', () => {
    const { points, triangles } = facets([9, 9, 9, 1, 0, 0, 0, 1, 0, 0, 0, 1], [0, 0, 1, 1, 2, 3], [], [90, 90, 180]);
    expect(Array.from(points, (value) => value + 0)).toEqual([0, 0, -2, -2, 0, 0, 0, 2, 0]);
    expect([...triangles]).toEqual([0, 1, 2]);
  });

  test('a concave quadrilateral is split inside, though that diagonal is the longer', () => {
    const { triangles } = facets([0, 0, 0, 10, -1, 0, 9, 0, 0, 10, 1, 0], [], [0, 1, 2, 3], [0, 0, 0]);
    expect([...triangles].filter((point) => point % 2 === 0)).toHaveLength(4);
  });
});

describe('outlines from drawings', () => {
  test("a blank's inner loops become holes, and the scene needs the file no more", async () => {
    const { scene } = await open(
      {
        'a.dxf': dxf([
          [500, 70, 119],
          [500, 70, 10],
        ]),
      },
      drawing('blank.outline', { center: [0, 0] }),
    );
    const areas = [scene.blank.outline, ...scene.blank.holes].map((loop) => outlineArea(loop) / Math.PI);
    expect(areas.map((area) => 2 * Math.sqrt(area))).toEqual([expect.closeTo(119, 1), expect.closeTo(10, 1)]);
    expect(parseScene(JSON.stringify(scene))).toEqual(scene);
  });

  test('a large tool is sampled within its limit of points', async () => {
    const { scene } = await open({ 'a.dxf': dxf([[0, 0, 300]]) }, drawing('tools.holder.outline'));
    expect(scene.tools.holder).toHaveProperty(
      'outline.points.length',
      expect.toSatisfy((n) => n > 100 && n <= 160),
    );
  });

  test("a trim line is scaled, and the reader's warnings are kept", async () => {
    const { scene, assets } = await open(
      { 'a.dxf': dxf([[0, 0, 4]], '0\nTEXT\n8\n0\n') },
      'stages.1.type=trim',
      drawing('stages.1.outline', { scale: 25.4 }),
    );
    const [, stage] = scene.stages;
    expect(stage.type === 'trim' && outlineBounds(stage.outline).max[0]).toBeCloseTo(50.8, 1);
    expect(assets.warnings).toEqual([expect.stringContaining('skipped 1 TEXT')]);
  });

  test('faults name the key', async () => {
    const metres = { 'a.dxf': dxf([[0, 0, 0.119]]) };
    await expect(open(metres, drawing('blank.outline'))).rejects.toThrow('set blank.outline.scale to 1000');
    await expect(open(metres, drawing('tools.die.outline'))).rejects.toThrow('set tools.die.outline.scale to 1000');
    await expect(open(metres, drawing('blank.outline', { layr: 'a' }))).rejects.toThrow('did you mean "layer"?');
  });
});

describe('a blank from a mesh', () => {
  const texts = (side: number) => ({ 'b.inp': plate(side).nodes + plate(side).elements });
  const set = ['blank.outline=null', 'blank.mesh={"file": "b.inp"}'];

  test('gives the outline and the size, and parses to itself', async () => {
    const { readFile, asked } = reader(texts(100));
    const { scene, assets } = await openScene(CUP, { set, readFile });
    expect(asked).toEqual(['b.inp']);
    expect([outlineArea(scene.blank.outline), scene.blank.mesh.size, assets.blank!.quads.length]).toEqual([
      1e4, 25, 16,
    ]);
    expect(await openScene(JSON.stringify(scene), { readFile })).toMatchObject({ scene, assets: { warnings: [] } });
  });

  test('keys that it overrules are reported', async () => {
    const { assets } = await open(texts(100), 'blank.mesh.file=b.inp');
    expect(assets.warnings!.map((warning) => warning.split(' has no effect')[0])).toEqual([
      'blank.outline',
      'blank.mesh.size',
    ]);
    const refine = 'blank.mesh.refine=[{"outline": {"type": "circle", "diameter": 9}, "size": 1}]';
    await expect(open(texts(100), ...set, refine)).rejects.toThrow('cannot change a mesh from a file');
    await expect(open(texts(0.1), ...set)).rejects.toThrow('set blank.mesh.scale to 1000');
  });
});

test('built-in scenes find their files with no readFile, byte for byte', async () => {
  for (const [name, text] of builtInScenes) expect((await openScene(text)).assets.warnings, name).toEqual([]);
  const tools = readdirSync('scenes', { recursive: true, encoding: 'utf8' }).filter((path) =>
    /^tools.+(?<!dxf)$/.test(path),
  );
  for (const path of tools) {
    const bytes = await builtInFiles.get(path.replace(/^tools./, 'built-in:'))!();
    expect(readFileSync(`scenes/${path}`).equals(bytes), path).toBe(true);
  }
});
