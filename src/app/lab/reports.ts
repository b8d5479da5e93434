import { FATIGUE_DAMAGE, FATIGUE_PATHS, fatigueLife } from '../../lab/fatigue/index.ts';
import { limitCurve, type LimitCriterion } from '../../lab/limits/index.ts';
import { describeModel, MODEL_NAMES, runModel } from '../../lab/models/index.ts';
import { toSeries } from '../../lab/numerics/series.ts';
import { builtInPaths, drivePath, parsePath, STRESS_RATES, yieldSurfaces } from '../../lab/paths/index.ts';
import { POINT_PATHS } from '../../lab/point.ts';
import { compareSchemes } from '../../lab/schemes/index.ts';
import { formatCount } from '../../report/format.ts';
import { calibrationReport } from './calibrationReport.ts';
import { choiceOf, numberOf, numbersOf } from './form.ts';
import { curveOf, type Curve, type Inputs, type Plot, type Report } from './report.ts';

const PATH_ENDS = {
  completed: [],
  failed: ['The point breaks before the end of the path.'],
  overloaded: ['The material cannot carry the prescribed stress, so the path ends early.'],
};
/** More yield loci than this cannot be told apart. */
const MOST_SURFACES = 6;

function* pathReport({ form, material, files = [] }: Inputs): Generator<Report> {
  const source = builtInPaths.get(form.path ?? '') ?? files.at(0)?.bytes;
  if (!material || source === undefined) return;
  const name = form.path || files[0].name;
  const written = parsePath(source, name);
  const stressRate = choiceOf(form, 'stress-rate', STRESS_RATES);
  // Parsed again, as not every path suits every rate.
  const path = stressRate ? parsePath(JSON.stringify({ ...written, stressRate }), name) : written;

  const { end, table, plots: pairs } = drivePath(material, path);
  const against = (x?: string): Curve[] =>
    pairs.map(([strain, stress]) => curveOf(stress.replace('stress', 'σ'), table, x ?? strain, stress));
  const plots: Plot[] = [{ title: 'Stress', axes: ['Strain', 'Stress'], curves: against() }];
  if (material.viscosity) plots.push({ title: 'Stress in time', axes: ['Time', 'Stress'], curves: against('time') });
  if (material.damage) {
    const curves = [curveOf('Damage', table, 'plasticStrain', 'damage')];
    plots.push({ title: 'Damage', axes: ['Plastic strain', 'Damage'], curves });
  }
  const report = { title: `${material.name ?? 'Material'}: ${path.name ?? name}`, plots, warnings: PATH_ENDS[end] };
  yield report;

  const all = yieldSurfaces(material, path).surfaces;
  const stride = Math.ceil(all.length / MOST_SURFACES);
  const surfaces = all.filter((_, i) => i === 0 || (all.length - 1 - i) % stride === 0);
  const each = (part: 'locus' | 'directions', x: string, y: string): Curve[] =>
    surfaces.map(({ after, [part]: columns }) => curveOf(after ? `After segment ${after}` : 'Virgin', columns, x, y));
  const angle = 'Angle to rolling';
  plots.push(
    { title: 'Yield locus', axes: ['σ11', 'σ22'], scale: 'equal', curves: each('locus', 'stress11', 'stress22') },
    { title: 'Yield in tension', axes: [angle, 'Yield stress'], curves: each('directions', 'angle', 'tension') },
    {
      title: 'Yield in compression',
      axes: [angle, 'Yield stress'],
      curves: each('directions', 'angle', 'compression'),
    },
    { title: 'r-value', axes: [angle, 'r-value'], curves: each('directions', 'angle', 'rValue') },
  );
  yield report;
}

/** The slowest is last. */
const CRITERIA: readonly (readonly [LimitCriterion, string])[] = [
  ['mmfc', 'Modified maximum force'],
  ['swift', 'Swift'],
  ['hill', 'Hill'],
  ['fracture', 'Fracture'],
  ['mk', 'Marciniak-Kuczynski'],
];

function* limitReport({ form, material }: Inputs): Generator<Report> {
  if (!material) return;
  const [angle, rate, temperature, imperfection] = ['angle', 'rate', 'temperature', 'imperfection'].map((key) =>
    numberOf(form, key),
  );
  const curves: Curve[] = [];
  const notes = material.damage ? [] : ['The material has no damage law, and so no fracture limit.'];
  for (const [colour, [criterion, label]] of CRITERIA.entries()) {
    const fracture = criterion === 'fracture';
    if (fracture && !material.damage) continue;
    const points = limitCurve(material, { criterion, angle, rate, temperature, imperfection });
    const broken = points.filter((point) => point.fracture).length;
    if (points.length === 0) notes.push(`${label}: no path meets this limit.`);
    if (broken > 0 && !fracture) notes.push(`${label}: on ${broken} of ${points.length} paths, fracture comes first.`);
    const columns = toSeries({ minorStrain: '', majorStrain: '' }, points);
    curves.push({ ...curveOf(label, columns, 'minorStrain', 'majorStrain', fracture ? 'dashed' : 'marked'), colour });
    yield {
      title: material.name ?? 'Material',
      plots: [{ title: 'Forming limit diagram', axes: ['Minor strain', 'Major strain'], curves }],
      lists: [['Notes', notes]],
    };
  }
}

function* schemeReport({ form, material }: Inputs): Generator<Report> {
  const [returns, integrators]: Curve[][] = [[], []];
  const axes = ['Evaluations of the model', 'Relative error of the stress'] as const;
  const plots: Plot[] = [
    { title: 'Return maps', axes, scale: 'log', curves: returns },
    { title: "Nesnas's integrators", axes, scale: 'log', curves: integrators },
  ];
  for (const { title, columns } of compareSchemes({
    material,
    to: numberOf(form, 'to'),
    rate: numberOf(form, 'rate'),
  })) {
    const family = title.includes('Nesnas') ? integrators : returns;
    family.push(curveOf(title.replace(' (Nesnas)', ''), columns, 'evaluations', 'error', 'marked'));
    yield { title: `Error against cost${material?.name ? `: ${material.name}` : ''}`, plots };
  }
}

function* fatigueReport({ form, material }: Inputs): Generator<Report> {
  const [amplitude, rate, jump, most] = ['amplitude', 'rate', 'jump', 'cycles'].map((key) => numberOf(form, key));
  const constant = (key: keyof typeof FATIGUE_DAMAGE): number => numberOf(form, key) ?? FATIGUE_DAMAGE[key];
  const damage = { gamma: constant('gamma'), Gamma: constant('Gamma'), eta: constant('eta') };
  const path = choiceOf(form, 'path', FATIGUE_PATHS);
  const { life, cycles, computed, columns } = fatigueLife({
    material,
    damage,
    path,
    amplitude,
    rate,
    jump,
    cycles: most,
  });
  const plot = (title: string, y: string): Plot => ({
    title,
    axes: ['Cycle', title],
    curves: [curveOf(title, columns, 'cycle', y, 'marked')],
  });
  const borrowed = material && Object.keys(damage).every((key) => numberOf(form, key) === undefined);
  yield {
    title: life === null ? `No failure in ${formatCount(cycles)} cycles` : `Failure in cycle ${formatCount(life)}`,
    plots: [plot('Peak stress', 'stress'), plot('Damage', 'damage')],
    warnings: borrowed
      ? ["The damage constants are those of the paper's alloy, so this is not your material's life."]
      : [],
    facts: [['Cycles computed', `${formatCount(computed)} of ${formatCount(cycles)}`]],
  };
}

function* modelReport({ form }: Inputs): Generator<Report> {
  const model = choiceOf(form, 'model', MODEL_NAMES) ?? MODEL_NAMES[0];
  const { title, source, constants: usual } = describeModel(model);
  const constants = Object.fromEntries(
    Object.entries(usual).map(([name, { value }]) => [name, numberOf(form, `${model}-${name}`) ?? value]),
  );
  const path = choiceOf(form, 'path', POINT_PATHS);
  const { columns, failed } = runModel({ model, constants, path, to: numbersOf(form, 'to') });
  const damages = ['11', '22', '33'].map((key) =>
    curveOf(`D${key}`, columns, 'strain', `damage${key}`, key === '33' ? 'dashed' : undefined),
  );
  const ours = Object.keys(usual).filter((name) => usual[name].ours);
  yield {
    title,
    plots: [
      { title: 'Stress', axes: ['Strain', 'Stress'], curves: [curveOf('Stress', columns, 'strain', 'stress')] },
      { title: 'Damage', axes: ['Strain', 'Damage'], curves: damages },
    ],
    warnings: failed ? ['The curve ends early: the point breaks, or the model has no state further along.'] : [],
    lists: [['Source', [source, ...(ours.length > 0 ? [`Ours, as the source gives none: ${ours.join(', ')}.`] : [])]]],
  };
}

/** Each section's work. A report replaces the one before it, so a long computation shows what it has so far. */
export const REPORTS = {
  calibrate: calibrationReport,
  paths: pathReport,
  limits: limitReport,
  schemes: schemeReport,
  fatigue: fatigueReport,
  models: modelReport,
} satisfies Record<string, (inputs: Inputs) => Generator<Report>>;

export type SectionName = keyof typeof REPORTS;
