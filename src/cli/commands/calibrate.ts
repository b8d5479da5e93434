import { DECIMALS } from '../../formats/table.ts';
import * as lab from '../../lab/calibration/index.ts';
import { InputError } from '../../scene/errors.ts';
import { type Arguments, type Command, EXIT } from '../command.ts';
import { readBytes } from '../inputs.ts';
import { type Panel, SVG_OPTION, writePlot } from '../plot.ts';
import { figure, table, warn } from '../text.ts';

const DATA_SHEET = ['rp02', 'rm', 'ag'];
const FOR_FILES = ['columns', 'units', 'measure', 'decimal', 'width', 'thickness', 'gauge-length', 'rates'];

const words = (args: Arguments, name: string): string[] | undefined =>
  args
    .text(name)
    ?.split(',')
    .map((word) => word.trim());

function numbers(args: Arguments, name: string): number[] | undefined {
  return words(args, name)?.map((word) => {
    if (word && Number.isFinite(Number(word))) return Number(word);
    throw new InputError(`--${name} has "${word}"; it must be numbers with commas between, such as 0.5,1.2.`);
  });
}

function calibration(args: Arguments): lab.Calibration {
  const sheet = {
    law: args.choice('law', lab.LAWS),
    rValues: numbers(args, 'r-values'),
    fractureStrain: args.number('fracture-strain'),
    modulus: args.number('modulus'),
    poisson: args.number('poisson'),
    density: args.number('density'),
  };
  if (DATA_SHEET.some((name) => args.flag(name))) {
    const [rp02, rm, ag] = DATA_SHEET.map((name) => args.number(name));
    const extra =
      args.operands.at(0) ??
      FOR_FILES.filter((name) => args.flag(name))
        .map((name) => `--${name}`)
        .at(0);
    if (extra)
      throw new InputError(
        `Give test files or a data sheet, not both: ${extra} does not go with --rp02, --rm and --ag.`,
      );
    if (rp02 === undefined || rm === undefined || ag === undefined)
      throw new InputError('A data sheet needs all of --rp02, --rm and --ag.');
    return lab.fromDataSheet({ rp02, rm, ag }, sheet);
  }
  return lab.calibrate(
    args.operands.map((name) => ({ name, bytes: readBytes(name) })),
    {
      ...sheet,
      columns: words(args, 'columns'),
      units: words(args, 'units'),
      measure: args.choice('measure', lab.MEASURES),
      decimal: args.choice('decimal', DECIMALS),
      width: args.number('width'),
      thickness: args.number('thickness'),
      gaugeLength: args.number('gauge-length'),
      rates: numbers(args, 'rates'),
    },
  );
}

function report({ material, curves, constants, unfixed }: lab.Calibration): string {
  const section = (title: string, lines: readonly string[]): string => [title, ...lines].join('\n  ');
  const fits = curves.map(({ name, notes, residual, rms, peak }) => {
    const worst = Math.max(...residual.map(Math.abs));
    const share = ((100 * rms) / peak).toFixed(2);
    return section(name, [
      ...notes,
      `Residual: RMS ${rms.toFixed(2)} MPa, ${share} % of the peak; at most ${worst.toFixed(2)} MPa.`,
    ]);
  });
  const rows = constants.map(({ name, value, unit, error }): [string, string] => [
    name,
    [figure(value, 5), unit, error !== undefined && error < 1 && `± ${(100 * error).toFixed(1)} %`]
      .filter(Boolean)
      .join(' '),
  ]);
  return [
    ...fits,
    `Constants, with ${material.hardening.type} hardening\n${table(rows, '  ')}`,
    section('Not fixed by the data', unfixed),
  ].join('\n\n');
}

function panels({ curves }: lab.Calibration): Panel[] {
  const x = 'Logarithmic strain';
  const fits = curves.flatMap(({ name, strain, stress, fitted, leftOut }) => [
    { label: name, x: [...strain, ...leftOut.strain], y: [...stress, ...leftOut.stress] },
    { label: 'its fit', x: strain, y: fitted },
  ]);
  return [
    { x, y: 'True stress, MPa', curves: fits },
    {
      x,
      y: 'Residual, MPa',
      curves: curves.map(({ name, strain, residual }) => ({ label: name, x: strain, y: residual })),
    },
  ];
}

export const calibrate: Command = {
  name: 'calibrate',
  operand: '[CSV...]',
  summary: 'Fit a material to tensile tests or a data sheet, and print it',
  options: {
    law: { value: 'LAW', help: `${lab.LAWS.join(', ')} (default: the better of voce and swift)` },
    'r-values': { value: 'R0,R45,R90', help: 'The r-values, or their mean alone, for Hill48' },
    'fracture-strain': { value: 'STRAIN', help: 'ln(A0/A) of the broken section, for Lemaitre damage' },
    rates: { value: 'PER_S,...', help: "Each file's strain rate, for viscosity (default: from its time column)" },
    modulus: { value: 'MPA', help: "Young's modulus (default: the curve's slope)" },
    poisson: { value: 'NU', help: "Poisson's ratio (default 0.3)" },
    density: { value: 'KG_M3', help: 'The density (default: that of the metal which the modulus suggests)' },
    columns: { value: 'STRAIN,STRESS', help: 'The two columns, by heading or by number from 1' },
    units: { value: 'STRAIN,STRESS', help: 'Their units, such as percent,MPa or fraction,ksi or mm,kN' },
    measure: { value: 'MEASURE', help: 'engineering or true, for values that have no label' },
    decimal: { value: 'MARK', help: 'point or comma, if the numbers do not tell' },
    width: { value: 'MM', help: "The specimen's width, for a file of forces" },
    thickness: { value: 'MM', help: "The specimen's thickness, for a file of forces" },
    'gauge-length': { value: 'MM', help: 'The gauge length, for a file of extensions' },
    rp02: { value: 'MPA', help: "A data sheet's proof stress, in place of files" },
    rm: { value: 'MPA', help: 'Its tensile strength' },
    ag: { value: 'PERCENT', help: 'Its uniform elongation' },
    svg: SVG_OPTION,
  },

  execute(args) {
    const result = calibration(args);
    writePlot(args, panels(result));
    console.error(report(result));
    warn(result.warnings);
    process.stdout.write(result.text);
    return EXIT.finished;
  },
};
