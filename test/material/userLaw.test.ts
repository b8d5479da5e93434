import { describe, expect, test } from 'vitest';
import { namedFiles } from '../../src/app/files/named.ts';
import { readerOf, withFiles } from '../../src/app/files/shelf.ts';
import { packScene } from '../../src/cli/pack.ts';
import { sheetGrid } from '../../src/formats/sheetGrid.ts';
import { drivePoint } from '../../src/lab/point.ts';
import { prepareModel } from '../../src/library/solve.ts';
import { createLaw } from '../../src/material/law.ts';
import { requireCompiles } from '../../src/material/user/interface.ts';
import { unpackFrame, type SheetFields } from '../../src/results/fields.ts';
import { InputError } from '../../src/scene/errors.ts';
import { builtInMaterials, builtInScenes } from '../../src/scene/library.ts';
import { openScene } from '../../src/scene/open.ts';
import { parseScene } from '../../src/scene/parse.ts';
import { gpu } from '../support/gpu.ts';
import { modelOf, runModel } from '../support/scenes.ts';
import vonMises from '../../shaders/material/user/vonMises.wgsl?raw';
import { userLawCases } from '../validation/userLaw.ts';
import { variant } from './materials.ts';
import { update } from './update.ts';

const COARSE = ['blank.mesh.size=5', 'solver.accuracy=0.3', 'stages.0.tools.punch.travel=25'];

const own = (code: string, keys = {}) => variant('johnson-cook', { law: { file: 'mine.wgsl', code, ...keys } });
const body = (lines: string) =>
  `fn update(old: Point, increment: Increment) -> Point {\n  var next = old;\n  ${lines}\n  return next;\n}`;

describe('the interface', () => {
  test("has Abaqus's order and tensor shears, and the user's names may be ours", async () => {
    const code = `
      /* A comment /* nested */ with @group(0) var */
      struct Law { x: f32, law: f32 }
      const x = 10.0;
      fn damage(law: Law) -> f32 { return vec2f(law.x, law.law).x; }
      fn updateStress(user_x: f32) -> f32 { return x * user_x; }
      ${body(`for (var i = 0; i < 6; i++) { next.stress[i] += updateStress(f32(i + 1)) + increment.strain[i]; }
        next.damage += damage(Law(constants.law, 0));
        next.state.clock += increment.timeStep * increment.temperature;`)}`;
    const law = createLaw(own(code, { constants: { x: 1, law: 0.25 }, state: { clock: 7 } }), true);
    // Ours are 11, 22, 12, 23, 31, 33, with engineering shears.
    const trials = [1, 2, 4].map((repeats) => ({ strain: [1, 2, 8, 10, 12, 3], timeStep: 0.5, repeats }));
    const [once, twice, failed] = await update(law, trials, await gpu());
    expect(once.stress).toEqual([11, 22, 44, 55, 66, 33]);
    expect(twice.stress).toEqual([22, 44, 88, 110, 132, 66]);
    expect([twice.damage, twice.point.at(-1)]).toEqual([0.5, 27]);
    expect([failed.integrity, ...failed.stress]).toEqual([0, 0, 0, 0, 0, 0, 0]);
  });

  test('leaves plane stress to a law that declares it', async () => {
    const code = body(`next.stress[3] = select(-1, increment.strain[3], PLANE_STRESS);
      next.thicknessStrain = 0.25 + increment.strain[2];
      next.failed = increment.strain[0] > 0;`);
    const law = createLaw(own(code, { planeStress: true }), false);
    const [sheared, failed] = await update(law, [{ strain: [0, 0, 4] }, { strain: [1] }], await gpu());
    expect([...sheared.stress, sheared.thicknessStrain]).toEqual([0, 0, 2, 0.25]);
    expect([failed.damage, failed.integrity]).toEqual([1, 0]);
  });
});

test.each([0.001, 1000])("the example follows Johnson and Cook's equations at a rate of %s", async (rate) => {
  const material = variant('johnson-cook');
  const { A, B, n, C, D1, D2, D3, D4 } = material.law!.constants;
  const rows = await drivePoint(material, { rate, to: 3 }, await gpu());
  const logRate = Math.log(Math.max(rate, 1));
  for (const { stress, plasticStrain } of rows.filter((row) => row.plasticStrain > 0.01)) {
    expect(Math.abs(stress / ((A + B * plasticStrain ** n) * (1 + C * logRate)) - 1)).toBeLessThan(1e-3);
  }
  expect(rows.at(-1)!.damage).toBe(1);
  expect(rows.at(-1)!.plasticStrain).toBeCloseTo((D1 + D2 * Math.exp(D3 / 3)) * (1 + D4 * logRate), 2);
});

test.each(userLawCases(...COARSE))('coarse cup: $name', async ({ measure, high }) => {
  expect(await measure(await gpu())).toBeLessThan(high);
});

test('state variables reach the frames, and a NaN ends the run with its element and step', async () => {
  const code = vonMises.replace(
    'return next;',
    `next.state.copy = next.plasticStrain;
     next.state.last = -1 - next.plasticStrain;
     next.damage = sqrt(0.05 - next.plasticStrain);
     return next;`,
  );
  const law = { file: 'mine.wgsl', code, state: { copy: 0, b: 2, c: 3, d: 4, last: -1 } };
  const model = modelOf('cup-user-law', ...COARSE, `blank.material.law=${JSON.stringify(law)}`);
  const frames: SheetFields[] = [];
  const { summary } = await runModel(model, await gpu(), {
    onFrame: (frame) => void frames.push(unpackFrame(model, frame)),
  });
  expect(summary.error).toMatch(/element \d+, .* not a number \(NaN\) in step \d+/);
  expect(Object.values(frames[0].extra!).map((values) => [...new Set(values)])).toEqual([[0], [2], [3], [4], [-1]]);
  const flowed = frames.at(-1)!;
  const { cellScalars } = sheetGrid(flowed, model.positions);
  expect(Math.max(...flowed.plasticStrain)).toBeGreaterThan(0.01);
  expect(cellScalars.copy).toEqual(cellScalars.plasticStrain);
  expect(Math.min(...cellScalars.last)).toBeLessThan(-1);
});

describe('refusals', () => {
  test.each([
    [body('let a = nothing;'), {}, /^mine.wgsl, line 3, column 11: .*nothing/],
    [`// σ\r\n${body('next.damage = law.young;')}`, {}, /^mine.wgsl, line 4, .*law/],
    [body('next.damage = constants.B;'), { constants: { A: 1 } }, /^mine.wgsl, line 3, .*B/],
    [`${body('')}\nstruct Point { a: f32 }`, {}, /^mine.wgsl, line 6, .*Point/],
    ['fn update(a: f32) -> f32 { return a; }', {}, /^mine.wgsl: a law must define fn update\(old: Point/],
    [body(''), { state: { target: 0 } }, /^law.state.target has a name that WGSL keeps/],
  ])('a compile error is told in the terms of the file: %#', async (code, keys, message) => {
    const compiling = requireCompiles((await gpu()).device, own(code, keys).law);
    await expect(compiling).rejects.toThrow(message);
    await expect(compiling).rejects.toBeInstanceOf(InputError);
  });

  test.each([
    [() => own(`\n@group(0) @binding(0) var<uniform> u: f32;\n${body('')}`), /mine.wgsl, line 2: .*no bindings/],
    [() => own(`${body('')}\n@ compute @workgroup_size(1) fn main() {}`), /line 6: .*no entry point/],
    [() => own(`var<private> last: f32;\n${body('')}`), /line 1: .*law.state/],
    [() => own('// fn update'), /must define fn update/],
    [() => own(body(''), { constants: { 'a b': 1 } }), /no name for WGSL/],
    [() => own(body(''), { state: { damage: 0 } }), /law.state.damage has the name of/],
    [() => variant('johnson-cook', { kinematic: [{ C: 1000, gamma: 0 }] }), /kinematic does not go with a law/],
    [() => variant('johnson-cook', { law: { file: 'gone.wgsl' } }), /law.file is "gone.wgsl", .*not a readable/],
    [() => prepareModel(parseScene(builtInScenes.get('cup-user-law')!), undefined), /johnson-cook.wgsl.*only WebGPU/],
  ])('what cannot run is refused by name: %#', (action, message) => {
    expect(action).toThrow(message);
  });
});

describe('the file', () => {
  const texts: Record<string, string> = {
    'metals/copper.json': builtInMaterials.get('johnson-cook')!.replace('built-in:johnson-cook', 'laws/mine'),
    'metals/laws/mine.wgsl': vonMises,
  };
  const scene = builtInScenes.get('cup-user-law')!.replace('"johnson-cook"', '"metals/copper.json"');

  test("is found from its material's folder, and travels with a packed scene", async () => {
    const packed = packScene(await openScene(scene, { readFile: (path) => new TextEncoder().encode(texts[path]) }));
    expect(namedFiles(packed.scene)).toEqual(['files/0/mine.wgsl']);
    const again = parseScene(JSON.stringify(packed.scene), { readFile: (path) => packed.files.get(path)! });
    expect(again.blank.material.law!.code).toBe(vonMises);
    expect(namedFiles(again)).toEqual([]);
  });

  test('may be dropped on the page', async () => {
    const files = Object.entries(texts).map(([path, text]) => new File([text], path.replace(/.*\//, '')));
    const { shelf, errors } = await withFiles(new Map(), files);
    expect(errors).toEqual([]);
    expect(parseScene(scene, { readFile: readerOf(shelf) }).blank.material.law!.code).toBe(vonMises);
  });
});
