import { LIMIT_CRITERIA, limitCurve } from '../../lab/limits/index.ts';
import { type Command, EXIT } from '../command.ts';
import { loadMaterial } from '../inputs.ts';
import { SVG_OPTION, writePlot } from '../plot.ts';
import { warn } from '../text.ts';

export const limits: Command = {
  name: 'limits',
  operand: 'MATERIAL',
  summary: 'Print forming limit curves as CSV',
  options: {
    criterion: { value: 'NAME', help: `${LIMIT_CRITERIA.join(', ')} (default: all)` },
    angle: { value: 'DEG', help: "The major strain's axis, from the rolling direction (default 0)" },
    rate: { value: 'PER_S', help: "The major strain's rate (default 0.001)" },
    temperature: { value: 'CELSIUS', help: "The sheet's temperature (default: the material's constants as written)" },
    imperfection: { value: 'RATIO', help: "For mk: the groove's thickness over the sheet's (default 0.99)" },
    svg: SVG_OPTION,
  },

  execute(args) {
    const material = loadMaterial(args.operand);
    const chosen = args.choice('criterion', LIMIT_CRITERIA);
    const [angle, rate, temperature, imperfection] = ['angle', 'rate', 'temperature', 'imperfection'].map((name) =>
      args.number(name),
    );
    const criteria = chosen ? [chosen] : LIMIT_CRITERIA.filter((each) => each !== 'fracture' || material.damage);
    const curves = criteria.map((criterion) => {
      const points = limitCurve(material, { criterion, angle, rate, temperature, imperfection });
      return { label: criterion, points, x: points.map((p) => p.minorStrain), y: points.map((p) => p.majorStrain) };
    });
    console.log('criterion,ratio,minorStrain,majorStrain,mode');
    for (const { label, points } of curves) {
      for (const { ratio, minorStrain, majorStrain, fracture } of points) {
        const strains = [minorStrain, majorStrain].map((strain) => Number(strain.toFixed(4)));
        console.log([label, ratio, ...strains, fracture ? 'fracture' : 'necking'].join(','));
      }
      const cause = label === 'fracture' && !material.damage ? ': the material has no damage law' : '';
      if (points.length === 0) warn([`${label} finds no limit${cause}`]);
    }
    writePlot(args, [{ x: 'Minor strain', y: 'Major strain', curves }]);
    return EXIT.finished;
  },
};
