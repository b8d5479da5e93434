import { damageVariantFaults } from './damageVariantChecks.ts';
import { rounded, shown, under, type Fault, type Path } from './faults.ts';
import type { Hardening, Material } from './materialSchema.ts';
import { surfaceFaults } from './surfaceChecks.ts';
import { userLawFaults } from './userLaw.ts';
import { thermalFaults } from './thermalChecks.ts';

// Each bound lies well outside every real metal, so that only what is surely a wrong unit is refused.
const DENSITY = { least: 100, most: 1e5 };
const MODULUS = { least: 1000, most: 1e9 };
const STRESS = { least: 2.5, most: 5e6 };
const MOST_LIMIT_STRAIN = 3;

const DENSITY_UNITS = [
  ['tonne/mm³', 1e12],
  ['kg/mm³', 1e9],
  ['g/mm³ or kg/cm³', 1e6],
  ['g/cm³', 1e3],
  ['g/m³', 1e-3],
] as const;

function densityFaults(density: number): Fault[] {
  if (density >= DENSITY.least && density <= DENSITY.most) return [];
  // Magnesium to tungsten, with a margin.
  const unit = DENSITY_UNITS.find(([, factor]) => density * factor >= 1000 && density * factor <= 25000);
  const message = unit
    ? `is ${density}, which looks like ${unit[0]}; give it in kg/m³: ${rounded(density * unit[1])}`
    : `is ${density}; give it in kg/m³, such as 2700 for aluminium or 7850 for steel`;
  return [{ path: ['density'], message }];
}

function megapascalFaults(path: Path, value: number, least: number, most: number): Fault[] {
  if (value >= least && value < most) return [];
  const [unit, factor] = value < least ? ['GPa', 1e3] : ['Pa', 1e-6];
  return [{ path, message: `is ${value}, which looks like ${unit}; give it in MPa: ${rounded(value * factor)}` }];
}

/** The value that sets the level of the flow stress, with its key. */
function strength(law: Hardening): [Path, number] {
  if ('yieldStress' in law) return [['hardening', 'yieldStress'], law.yieldStress];
  if (law.type === 'swift') return [['hardening', 'K'], law.K];
  const stresses = law.points.map(([, stress]) => stress);
  const highest = Math.max(...stresses);
  return [['hardening', 'points', stresses.indexOf(highest), 1], highest];
}

function unitFaults({ density, elasticity: { E }, hardening, kinematic, viscosity }: Material): Fault[] {
  // A stress may pass any bound if E does too: benchmarks of elastic shells come in units of their own.
  const most = E < MODULUS.most ? Math.max(STRESS.most, E) : STRESS.most;
  return [
    ...densityFaults(density),
    ...megapascalFaults(['elasticity', 'E'], E, MODULUS.least, MODULUS.most),
    // Hot metal may have next to no threshold, and carry its load by viscosity.
    ...megapascalFaults(...strength(hardening), viscosity ? 0 : STRESS.least, most),
    ...(hardening.type === 'voce' ? megapascalFaults(['hardening', 'Q'], hardening.Q, -Infinity, most) : []),
    ...(hardening.type === 'voce' && hardening.second
      ? megapascalFaults(['hardening', 'second', 'Q'], hardening.second.Q, 0, most)
      : []),
    ...kinematic.flatMap(({ C }, i) => megapascalFaults(['kinematic', i, 'C'], C, 0, 10 * most)),
    ...(viscosity ? megapascalFaults(['viscosity', 'K'], viscosity.K, 0, most) : []),
  ];
}

function tableFaults(law: Hardening): Fault[] {
  if (law.type !== 'table') return [];
  const { points } = law;
  const i = points.findIndex(([p], k) => (k === 0 ? p !== 0 : p <= points[k - 1][0]));
  if (i < 0) return [];
  const rule =
    i === 0
      ? 'the table must start at plastic strain 0, with the yield stress: [0, σy]'
      : `it is out of order, as its plastic strain must be more than the ${points[i - 1][0]} before it`;
  return [{ path: ['hardening', 'points', i], message: `is ${shown(points[i])}; ${rule}` }];
}

/** What is wrong with a forming limit curve. The path is the number of the first point at fault. */
export function limitPointFaults(points: readonly (readonly [minor: number, major: number])[]): Fault[] {
  const rules: [isBroken: (minor: number, major: number, i: number) => boolean, rule: string][] = [
    [
      (minor, major) => Math.max(Math.abs(minor), major) > MOST_LIMIT_STRAIN,
      'that looks like per cent, so give true strains: an engineering strain of 35 % is ln(1.35) = 0.30',
    ],
    [(minor, major) => minor > major, 'the minor strain comes first, and cannot be more than the major strain'],
    [(_, major) => major <= 0, 'the major strain must be positive'],
    [(minor, _, i) => i > 0 && minor <= points[i - 1][0], 'it is out of order: the minor strain must rise throughout'],
  ];
  for (const [isBroken, rule] of rules) {
    const i = points.findIndex(([minor, major], k) => isBroken(minor, major, k));
    if (i >= 0) return [{ path: [i], message: `is ${shown(points[i])}; ${rule}` }];
  }
  return [];
}

/** Hill's form is positive definite on deviators if F + G + H > 0 and FG + GH + HF > 0. Positive r-values ensure it. */
function convexityFaults(material: Material): Fault[] {
  const own = JSON.stringify(material.flow) !== JSON.stringify(material.yield);
  return (own ? (['yield', 'flow'] as const) : (['yield'] as const)).flatMap((key) => {
    const criterion = material[key];
    if (!('F' in criterion)) return [];
    const { F, G, H } = criterion;
    if (F + G + H > 0 && F * G + G * H + H * F > 0) return [];
    const rule = 'F + G + H and FG + GH + HF must both be positive';
    return [
      { path: [key], message: `has F = ${F}, G = ${G} and H = ${H}, which is not a closed convex surface; ${rule}` },
    ];
  });
}

function pairingFaults({ hardening, damage, micromorphic }: Material): Fault[] {
  const faults: Fault[] = [];
  if (damage?.type === 'saanouni' && !('yieldStress' in hardening)) {
    const message = `is "saanouni", which needs voce hardening, not ${hardening.type}; lemaitre damage takes any hardening`;
    faults.push({ path: ['damage', 'type'], message });
  }
  if (micromorphic?.hardening && (hardening.type !== 'voce' || damage?.type !== 'saanouni')) {
    const given = `${hardening.type} hardening and ${damage?.type ?? 'no'} damage`;
    const message = `needs voce hardening and saanouni damage, but the material has ${given}`;
    faults.push({ path: ['micromorphic', 'hardening'], message });
  }
  if (micromorphic?.damage && !damage) {
    faults.push({ path: ['micromorphic', 'damage'], message: 'needs a damage law; add saanouni or lemaitre damage' });
  }
  return faults;
}

/** What is wrong with a material whose keys and types are right. */
export function materialFaults(material: Material): Fault[] {
  return [
    ...unitFaults(material),
    ...tableFaults(material.hardening),
    ...under(['formingLimit', 'points'], limitPointFaults(material.formingLimit?.points ?? [])),
    ...convexityFaults(material),
    ...pairingFaults(material),
    ...surfaceFaults(material),
    ...userLawFaults(material),
    ...damageVariantFaults(material),
    ...thermalFaults(material, materialFaults),
  ];
}
