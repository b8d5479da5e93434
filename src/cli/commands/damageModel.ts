import { describeModel, MODEL_NAMES, modelNamed, runModel } from '../../lab/models/index.ts';
import { formatSeries } from '../../lab/numerics/series.ts';
import { POINT_PATHS } from '../../lab/point.ts';
import { InputError } from '../../scene/errors.ts';
import { rounded } from '../../scene/faults.ts';
import { type Command, EXIT } from '../command.ts';
import { setConstants } from '../constants.ts';
import { SVG_OPTION, writePlot } from '../plot.ts';
import { warn } from '../text.ts';

export const damageModel: Command = {
  name: 'damage-model',
  operand: 'MODEL',
  summary: `Print the curve of a laboratory-only model as CSV: ${MODEL_NAMES.join(', ')}`,
  options: {
    path: { value: 'PATH', help: `${POINT_PATHS.join(', ')} (default uniaxial)` },
    to: {
      value: 'STRAIN',
      help: 'A strain to go to; give several to unload and reverse (default 0.1)',
      repeatable: true,
    },
    set: { value: 'NAME=NUMBER', help: 'Change a constant of the model', repeatable: true },
    svg: SVG_OPTION,
  },

  execute(args) {
    const model = modelNamed(args.operand);
    const constants = setConstants(args);
    const to = args.list('to').map((text) => {
      if (text.trim() && Number.isFinite(Number(text))) return Number(text);
      throw new InputError(`--to is "${text}"; it must be a number.`);
    });
    const path = args.choice('path', POINT_PATHS);
    const { columns, failed } = runModel({ model, constants, path, to: to.length > 0 ? to : undefined });

    const { source, constants: defaults } = describeModel(model);
    const ours = Object.entries(defaults)
      .filter(([name, constant]) => constant.ours && !(name in constants))
      .map(([name, { value, unit }]) => `${name} = ${value} ${unit}`.trimEnd());
    if (ours.length > 0) warn([`These constants are ours, not those of ${source}: ${ours.join(', ')}.`]);
    if (failed) warn([`The point fails at a strain of ${rounded(columns[0].values.at(-1) ?? 0)}.`]);
    process.stdout.write(formatSeries(columns));
    const [x, stress] = columns.map(({ values }) => values);
    const damage = columns.filter(({ name }) => name.startsWith('damage'));
    writePlot(args, [
      { x: 'Strain', y: 'Stress, MPa', curves: [{ label: source, x, y: stress }] },
      { x: 'Strain', y: 'Damage', curves: damage.map(({ name, values }) => ({ label: name, x, y: values })) },
    ]);
    return EXIT.finished;
  },
};
