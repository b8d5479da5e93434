import { capitalise } from '../../../report/format.ts';
import type { Path } from '../../../scene/faults.ts';
import type { JsonSchema } from '../../../scene/jsonSchema.ts';
import { lookUp } from './schema.ts';

// What the form calls things. A key that is not listed here gets its own words, and its description as help.

const LABELS: readonly (readonly [RegExp, string])[] = [
  [/^tools\..*\.radius$/, 'Edge radius'],
  [/\.translate$/, 'Position'],
  [/\.rotate$/, 'Rotation'],
  [/\.center$/, 'Centre'],
  [/\.shortOf$/, 'Short of home'],
  [/\.wall$/, 'Sleeve wall'],
  [/\.beads$/, 'Draw beads'],
  [/\.mesh\.size$|\.refine\.\d+\.size$/, 'Element size'],
  [/\.mesh\.element$/, 'Element type'],
  [/\.refine$/, 'Finer regions'],
  [/^stages\..*\.travel$/, 'Stroke'],
  [/^stages\.\d+\.active$/, 'Tools present'],
  [/^stages\.\d+\.tools$/, 'Drives'],
  [/\.elasticity\.E$/, "Young's modulus"],
  [/\.elasticity\.nu$/, "Poisson's ratio"],
  [/\.material\.yield$/, 'Yield function'],
  [/\.material\.flow$/, 'Flow potential'],
  [/\.kinematic$/, 'Back stresses'],
  [/\.material\.law$/, 'Your own law'],
  [/\.second$/, 'Second Voce term'],
  [/\.micromorphic$/, 'Micromorphic fields'],
  [/\.formingLimit$/, 'Forming limit curve'],
  [/^heat$/, 'Heat flow'],
  [/\.transfer$/, 'Heat transfer'],
  [/^solver\.stopAtCrack$/, 'Stop at the first crack'],
];

/** For keys whose description speaks of JSON, or says too little. */
const HELP: readonly (readonly [RegExp, string])[] = [
  [/^friction$/, "Coulomb's μ; a tool may have its own"],
  [/^tools\.[^.]+\.friction$/, "In place of the scene's"],
  [/\.(outline|holes|beads|kinematic|second|hardening|viscosity|damage|yield|material|points|refine)$/, ''],
  [/^(tools|stages)$|^stages\.\d+\.(tools(\.[^.]+)?|active)$/, ''],
  [/^blank\.symmetry$/, 'The sector that is computed'],
  [/^blank\.translate$/, 'A draw stage finds z by itself'],
  [/^stages\.\d+\.holderForce$/, 'On the whole part'],
  [/^stages\.\d+\.action$/, 'Single moves the die; double the holder and the punch'],
  [/^stages\.\d+\.accuracy$/, "In place of the solver's"],
  [/^stages\..*\.travel$/, 'A negative one is a return stroke'],
  [/\.translate$/, 'Without z, the tool starts touching the sheet'],
  [/\.center$|\.file$/, ''],
  [/\.transfer$/, ''],
  [/\.region$/, 'The nodes within these bounds move with the grip'],
  [/^stages\..*\.force$/, 'On the whole part'],
  [/\.mesh\.element$/, 'Solids can be ironed; shells are faster'],
  [/^blank\.temperature$/, 'With heat flow, that at the start'],
  [/^solver\.accuracy$/, 'A factor on the number of steps; less is faster'],
];

/** What holds while a key is left out, where that is no fixed default. */
const FALLBACKS: readonly (readonly [RegExp, string])[] = [
  [/\.scale$/, '1'],
  [/\.(part|layer)$/, 'all'],
  [/^tools\.[^.]+\.friction$/, "scene's"],
  [/\.yield$/, 'Default: von Mises'],
  [/\.flow$/, 'As the yield function'],
  [/\.(layers|rows|depth)$|^stages\.\d+\.accuracy$/, 'auto'],
  [/\.offset$/, '0'],
];

/** Optional keys that are shown unfolded. */
const COMMON =
  /^[^.]+$|^(heat|solver|limits)\.|^blank\.(outline|holes|symmetry|mesh\.element)$|\.(radius|cornerRadius|center|keep|active|action|holderForce)$|\.material\.(name|yield|damage)$|\.(region|micromorphic|distortion|thermal)\.[^.]+$|\.law\.(code|constants|state)$/;

const NAMES: Readonly<Record<string, string>> = {
  dxf: 'DXF drawing',
  mises: 'von Mises',
  hill48: 'Hill 1948',
  yld2000: 'Yld2000-2d',
  sinh: 'Hyperbolic sine',
  form: 'Forming',
  pin: 'Guide pin',
  holder: 'Blank holder',
  half: 'Half (y ≥ 0)',
  quarter: 'Quarter (x, y ≥ 0)',
};

const SYMBOLS: Readonly<Record<string, string>> = { alpha: 'α', beta: 'β', gamma: 'γ', delta: 'δ', eta: 'η' };

const UNIT = /,? in (N per mm|mm\/s|mm|MPa|N|degrees|°C|kg\/m³|1\/s|1\/K|[JW]\/\(\S+\))(?=$|[ ,;])/;
const UNIT_SIGNS: Readonly<Record<string, string>> = { 'N per mm': 'N/mm', degrees: '°' };

/** "yieldStress" gives "Yield stress". A symbol such as Q, r45 or xMin keeps its case. */
function spelledOut(key: string): string {
  const words = key.replace(/(?<=[a-z])[A-Z][a-z]+/g, (word) => ` ${word.toLowerCase()}`);
  return /^[a-z]{3}/.test(key) && !/^phi/.test(key) ? capitalise(words) : words;
}

export const nameOf = (value: string): string => (Object.hasOwn(NAMES, value) ? NAMES[value] : spelledOut(value));

export function labelOf(path: Path): string {
  const key = String(path.at(-1));
  return lookUp(LABELS, path) ?? (Object.hasOwn(SYMBOLS, key) ? SYMBOLS[key] : spelledOut(key));
}

export function unitOf({ description = '' }: JsonSchema): string {
  const unit = UNIT.exec(description)?.[1] ?? '';
  return UNIT_SIGNS[unit] ?? unit;
}

/** The description, unless the label and the unit say as much. */
export function helpOf(path: Path, { description = '' }: JsonSchema): string {
  const text = description
    .replace(UNIT, '')
    .replace(/^(the|its|an?) /, '')
    .replace(/ of bead$/, '');
  // A tuple's label names its members already.
  if (/^\[[^\]]*\]$/.test(text)) return '';
  const label = labelOf(path).toLowerCase();
  const repeats = text
    .toLowerCase()
    .split(' ')
    .every((word) => /^(the|of|sheet|coordinate)$/.test(word) || label.includes(word.replace(/s$/, '')));
  // A pin has no face that would touch the sheet.
  if (/pin's axis/.test(text)) return 'Where its axis stands';
  return lookUp(HELP, path) ?? (repeats ? '' : text.replace(/^\w\w/, capitalise));
}

export function fallbackOf(path: Path, schema: JsonSchema): string {
  const given = schema.default;
  return typeof given === 'number' || typeof given === 'string' ? String(given) : (lookUp(FALLBACKS, path) ?? '');
}

export const isCommon = (path: Path): boolean => COMMON.test(path.join('.'));

/** One entry of a list: "Holes" gives "hole". */
export const singular = (label: string): string => label.toLowerCase().replace(/(?<=ss)es$|s$/, '');

/** The heading of each number in a tuple, with its unit. */
export function columnsOf({ description = '', items }: JsonSchema): string[] {
  const members = Array.isArray(items) ? items : [];
  const lists = Array.from(description.matchAll(/\[(.*?)\]/g), ([, names]) => names.split(', '));
  const names = lists.find(({ length }) => length === members.length) ?? ['x', 'y', 'z'];
  return members.map((member, i) => [names[i]?.replace(UNIT, ''), unitOf(member)].filter(Boolean).join(', '));
}
