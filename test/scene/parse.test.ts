import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/scene/errors.ts';
import { builtInMaterials } from '../../src/scene/library.ts';
import { parseMaterial, parseScene } from '../../src/scene/parse.ts';
import { CUP, circle, cup, rectangle, refusal } from './fixtures.ts';

const steel = builtInMaterials.get('steel')!;

function withFile(text: string, ...set: string[]) {
  const readFile = (path: string) => {
    if (path !== 'lab/mine.json') throw new Error('no such file');
    return Buffer.from(`\uFEFF${text}`, 'utf16le');
  };
  return parseScene(CUP.replace('aa5182-o', 'lab/mine.json'), { file: 'cup.json', set, readFile });
}

describe('defaults', () => {
  test('are filled in', () => {
    const scene = cup('friction=null', 'blank.symmetry=null', `blank.holes=[${rectangle(4, 2)}]`);
    expect(scene).toMatchObject({
      friction: 0.1,
      solver: { stopAtCrack: false, accuracy: 1 },
      tools: { holder: { radius: 0 } },
      stages: [{ active: ['punch', 'die', 'holder'] }],
      blank: {
        symmetry: 'none',
        rollingDirection: 0,
        holes: [{ center: [0, 0], cornerRadius: 0 }],
        mesh: { element: 'shell', layers: 5 },
        material: { kinematic: [], flow: { type: 'hill48', r0: 0.79, r45: 0.851, r90: 0.7 } },
      },
    });
  });

  test('the plastic-strain modulus is 5 times the flow stress at p = 0.2', () => {
    const modulus = (...set: string[]) =>
      cup('blank.material.micromorphic.plasticStrain.length=2', ...set).blank.material.micromorphic?.plasticStrain
        ?.modulus;
    const hardening = (law: object) => `blank.material.hardening=${JSON.stringify(law)}`;
    expect(modulus()).toBeCloseTo(1695.7, 1);
    expect(modulus(hardening({ type: 'swift', K: 500, e0: 0.05, n: 0.5 }))).toBeCloseTo(1250, 9);
    // prettier-ignore
    expect(modulus(hardening({ type: 'table', points: [[0, 100], [0.1, 200], [0.5, 400]] }))).toBeCloseTo(1250, 9);
  });

  test('a parsed scene is plain JSON that parses to itself', () => {
    const scene = cup(
      'blank.material=dp1000',
      'blank.material.micromorphic.plasticStrain.length=2',
      'tools.die.translate=[0, 0, -3]',
      'tools.punch.translate=[0, 0]',
      'tools.clamp={"role": "grip", "region": {"xMin": 55}}',
      `blank.holes.0=${circle(14)}`,
    );
    expect(parseScene(JSON.stringify(scene))).toStrictEqual(scene);
  });

  test("the caller's object is left as it was", () => {
    const given = JSON.parse(CUP);
    parseScene(given, { set: ['blank.material.density=2650', 'stages.0.tools.holder=null'] });
    expect(given).toStrictEqual(JSON.parse(CUP));
  });
});

describe('overrides', () => {
  test('set, create and remove, in order', () => {
    const scene = cup(
      'friction=0.3',
      'friction=0.2',
      'stages.0.tools.punch.travel=40',
      'solver.stopAtCrack=true',
      'name=a=b',
      'description="12"',
      'blank.material.kinematic.0={"C": 1000, "gamma": 10}',
      'blank.material.kinematic.1={"C": 2000, "gamma": 20}',
      'blank.material.kinematic.0=null',
      'blank.material.damage=null',
      'blank.material.viscosity.K=null',
    );
    expect(scene).toMatchObject({ friction: 0.2, name: 'a=b', description: '12', solver: { stopAtCrack: true } });
    expect(scene.stages[0].tools.punch).toEqual({ travel: 40, speed: 10 });
    expect(scene.blank.material.kinematic).toEqual([{ C: 2000, gamma: 20 }]);
    expect(Object.keys(scene.blank.material)).not.toContain('damage');
    expect(Object.keys(scene.blank.material)).not.toContain('viscosity');
  });

  test('reach into a library material, whose flow still follows its yield function', () => {
    expect(cup('blank.material.yield.r0=2').blank.material.flow).toMatchObject({ r0: 2 });
    expect(cup().blank.material.flow).toMatchObject({ r0: 0.79 });
  });

  test('reach into a material file, and may replace one that is missing', () => {
    expect(withFile(steel, 'blank.material.damage.S=30').blank.material.damage?.S).toBe(30);
    expect(withFile('', 'blank.material=DP1000').blank.material.name).toBe('DP1000');
  });

  test.each([
    ['friction', 'write PATH=VALUE'],
    ['friction=', 'write PATH=VALUE'],
    ['stages[0].type=form', 'write PATH=VALUE'],
    ['friction=0,2', 'friction is "0,2"; it must be a number like 0.5'],
    ['friction.static=1', 'friction is 0.05, which has no key static'],
    ['stages.2.type=form', 'stages is a list with no entry 2; use an index from 0 to 1'],
    ['stages.length=0', 'stages is a list with no entry length'],
    ['solver={"accuracy": 2', 'expected a closing }'],
    ['blank.material.damge=null', 'there is no blank.material.damge to remove; did you mean "damage"?'],
    ['stages.0.tools.hodler=null', 'did you mean "holder"?'],
  ])('%s is refused', (override, message) => {
    const text = refusal(() => cup(override));
    expect(text).toContain(`cup.json with ${override}`);
    expect(text).toContain(message);
  });

  test('any value at any key is read or refused, and never crashes the parser', () => {
    const paths = (node: unknown): string[] =>
      typeof node === 'object' && node
        ? Object.entries(node).flatMap(([key, child]) => [key, ...paths(child).map((rest) => `${key}.${rest}`)])
        : [];
    const path = fc.constantFrom(...paths(cup('blank.material=steel')));
    const value = fc.oneof(fc.json({ maxDepth: 2 }), fc.double({ min: 0, noDefaultInfinity: true }).map(String));
    const property = fc.property(path, value, (key, json) => {
      try {
        const scene = cup('blank.material=steel', `${key}=${json}`);
        expect(parseScene(JSON.stringify(scene))).toEqual(scene);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    });
    fc.assert(property, { seed: 2, numRuns: 150 });
  });
});

describe('messages', () => {
  test('name the file, the line, the key, the value and what is right, for every fault', () => {
    const text = CUP.replace('"thickness": 1', '"thickness": -1').replace(', "radius": 5', '');
    expect(refusal(() => parseScene(text, { file: 'cup.json' })).split('\n')).toEqual([
      'cup.json, line 6: blank.thickness is -1; it must be more than 0 (the sheet thickness in mm)',
      'cup.json, line 13: tools.punch.radius is missing; it must be a number (the edge radius in mm)',
    ]);
  });

  test.each([
    ['thickness', 'thicknes'],
    ['diameter', 'Diameter'],
    ['speed', 'sepeed'],
    ['friction', 'friction_coefficient'],
  ])('%s misspelt as %s is one fault', (right, wrong) => {
    expect(refusal(() => parseScene(CUP.replace(`"${right}"`, `"${wrong}"`)))).toMatch(
      new RegExp(`^scene, line \\d+: \\S*${wrong} is not a known key; did you mean "${right}"\\?$`),
    );
  });

  test("a fault in a material's file is placed there", () => {
    const message = /^lab\/mine.json, line \d+: density is 7.8, which looks like g\/cm³; give it in kg\/m³: 7800$/;
    expect(refusal(() => withFile(steel.replace('7800', '7.8')))).toMatch(message);
    expect(refusal(() => withFile(steel, 'blank.material=mine.json'))).toContain('no such file');
  });

  test('a newer version comes first and alone', () => {
    const newer = /^[^\n]*version is 2, which is newer[^\n]*$/;
    const future = '{"version": 2, "grain": 5}';
    expect(refusal(() => parseScene(future, { set: ['nonsense'] }))).toMatch(newer);
    expect(refusal(() => parseMaterial(future))).toMatch(newer);
    expect(refusal(() => withFile(future, 'friction=-1'))).toMatch(newer);
    expect(refusal(() => cup(`blank.material=${future}`, 'friction=-1'))).toMatch(newer);
  });

  test.each([
    ['blank.material=aa5182', 'did you mean "aa5182-o"?'],
    ['blank.material=null', 'is missing; it must be text or an object (a library name'],
    ['blank.mesh=3', 'is 3; it must be an object in { }'],
    ['stages.0.tools.holder=4000', 'travel and speed, or force'],
    ['blank.material=copper', 'aa5182-o, '],
    ['blank.colour=red', 'the keys here are outline, holes, thickness'],
    ['blank.symmetry=quater', 'is "quater"; did you mean "quarter"?'],
    ['blank.outline=circle', 'an object such as {"type": "circle", …}'],
    ['blank.outline.type=null', 'blank.outline.type is missing; use circle, rectangle, polygon or dxf'],
    ['blank.thickness=1e999', 'is Infinity; it must be a finite number'],
    ['blank.mesh.layers=2.5', 'a whole number'],
    ['blank.mesh.layers=16', 'is 16; it must be at most 15'],
    ['version="1"', 'version is "1"; it must be the number 1'],
    ['tools.holder.role=blankholder', 'did you mean "holder"?'],
    ['tools.die.translate=[1]', 'tools.die.translate has 1 entry; it must have at least 2'],
    ['tools.clamp={"role": "grip", "region": {}, "direction": [0, 0, 0]}', 'must not be zero'],
    ['stages=[]', 'stages has 0 entries; it must have at least 1'],
    [
      'stages.0.tools.punch.force=1',
      'give either travel (mm) and speed (mm/s), or force (N), gap (mm) or pressure (MPa) alone',
    ],
    ['stages.0.tools.punch.speed=null', 'is {"travel":60}; give either'],
    ['blank.material.yield.F=0.5', 'give either r0, r45 and r90, or F, G, H and N'],
    ['blank.material.elasticity.nu=0.5', 'is 0.5; it must be less than 0.5'],
  ])('%s', (override, message) => {
    expect(refusal(() => cup(override))).toContain(message);
  });
});
