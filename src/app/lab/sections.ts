import { DECIMALS } from '../../formats/table.ts';
import { LAWS, MEASURES } from '../../lab/calibration/index.ts';
import { FATIGUE_DAMAGE, FATIGUE_PATHS } from '../../lab/fatigue/index.ts';
import { describeModel, MODEL_NAMES } from '../../lab/models/index.ts';
import { builtInPaths, parsePath, STRESS_RATES } from '../../lab/paths/index.ts';
import { POINT_PATHS } from '../../lab/point.ts';
import { capitalise } from '../../report/format.ts';
import { choiceOf, type Field, type Form } from './form.ts';
import type { SectionName } from './reports.ts';

export interface Section {
  readonly label: string;
  readonly description: string;
  /** The words on the button that opens its files, if it reads any. */
  readonly opens?: string;
  readonly usesMaterial: (form: Form) => boolean;
  /** `files` are the names of those that it has been given. */
  readonly fields: (form: Form, files: readonly string[]) => readonly Field[];
  /** Fields that are seldom needed, and folded away. */
  readonly more?: (form: Form) => readonly [heading: string, fields: readonly Field[]];
}

function list(key: string, label: string, values: readonly string[], unset?: string): Field {
  const options = values.map((value) => [value, capitalise(value)] as const);
  return { key, label, options: unset ? [['', unset], ...options] : options };
}

const RATE: Field = { key: 'rate', label: 'Strain rate', unit: '1/s', hint: '0.001' };
const MODULUS: Field = { key: 'modulus', label: "Young's modulus", unit: 'MPa' };
const RARE_CONSTANTS: Field[] = [
  { key: 'poisson', label: "Poisson's ratio", hint: '0.3' },
  { key: 'density', label: 'Density', unit: 'kg/m³', hint: 'from E' },
];
const DATA_SHEET: Field[] = [
  { key: 'rp02', label: 'Rp0.2', unit: 'MPa' },
  { key: 'rm', label: 'Rm', unit: 'MPa' },
  { key: 'ag', label: 'Ag', unit: '%' },
  MODULUS,
];

/** What belongs to one set of test files, and must not outlive it. */
export const FILE_FIELDS: readonly Field[] = [
  { key: 'columns', label: 'Columns', hint: 'strain, stress: headings or numbers', wide: true },
  { key: 'units', label: 'Units', hint: 'such as percent, MPa or mm, kN', wide: true },
  list('measure', 'Measure', MEASURES, 'As labelled'),
  list('decimal', 'Decimal mark', DECIMALS, 'As the numbers tell'),
  { key: 'width', label: 'Width', unit: 'mm' },
  { key: 'thickness', label: 'Thickness', unit: 'mm' },
  { key: 'gauge-length', label: 'Gauge length', unit: 'mm' },
  { key: 'rates', label: 'Strain rates', hint: 'one for each file, 1/s', wide: true },
];

const constantsFrom = (paper: string): Field => ({
  key: 'constants',
  label: 'Constants',
  options: [
    ['', paper],
    ['material', 'The current material'],
  ],
});

const PATHS = [...builtInPaths]
  .map(([name, text]) => [name, parsePath(text).name ?? name] as const)
  .sort(([a], [b]) => +(b === 'reversed') - +(a === 'reversed'));

export const SECTIONS: Readonly<Record<SectionName, Section>> = {
  calibrate: {
    label: 'Calibrate',
    description: 'Fits a material to tensile or reversed tests along the rolling direction, or to a data sheet.',
    opens: 'Open CSV files…',
    usesMaterial: () => false,
    fields: ({ from }) => [
      {
        key: 'from',
        label: 'From',
        options: [
          ['', 'Test files'],
          ['sheet', 'A data sheet'],
        ],
      },
      ...(from ? DATA_SHEET : []),
      list('law', 'Hardening law', LAWS, 'Voce or Swift, as fits'),
      { key: 'r-values', label: 'r-values', hint: 'r0, r45, r90, or their mean', wide: true },
      { key: 'fracture-strain', label: 'Fracture strain', hint: 'ln(A0/A)' },
    ],
    more: ({ from }) =>
      from
        ? ['Other constants', RARE_CONSTANTS]
        : ['File format and other constants', [...FILE_FIELDS, { ...MODULUS, hint: 'fitted' }, ...RARE_CONSTANTS]],
  },
  paths: {
    label: 'Paths',
    description: 'Takes one point of the material along a path of prescribed strains and stresses.',
    opens: 'Open a path file…',
    usesMaterial: () => true,
    fields: (_, files) => [
      { key: 'path', label: 'Path', options: [...files.map((name) => ['', name] as const), ...PATHS] },
      list('stress-rate', 'Stress rate', STRESS_RATES, "The path's own"),
    ],
  },
  limits: {
    label: 'Forming limits',
    description: 'The strains at which the sheet necks or breaks, under proportional straining.',
    usesMaterial: () => true,
    fields: () => [
      { key: 'angle', label: 'Angle to rolling', unit: '°', hint: '0' },
      RATE,
      { key: 'temperature', label: 'Temperature', unit: '°C' },
      { key: 'imperfection', label: 'Groove thickness ratio', hint: '0.99' },
    ],
  },
  schemes: {
    label: 'Integration schemes',
    description: 'Each scheme follows one path with two corners, ever more finely. Lower and further left is better.',
    usesMaterial: ({ constants }) => Boolean(constants),
    fields: () => [constantsFrom("Nesnas's steel"), { key: 'to', label: 'Path length', hint: '0.24' }, RATE],
  },
  fatigue: {
    label: 'Fatigue',
    description:
      "Cycles one point until it fails, by Nesnas and Saanouni's damage law. A jump of 0 computes every cycle.",
    usesMaterial: ({ constants }) => Boolean(constants),
    fields: () => [
      constantsFrom("Nesnas and Saanouni's alloy"),
      list('path', 'Path', FATIGUE_PATHS),
      { key: 'amplitude', label: 'Strain amplitude', hint: '0.012' },
      RATE,
      { key: 'jump', label: 'Jump', hint: '0.1' },
      { key: 'cycles', label: 'Most cycles', hint: '10000' },
    ],
    more: () => [
      'Damage constants',
      Object.entries(FATIGUE_DAMAGE).map(([key, value]) => ({ key, label: key, hint: String(value) })),
    ],
  },
  models: {
    label: 'Laboratory-only models',
    description: 'Damage models whose sources give too little for forming. They have constants of their own.',
    usesMaterial: () => false,
    fields: () => [
      { key: 'model', label: 'Model', options: MODEL_NAMES.map((name) => [name, describeModel(name).source]) },
      list('path', 'Path', POINT_PATHS),
      { key: 'to', label: 'Strains to reach, in turn', hint: '0.1', wide: true },
    ],
    more(form) {
      const model = choiceOf(form, 'model', MODEL_NAMES) ?? MODEL_NAMES[0];
      const fields = Object.entries(describeModel(model).constants).map(([name, { value, unit, ours }]) => ({
        key: `${model}-${name}`,
        label: ours ? `${name} (ours)` : name,
        unit,
        hint: String(Number(value.toPrecision(5))),
      }));
      return ['Constants', fields];
    },
  },
};
