import { unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { renameAt, SCHEMA, setAt, variantName } from '../../src/app/editor/form/schema.ts';
import { converted, starter } from '../../src/app/editor/form/starters.ts';
import { labelOf, unitOf } from '../../src/app/editor/form/words.ts';
import { blankSpans, meshProfile, outlineProfiles } from '../../src/app/editor/preview/profiles.ts';
import { DRAFT, problemsOf } from '../../src/app/editor/problems.ts';
import { packed, unpacked } from '../../src/app/files/archive.ts';
import { Loader } from '../../src/app/files/load.ts';
import { withFiles } from '../../src/app/files/shelf.ts';
import { buildModel } from '../../src/model/build.ts';
import { schemasAt } from '../../src/scene/jsonSchema.ts';
import { builtInMaterials, builtInScenes, builtInTexts } from '../../src/scene/library.ts';
import { openScene } from '../../src/scene/open.ts';
import { parseScene } from '../../src/scene/parse.ts';
import type { OutlineTool } from '../../src/scene/schema.ts';
import { dxf, plate, reader } from '../support/files.ts';
import { punchStl } from './drawings.ts';

const CUP = builtInScenes.get('cup')!;
const schemaOf = (path: string) => schemasAt(SCHEMA, undefined, path.split('.'))[0];

describe('the form', () => {
  it.each([
    ['blank.thickness', 'Thickness', 'mm'],
    ['blank.rollingDirection', 'Rolling direction', '°'],
    ['blank.material.density', 'Density', 'kg/m³'],
    ['blank.material.elasticity.nu', "Poisson's ratio", ''],
    ['blank.material.thermal.heatCapacity', 'Heat capacity', 'J/(kg·K)'],
    ['tools.die.beads.0.force', 'Force', 'N/mm'],
    ['stages.0.tools.punch.speed', 'Speed', 'mm/s'],
    ['heat.air.transfer', 'Heat transfer', 'W/(m²·K)'],
  ])('calls %s "%s", in "%s"', (path, label, unit) => {
    expect([labelOf(path.split('.')), unitOf(schemaOf(path))]).toEqual([label, unit]);
  });

  it('starts each kind of tool so that the scene stays sound', () => {
    for (const variant of schemaOf('tools.new').oneOf!) {
      const tree = JSON.parse(CUP);
      tree.stages[0].active = Object.keys(tree.tools);
      setAt(tree, ['tools', 'new'], starter(variant, ['tools', 'new'], tree));
      expect(parseScene(tree).tools.new.role).toBe(variantName(variant));
    }
  });

  it('keeps the size of an outline that changes its kind, and makes up no constant of a material', () => {
    const tree = JSON.parse(CUP);
    const [, rectangle, polygon] = schemaOf('blank.outline').oneOf!;
    const change = (variant: typeof polygon) => converted(tree.blank.outline, variant, ['blank', 'outline'], tree);
    expect(change(rectangle)).toEqual({ type: 'rectangle', width: 119, length: 119 });
    expect((change(polygon) as { points: number[][] }).points.flat().map(Math.abs)).toEqual(Array(8).fill(59.5));
    const path = ['blank', 'material', 'viscosity'];
    const [, sinh] = schemaOf(path.join('.')).oneOf!;
    expect(converted({ type: 'norton', K: 5, n: 7 }, sinh, path, tree)).toEqual({ type: 'sinh', K: null, rate: null });
  });

  it('renames and removes a tool wherever it is named', () => {
    const tree = parseScene(builtInScenes.get('warm-dome-200')!);
    renameAt(tree, ['tools'], 'punch', 'ball');
    renameAt(tree, ['tools'], 'holder', undefined);
    const { tools, heat, stages } = parseScene(tree);
    expect([tools, heat!.tools].map(Object.keys)).toEqual([
      ['ball', 'die'],
      ['ball', 'die'],
    ]);
    expect(stages).toEqual([{ type: 'form', tools: { ball: { travel: 25, speed: 10 } }, active: ['ball', 'die'] }]);
  });

  it.each([
    ['"thickness": 1', '"thickness": -1', { path: ['blank', 'thickness'] }],
    ['"aa5182-o"', '"unobtainium"', { path: ['blank', 'material'] }],
    ['"type": "circle", "diameter": 119', '"type": "dxf", "file": "a.dxf"', { path: ['blank', 'outline', 'file'] }],
    ['"radius": 5', '"radius": 5, "translate": [0, 0, -3]', { path: ['tools', 'punch', 'translate'] }],
    ['"friction": 0.05', '"friction": 0.05 mm', { at: { text: 'json', line: 12, column: 20 } }],
  ])('places the error of %s → %s', (before, after, place) => {
    let error: unknown;
    try {
      buildModel(parseScene(CUP.replace(before, after), { file: DRAFT }));
    } catch (thrown) {
      error = thrown;
    }
    expect(problemsOf(error)).toMatchObject([place]);
  });
});

describe('the section', () => {
  it("follows a die's radius from its opening to its face", () => {
    const profiles = outlineProfiles(parseScene(CUP).tools.die as OutlineTool, 0, [-70, 70]);
    expect(profiles.map((profile) => profile[0][0])).toEqual([-70, expect.closeTo(31.25, 6)]);
    for (const [s, height] of profiles.flat()) {
      const fromCentre = Math.hypot(Math.max(0, 41.25 - Math.abs(s)), 10 - height);
      expect(fromCentre).toBeCloseTo(10, 6);
    }
  });

  it('leaves out a hole', () => {
    const { blank } = parseScene(CUP, { set: ['blank.holes=[{"type":"circle","diameter":10}]'] });
    expect(blankSpans(blank, 1, [-70, 70]).flat()).toEqual([-59.5, -5, 5, 59.5].map((s) => expect.closeTo(s, 6)));
  });

  it('cuts a mesh along either axis', async () => {
    const set = ['tools.punch={"role":"punch","file":"p.stl"}'];
    const { assets } = await openScene(CUP, { set, ...reader({ 'p.stl': punchStl({ a: 29, b: 18 }) }) });
    const surface = { ...assets.tools!.punch, points: Float32Array.from(assets.tools!.punch.points) };
    const reach = (along: 0 | 1) => Math.max(...meshProfile(surface, along).flatMap((ends) => ends.map(([s]) => s)));
    expect([reach(0), reach(1)]).toEqual([expect.closeTo(29, 4), expect.closeTo(18, 4)]);
  });
});

describe('a saved scene', () => {
  async function load(source: string, set: string[], texts: Record<string, string>) {
    const { shelf } = await withFiles(
      new Map(),
      Object.entries(texts).map(([name, text]) => new File([text], name)),
    );
    return new Loader().load({ name: 'mine.json', source, origin: 'dropped', set, shelf, choices: {} });
  }

  it('holds its overrides, its material, its law and its drawings, and keeps its comments', async () => {
    const texts = {
      'copper.json': builtInMaterials.get('johnson-cook')!.replace('built-in:johnson-cook', 'mine'),
      'mine.wgsl': builtInTexts.get('built-in:johnson-cook.wgsl')!,
      'ring.dxf': dxf([
        [0, 0, 110],
        [0, 0, 10],
      ]),
    };
    const set = [
      'blank.material=copper.json',
      'blank.material.law.constants.A=99',
      'blank.outline={"type":"dxf","file":"ring.dxf"}',
    ];
    const { scene, portable, dropped } = await load(CUP.replace('0.05,', '0.05, // oiled'), set, texts);
    expect(scene.blank).toMatchObject({ holes: [{ type: 'polygon' }], material: { law: { constants: { A: 99 } } } });
    expect(parseScene(portable)).toEqual(scene);
    expect(portable).toContain('0.05, // oiled');
    expect(dropped.toSorted()).toEqual(Object.keys(texts));
  });

  it('is a zip with its meshes and their includes, wherever they were', async () => {
    const { nodes, elements } = plate(110);
    const texts = {
      'sheet.inp': `*INCLUDE, INPUT=parts/nodes.inp\n${elements}`,
      'nodes.inp': nodes,
      'p.stl': punchStl(),
    };
    const set = [
      'blank.mesh={"file":"../cad/sheet.inp"}',
      'blank.outline=null',
      'tools.punch={"role":"punch","file":"C:\\\\cad\\\\p.stl"}',
    ];
    const { portable, assets } = await load(CUP, set, texts);
    const { name, bytes, notes } = packed('mine', portable, assets);
    const entries = unzipSync(bytes);
    expect([name, notes, Object.keys(entries).sort()]).toEqual([
      'mine.zip',
      [],
      ['mine.json', 'p.stl', 'parts/nodes.inp', 'sheet.inp'],
    ]);
    const again = await openScene(entries['mine.json'], { readFile: (path) => entries[path] });
    expect([again.assets.blank, again.assets.tools]).toEqual([assets.blank, assets.tools]);

    const { files, errors } = await unpacked([new File([bytes], name), new File([bytes.slice(0, 200)], 'cut.zip')]);
    expect(files.map((file) => file.name).sort()).toEqual(['mine.json', 'nodes.inp', 'p.stl', 'sheet.inp']);
    expect(errors).toEqual([expect.stringMatching(/^cut\.zip: damaged/)]);
  });
});
