import { describe, expect, test } from 'vitest';
import { sceneWarnings } from '../../src/scene/plausibility.ts';
import { circle, cup, polygon, rectangle, refusal } from './fixtures.ts';

/** Each row is the expected words, then the overrides of the cup. */
function refuses(rows: string[][]) {
  test.each(rows)('refuses: %s', (message, ...set) => {
    expect(refusal(() => cup(...set))).toContain(message);
  });
}

function accepts(rows: string[][]) {
  test.each(rows)('accepts %s', (_, ...set) => {
    expect(sceneWarnings(cup(...set))).toEqual([]);
  });
}

const M = 'blank.material';
const WHOLE = 'blank.symmetry=none';
const table = (points: string) => `${M}.hardening={"type": "table", "points": ${points}}`;
const hill = (F: number, G: number, H: number) => JSON.stringify({ type: 'hill48', F, G, H, N: 1.5 });
const holes = (...outlines: string[]) => `blank.holes=[${outlines.join()}]`;
const field = (name: string) => `${M}.micromorphic.${name}={"modulus": 40, "length": 2}`;

describe('units', () => {
  refuses([
    ['looks like tonne/mm³; give it in kg/m³: 2700', `${M}.density=2.7e-9`],
    ['looks like kg/mm³; give it in kg/m³: 7850', `${M}.density=7.85e-6`],
    ['looks like g/cm³; give it in kg/m³: 2700', `${M}.density=2.7`],
    ['is 0.098; give it in kg/m³', `${M}.density=0.098`],
    ['E is 70, which looks like GPa; give it in MPa: 70000', `${M}.elasticity.E=70`],
    ['looks like Pa; give it in MPa: 70000', `${M}.elasticity.E=7e10`],
    ['looks like Pa; give it in MPa: 149', `${M}.elasticity.E=7e10`, `${M}.hardening.yieldStress=149e6`],
    ['looks like GPa; give it in MPa: 149', `${M}.hardening.yieldStress=0.149`],
    ['points.1.1 is 0.3, which looks like GPa', table('[[0, 0.15], [1, 0.3]]')],
    ['kinematic.0.C is 38000000000', `${M}.kinematic=[{"C": 38e9, "gamma": 290}]`],
    ['looks like metres; give every length in mm: 1', 'blank.thickness=0.001'],
    ['blank.outline is 0.119 mm across', 'blank.outline.diameter=0.119'],
    ['tools.punch.outline is 0.06 mm across', 'tools.punch.outline.diameter=0.06'],
  ]);
  accepts([
    ['magnesium', `${M}.density=1740`, `${M}.elasticity.E=44000`],
    ['tungsten', `${M}.density=19300`, `${M}.elasticity.E=411000`, `${M}.hardening.yieldStress=1500`],
    ['lead', `${M}.elasticity.E=16000`, `${M}.hardening.yieldStress=5`, `${M}.hardening.Q=12`],
    ['a superplastic alloy', `${M}.hardening.yieldStress=0.5`, `${M}.viscosity={"type": "norton", "K": 200, "n": 2}`],
    ['foil', 'blank.thickness=0.02'],
  ]);
});

describe('materials', () => {
  refuses([
    ['points.2 is [0.1,260]; it is out of order', table('[[0, 150], [0.2, 250], [0.1, 260]]')],
    ['points.1 is [0,250]; it is out of order', table('[[0, 150], [0, 250]]')],
    ['must start at plastic strain 0', table('[[0.002, 150], [0.2, 250]]')],
    ['has 257 entries', table(JSON.stringify(Array.from({ length: 257 }, (_, i) => [i, 100 + i])))],
    ['at most 4', `${M}.kinematic=${JSON.stringify(Array(5).fill({ C: 1000, gamma: 10 }))}`],
    ['yield has F = 2, G = -1 and H = 2, which is not a closed convex', `${M}.yield=${hill(2, -1, 2)}`],
    ['flow has F = -1', `${M}.flow=${hill(-1, -1, -1)}`],
    ['"saanouni", which needs voce hardening, not table', `${M}=steel`, table('[[0, 150]]')],
    ['has voce hardening and lemaitre damage', field('hardening')],
    ['needs a damage law', `${M}=mild-steel`, field('damage')],
    ['n is 0.2; it must be at least 1', `${M}=steel`, `${M}.viscosity.n=0.2`],
  ]);
  accepts([
    ['one negative Hill coefficient', `${M}.yield=${hill(-0.2, 0.5, 0.5)}`],
    ['Lemaitre damage on a table, with fields', table('[[0, 150], [1, 300]]'), field('damage'), field('plasticStrain')],
    ['the hardening field on solids', `${M}=dp1000`, field('hardening'), 'blank.mesh.element=solid'],
  ]);
});

const FLUID = `tools.oil={"role": "fluid", "outline": ${circle(62.5)}}`;
const beads = (...each: string[]) => `tools.holder.beads=[${each.join()}]`;
const line = (x: number, force = 50) => `{"points": [[${x}, -20], [${x}, 20]], "force": ${force}}`;
const trim = (outline: string) => `stages.1={"type": "trim", "outline": ${outline}}`;

describe('drives and stages', () => {
  const HOLDER = 'stages.0.tools.holder';
  refuses([
    ['a fluid takes only {"pressure"}', FLUID, 'stages.0.tools.oil.force=5'],
    ['holder.pressure suits only a fluid', `${HOLDER}={"pressure": 5}`],
    ['die.gap suits only a holder or a pad', 'stages.0.tools.die.gap=1.2'],
    ['the stage has no active die', `${HOLDER}={"gap": 1.2}`, 'stages.0.active=["punch", "holder"]'],
    ['only holds gaps', 'stages.0.tools={"holder": {"gap": 1.2}}'],
    ['drives no tool by travel', 'stages.0.tools={"holder": {"force": [[0, 4e4], [9, 2e4]]}}'],
    ['force.1 has a travel of 5 after 5', `${HOLDER}.force=[[5, 4e4], [5, 2e4]]`],
    ['force.0.1 is -1; it must be at least 0', `${HOLDER}.force=[[0, -1]]`],
    ['force.0 is 0; it must be a list', `${HOLDER}.force=[0, 4e4]`],
    ['force has 0 entries', `${HOLDER}.force=[]`],
    ['force is "40 kN"; it must be a number', `${HOLDER}.force=40 kN`],
    ['nothing has been formed yet', 'stages.0={"type": "springback"}'],
    ['cut the flat blank with blank.outline', `stages.0={"type": "trim", "outline": ${circle(50)}}`],
    ['stages.1.outline is not its own mirror image about x = 0', trim(circle(50, [3, 0]))],
    ['stages.1.outline crosses itself', trim(polygon('-50,-50 50,50 50,-50 -50,50'))],
    ['tools.oil.translate is [0,2], off the plane y = 0', FLUID, 'tools.oil.translate=[0, 2]'],
  ]);
  accepts([
    ['a force curve', `${HOLDER}.force=[[0, 4e4], [30, 2e4]]`],
    ['a fluid', FLUID, 'stages.0.tools.oil.pressure=20'],
    ['a gap, trimming and springback', `${HOLDER}={"gap": 1.2}`, trim(circle(100)), 'stages.2.type=springback'],
  ]);
});

describe('beads, sleeves and files', () => {
  const ring = Array.from({ length: 128 }, (_, i) => [Math.cos, Math.sin].map((f) => 45 * f((i * Math.PI) / 64)));
  const long = `{"outline": ${polygon(ring.join(' '))}, "force": 50}`;
  refuses([
    ['beads.0 has no mirror image of the same force about x = 0', beads(line(40))],
    ['no mirror image of the same force', beads(line(40), line(-40, 60))],
    ['beads.32 is one bead too many', beads(...Array.from({ length: 33 }, (_, k) => line(35 + k / 2)))],
    ['has 524 points in its outlines and beads', beads(long, long, long, long)],
    ['points.1 repeats the point before it', beads('{"points": [[1, 1], [1, 1]], "force": 5}')],
    ['give either outline, for a closed bead, or points', beads('{"force": 5}')],
    ['the largest that fits is 2 mm', 'tools.holder.wall=4', 'tools.holder.radius=3'],
    ['takes its whole shape from there', 'tools.die.file=die.stl'],
    ['only a tool from a mesh file takes it', 'tools.die.scale=1000'],
    ['tools.die.outline is missing; give an outline, or the file', 'tools.die.outline=null'],
    ['blank.mesh.scale needs blank.mesh.file', 'blank.mesh.scale=1000'],
    ['the blank is a circle; plane strain needs', 'blank.planeStrain=true'],
    ['the blank has holes', 'blank.planeStrain=true', `blank.outline=${rectangle(119, 20)}`, holes(circle(5))],
  ]);
  accepts([
    ['beads that mirror each other', beads(line(40), line(-40), long)],
    ['a sleeve', 'tools.holder.wall=4', 'tools.holder.radius=2'],
    ['plane strain', 'blank.planeStrain=true', `blank.outline=${rectangle(119, 20)}`],
  ]);
});

describe('outlines and holes', () => {
  const many = Array.from({ length: 161 }, (_, i) => `${20 * Math.cos(i / 26)},${20 * Math.sin(i / 26)}`).join(' ');
  refuses([
    ['blank.outline crosses itself at (0, 0)', `blank.outline=${polygon('-50,-50 50,50 50,-50 -50,50')}`],
    ['the largest that fits is 20 mm', `tools.punch.outline=${rectangle(40, 42, { cornerRadius: 21 })}`],
    ['has 161 points', `tools.punch.outline=${polygon(many)}`],
    ['holes.0 with its center at (80, 0) lies outside', WHOLE, holes(circle(5, [80, 0]))],
    ['lies outside', holes(circle(200))],
    ["meets the blank's edge", WHOLE, holes(circle(5, [58, 0]))],
    ['overlaps hole 0', holes(rectangle(90, 0.1), rectangle(0.1, 90))],
    ['lies inside hole 1', holes(circle(5), circle(10))],
    ['it misses the blank, whose x runs from -59.5 to 59.5', 'tools.g={"role": "grip", "region": {"xMin": 60}}'],
    ['yMin must not be more than yMax', 'tools.g={"role": "grip", "region": {"yMin": 5, "yMax": 4}}'],
  ]);
});

describe('tools', () => {
  const triangle = `tools.punch.outline=${polygon('-10,-10 20,-10 -10,30')}`; // Its inradius is 10.
  const wide = `tools.first={"role": "punch", "outline": ${circle(80)}, "radius": 5}`;
  refuses([
    ['(diameter 65) is wider than the opening of tools.die (diameter 62.5)', 'tools.punch.outline.diameter=65'],
    ['wider than the opening of tools.holder', 'tools.holder.outline.diameter=50'],
    ['leaves no clearance', 'tools.punch.outline.diameter=62.5'],
    ['overlap by 4.105 mm', `tools.punch.outline=${rectangle(50, 50)}`],
    ['overlap by 0.75 mm', WHOLE, 'tools.punch.translate=[2, 0]'],
    ['wider than', WHOLE, `tools.die.outline=${polygon('-40,-40 40,-40 40,40 0.01,40 0,20 -0.01,40 -40,40')}`],
    ['tools.first.outline (diameter 80) is wider', wide],
    ['radius is 31, too large for its outline; the largest that fits is 30 mm', 'tools.punch.radius=31'],
    ['radius is 10.2, too large', WHOLE, triangle, 'tools.punch.radius=10.2'],
    ['at most 16', ...'abcdefghijklmn'.split('').map((name) => `tools.${name}={"role": "grip", "region": {}}`)],
    ["tools.1 cannot be a tool's name", 'tools.1={"role": "grip", "region": {}}'],
  ]);
  accepts([
    ['a ball', 'tools.punch.radius=30'],
    ['the largest radius of a polygon', WHOLE, triangle, 'tools.punch.radius=10', 'tools.punch.translate=[0, -3]'],
    ['tools moved together', WHOLE, ...['punch', 'die', 'holder'].map((name) => `tools.${name}.translate=[9, 4]`)],
    [
      'a channel whose tools end flush, beyond the strip',
      `blank.outline=${rectangle(350, 35)}`,
      `tools.punch.outline=${rectangle(50, 100)}`,
      ...['die', 'holder'].map((name) => `tools.${name}.outline=${rectangle(52, 100)}`),
    ],
    [
      'a wide punch that never meets the die',
      wide,
      'stages.0.active=["punch", "die", "holder"]',
      'stages.1={"type": "form", "tools": {"first": {"travel": 5, "speed": 1}}, "active": ["first"]}',
    ],
  ]);
});

describe('stages', () => {
  refuses([
    ['tools.hodler is not one of the scene\'s tools; did you mean "holder"?', 'stages.0.tools.hodler.force=1'],
    ['active.1 is "dye", not a tool; did you mean "die"?', 'stages.0.active=["punch", "dye", "holder"]'],
    ['is "die" again', 'stages.0.active=["punch", "die", "die", "holder"]'],
    ['tools.holder is driven but not active', 'stages.0.active=["punch", "die"]'],
    ['drives nothing', 'stages.0.tools={}'],
  ]);
  accepts([['a stage that only a force drives', 'stages.0.tools.punch=null']]);
});

describe('symmetry', () => {
  const kite = `blank.outline=${polygon('-60,0 0,-60 80,0 0,60')}`;
  const pair = [circle(4, [10, 10]), circle(4, [10, -10])];
  refuses([
    ['about x = 0, which breaks the quarter symmetry; mend it, or set blank.symmetry to "half" or "none"', kite],
    ['holes.0 at (10, 10) has no mirror image about x = 0', holes(...pair)],
    ['no mirror image about y = 0', 'blank.symmetry=half', holes(pair[0], circle(5, [10, -10]))],
    ['translate is [0,0.1], off the plane y = 0', 'tools.punch.translate=[0, 0.1]'],
    ['tools.punch.outline is not its own mirror', `tools.punch.outline=${polygon('-10,-10 20,0 -10,10')}`],
    ['rollingDirection is 45°', 'blank.rollingDirection=45'],
    ['rollingDirection is 30°', 'blank.rollingDirection=30', 'blank.symmetry=half'],
  ]);
  accepts([
    ['a half', 'blank.symmetry=half', kite, holes(...pair), 'tools.punch.translate=[0.1, 0]'],
    ['rolling along y', 'blank.rollingDirection=-90'],
    ['any rolling direction in isotropic sheet', 'blank.rollingDirection=45', `${M}.yield=null`],
    ['a grip on one side', 'tools.g={"role": "grip", "region": {"xMin": 50}}'],
    ['a moved polygon', `tools.punch.outline=${polygon('0,0 20,0 20,20 0,20')}`, 'tools.punch.translate=[-10, -10]'],
  ]);
});

test.each([
  ['friction is 5', 'friction=5'],
  ['tools.die.friction is 0.8', 'tools.die.friction=0.8'],
  ['give N, not kN', 'stages.0.tools.holder.force=40'],
  ['real press speed', 'stages.0.tools.punch.speed=5000'],
  ['travel is 0.06 mm', 'stages.0.tools.punch.travel=0.06'],
  ['clears tools.die by 0.5 mm', 'tools.die.outline.diameter=61'],
  ['cuts the sheet', 'tools.die.radius=0'],
  ['tools.holder is active in no stage', 'stages.0.tools.holder=null', 'stages.0.active=["punch", "die"]'],
  ['3 or more thickness points', 'blank.mesh.layers=1'],
  ['more than the whole blank', 'blank.mesh.size=150'],
  ['still depends on the mesh', field('damage'), 'blank.mesh.size=3'],
  ['density is 168 kg/m³', `${M}.density=168`],
  ['E is 29000000 MPa', `${M}.elasticity.E=29e6`],
  ['not the modulus Q·b', `${M}=dp1000`, `${M}.hardening.Q=4000`],
  ['kinematic.0.C is 32', `${M}=dp1000`, `${M}.kinematic.0.C=32`],
  ['0.70711 times the hardening curve', `${M}.yield=${hill(1, 1, 1)}`],
  ['not engineering stress', table('[[0, 150], [0.2, 280], [0.25, 270]]')],
  ['not per cent', table('[[0, 150], [20, 280]]')],
  ['is 40 N, which barely holds', 'stages.0.tools.holder.force=[[0, 40], [30, 20]]'],
  ['a gap includes the sheet', 'stages.0.tools.holder={"gap": 0.1}'],
  ['not in Pa or psi', FLUID, 'stages.0.tools.oil.pressure=2e7'],
  ['on 1 mm of the bead', beads(`{"outline": ${circle(90)}, "force": 30000}`)],
  ['no finer than the rest', `blank.mesh.refine=[{"outline": ${circle(9)}, "size": 2}]`],
  ['stages.1.outline lies beside the blank', WHOLE, trim(circle(50, [300, 0]))],
  ['tools.holder.beads.0 lies beside the blank', WHOLE, beads(line(70))],
  ['damage barely grows', `${M}.damage.S=1.57e6`],
])('warns: %s', (words, ...set) => {
  expect(sceneWarnings(cup(...set))).toEqual([expect.stringContaining(words)]);
});
