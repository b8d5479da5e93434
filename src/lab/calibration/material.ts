import { InputError } from '../../scene/errors.ts';
import { isTree, rounded, valueAt } from '../../scene/faults.ts';
import type { Criterion, Material } from '../../scene/materialSchema.ts';
import { parseMaterial } from '../../scene/parse.ts';
import { materialWarnings } from '../../scene/plausibility.ts';
import { lemaitreDamage } from './damage.ts';
import type { Fit } from './fit.ts';
import type { Calibration, Constant, SheetOptions } from './types.ts';

const USUAL_POISSON = 0.3;
/** A constant whose standard error is a larger share of it than this is not fixed by the data. */
const LOOSE = 0.1;
/** The metal that a modulus up to so many MPa suggests, and its density in kg/m³. */
const METALS = [
  [52e3, 'magnesium', 1780],
  [90e3, 'aluminium', 2700],
  [115e3, 'titanium', 4500],
  [140e3, 'copper', 8900],
  [Infinity, 'steel', 7850],
] as const;
const IN_MEGAPASCALS = /\.(E|yieldStress|Q|K|C|S)$/;

const metalOf = (modulus: number): (typeof METALS)[number] => METALS.find(([most]) => modulus <= most) ?? METALS[4];

/** Refuses each given value that is not a positive number, by its flag. */
export function requirePositive(values: Readonly<Record<string, number | readonly number[] | undefined>>): void {
  for (const [flag, given] of Object.entries(values)) {
    const bad = [given ?? []].flat().find((value) => !(value > 0 && value < Infinity));
    if (bad !== undefined) throw new InputError(`--${flag} has ${bad}; it must be more than 0.`);
  }
}

export function checkSheetOptions({ rValues, fractureStrain, modulus, poisson, density }: SheetOptions): void {
  requirePositive({ 'r-values': rValues, 'fracture-strain': fractureStrain, modulus, density });
  if (rValues && rValues.length !== 1 && rValues.length !== 3) {
    throw new InputError('--r-values needs R0,R45,R90, or their mean alone.');
  }
  if (modulus && (modulus < 1000 || modulus > 1e6))
    throw new InputError(`--modulus is ${modulus}; give it in MPa, such as 210000.`);
  if (poisson !== undefined && !(poisson >= 0 && poisson < 0.5)) {
    throw new InputError(`--poisson is ${poisson}; it must be at least 0 and less than 0.5.`);
  }
}

/** The material before its hardening is known. */
export function elasticMaterial(E: number, { rValues = [], poisson, density }: SheetOptions): Material {
  const [r0, r45 = r0, r90 = r0] = rValues;
  const criterion: Criterion = rValues.length > 0 ? { type: 'hill48', r0, r45, r90 } : { type: 'mises' };
  return {
    version: 1,
    density: density ?? metalOf(E)[2],
    elasticity: { E, nu: poisson ?? USUAL_POISSON },
    yield: criterion,
    flow: criterion,
    hardening: { type: 'table', points: [[0, E]] },
    kinematic: [],
  };
}

/** One key a line, and a table's points on lines of their own. */
function materialText(material: Material, source: string): string {
  const { version, density, elasticity, hardening, kinematic, viscosity, damage } = material;
  const keys = {
    ...{ version, name: 'Calibrated sheet', source, density, elasticity, yield: material.yield, hardening },
    ...{ kinematic: kinematic.length > 0 ? kinematic : undefined, viscosity, damage },
  };
  const written = (value: unknown): string => {
    if (typeof value === 'number') return String(rounded(value));
    if (isTree(value)) return `{ ${entries(value).join(', ')} }`;
    if (!Array.isArray(value)) return JSON.stringify(value);
    const items = value.map(written);
    return Array.isArray(value[0]) ? `[\n    ${items.join(',\n    ')}\n  ]` : `[${items.join(', ')}]`;
  };
  const entries = (tree: object): string[] =>
    Object.entries(tree).flatMap(([key, value]) => (value === undefined ? [] : `"${key}": ${written(value)}`));
  return `{\n  ${entries(keys).join(',\n  ')}\n}\n`;
}

function assumptions({ elasticity, density }: Material, options: SheetOptions): string[] {
  const { rValues, fractureStrain } = options;
  return [
    options.poisson === undefined && `Poisson's ratio: ${USUAL_POISSON} is taken; give --poisson.`,
    !options.density &&
      `Density: ${density} kg/m³ is taken, as E suggests ${metalOf(elasticity.E)[1]}; give --density.`,
    !rValues && 'Anisotropy: von Mises is taken; give --r-values.',
    rValues?.length === 1 && 'Anisotropy in the plane, and so earing: none is taken; give three --r-values.',
    fractureStrain
      ? "Damage's s and closure: the usual 1 and 0.2 are taken; they need tests at other triaxialities."
      : 'Damage: there is none, so the sheet never cracks; give --fracture-strain.',
  ].filter((sentence) => typeof sentence === 'string');
}

/** What a fit was made from. */
export interface Evidence {
  readonly source: string;
  /** The plastic strain up to which the sheet stretched uniformly, and whether its force peaked there. */
  readonly uniform: number;
  readonly necked: boolean;
}

/** Adds damage to a fit, rounds it, and checks it as any material file is checked. */
export function finishMaterial(
  fit: Omit<Fit, 'rms'>,
  evidence: Evidence,
  options: SheetOptions,
): Omit<Calibration, 'curves'> {
  const { fractureStrain } = options;
  const damage = fractureStrain
    ? lemaitreDamage(fit.material, fractureStrain, evidence.uniform, evidence.necked)
    : undefined;
  const text = materialText({ ...fit.material, damage }, evidence.source);
  const material = parseMaterial(text, { file: 'The calibrated material' });
  const derived = damage ? ['damage.threshold', 'damage.S', 'damage.critical'] : [];
  const all = [...new Set(['elasticity.E', ...Object.keys(fit.errors), ...derived])].map((name): Constant => {
    const value = Number(
      valueAt(
        material,
        name.split('.').map((key) => (/^\d/.test(key) ? Number(key) : key)),
      ),
    );
    const error = fit.errors[name];
    return { name, value, unit: IN_MEGAPASCALS.test(name) ? 'MPa' : '', ...(error < Infinity && { error }) };
  });
  const loose = all
    .filter(({ name }) => fit.errors[name] > LOOSE)
    .map(({ name, error = Infinity }) =>
      error < 1 ? `${name}: uncertain by ${Math.round(100 * error)} %.` : `${name}: quite other values fit as well.`,
    );
  return {
    material,
    text,
    constants: all.filter(({ name }) => !name.startsWith('hardening.points')),
    unfixed: [...loose, ...assumptions(material, options)],
    warnings: materialWarnings(material),
  };
}
