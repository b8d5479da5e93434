import { FATIGUE_DAMAGE, FATIGUE_PATHS, fatigueLife } from '../../lab/fatigue/index.ts';
import { formatSeries } from '../../lab/numerics/series.ts';
import { type Command, EXIT } from '../command.ts';
import { setConstants } from '../constants.ts';
import { loadMaterial } from '../inputs.ts';
import { SVG_OPTION, writePlot } from '../plot.ts';
import { warn } from '../text.ts';

export const fatigue: Command = {
  name: 'fatigue',
  operand: '[MATERIAL]',
  summary: 'Cycle one material point until it fails, and print its life as JSON',
  options: {
    path: { value: 'PATH', help: `${FATIGUE_PATHS.join(', ')} (default axial)` },
    amplitude: { value: 'STRAIN', help: 'Half the range of the driving strain (default 0.012)' },
    rate: { value: 'PER_S', help: 'The rate of that strain (default 0.001)' },
    set: { value: 'NAME=NUMBER', help: 'A constant of the damage law: gamma, Gamma or eta', repeatable: true },
    jump: { value: 'SHARE', help: 'How much a jump may change the damage; 0 computes every cycle (default 0.1)' },
    steps: { value: 'COUNT', help: 'Steps in a quarter of a cycle (default 100)' },
    cycles: { value: 'COUNT', help: 'The cycle to stop at, unless the point fails first (default 10000)' },
    csv: { help: 'Print stress and damage at each computed cycle instead' },
    svg: SVG_OPTION,
  },

  execute(args) {
    const material = args.operand ? loadMaterial(args.operand) : undefined;
    const damage = setConstants(args);
    const { columns, ...summary } = fatigueLife({
      material,
      damage,
      path: args.choice('path', FATIGUE_PATHS),
      amplitude: args.number('amplitude'),
      rate: args.number('rate'),
      jump: args.number('jump'),
      steps: args.number('steps'),
      cycles: args.number('cycles'),
    });
    const borrowed = Object.keys(FATIGUE_DAMAGE).filter((name) => !(name in damage));
    if (material && borrowed.length > 0) {
      warn([
        `The life rests on constants of another alloy (Nesnas and Saanouni 2000). Give ${borrowed.join(', ')} with --set.`,
      ]);
    }
    process.stdout.write(args.flag('csv') ? formatSeries(columns) : `${JSON.stringify(summary)}\n`);
    const [x, stress, grown] = columns.map(({ values }) => values);
    writePlot(args, [
      { x: 'Cycle', y: 'Von Mises stress, MPa', curves: [{ label: 'at the tensile peak', x, y: stress }] },
      { x: 'Cycle', y: 'Damage', curves: [{ label: 'at the tensile peak', x, y: grown }] },
    ]);
    return EXIT.finished;
  },
};
