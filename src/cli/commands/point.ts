import { formatCsv, keyColumns } from '../../formats/csv.ts';
import { drivePoint, POINT_PATHS } from '../../lab/point.ts';
import { type Command, EXIT } from '../command.ts';
import { backendOption, withBackend } from '../device.ts';
import { loadMaterial } from '../inputs.ts';

const COLUMNS = keyColumns(['strain', 'stress', 'plasticStrain', 'damage', 'rValue']);
const DIGITS = 9;

export const point: Command = {
  name: 'point',
  operand: 'MATERIAL',
  summary: 'Load one material point and print its curve as CSV',
  options: {
    path: { value: 'PATH', help: `${POINT_PATHS.join(', ')} (default uniaxial)` },
    angle: { value: 'DEG', help: 'The loading axis, from the rolling direction (default 0)' },
    rate: { value: 'PER_S', help: 'The strain rate along that axis (default 0.001)' },
    to: { value: 'STRAIN', help: 'The strain to stop at, unless the point fails first (default 1)' },
    temperature: { value: 'CELSIUS', help: "A fixed temperature (default: the material's constants as written)" },
    backend: backendOption('cpu, or gpu for a law in WGSL'),
  },

  async execute(args) {
    const material = loadMaterial(args.operand);
    const loading = {
      path: args.choice('path', POINT_PATHS),
      angle: args.number('angle'),
      rate: args.number('rate'),
      to: args.number('to'),
      temperature: args.number('temperature'),
    };
    const rows = await withBackend(args, material.law ? 'gpu' : 'cpu', (gpu) => drivePoint(material, loading, gpu));
    process.stdout.write(formatCsv(COLUMNS, rows, DIGITS));
    return EXIT.finished;
  },
};
