import { formatCsv } from '../../formats/csv.ts';
import { builtInPaths, column, drivePath, parsePath, yieldSurfaces } from '../../lab/paths/index.ts';
import type { LoadPath, PathEnd, Table } from '../../lab/paths/index.ts';
import { type Command, EXIT } from '../command.ts';
import { loadMaterial, readSource } from '../inputs.ts';
import { type Curve, type Panel, SVG_OPTION, writePlot } from '../plot.ts';
import { figure, warn } from '../text.ts';

const DIGITS = 7;
const ENDINGS: Record<PathEnd, string[]> = {
  completed: [],
  failed: ['the point fails before the path ends'],
  overloaded: ['the material cannot carry the prescribed stress, so the path ends early'],
};

const loadPath = (operand: string): LoadPath => parsePath(readSource(operand, 'path', builtInPaths), operand);

function print(table: Table): void {
  const columns = table.map(({ name, values }) => [name, (row: number) => values[row]] as const);
  process.stdout.write(formatCsv(columns, [...table[0].values.keys()], DIGITS));
}

const curve = (label: string, table: Table, x: string, y: string): Curve => ({
  label,
  x: column(table, x).values,
  y: column(table, y).values,
});

export const path: Command = {
  name: 'path',
  operand: 'MATERIAL FILE',
  summary: 'Take one material point along a path of stresses and strains, and print it as CSV',
  options: { svg: SVG_OPTION },

  execute(args) {
    const { table, plots, end } = drivePath(loadMaterial(args.operand), loadPath(args.operands[1]));
    print(table);
    warn(ENDINGS[end]);
    const panels: Panel[] = [
      { x: 'Strain', y: 'Stress, MPa', curves: plots.map(([x, y]) => curve(y, table, x, y)) },
      { x: 'Time, s', y: 'Stress, MPa', curves: plots.map(([, y]) => curve(y, table, 'time', y)) },
    ];
    const damage = curve('damage', table, 'plasticStrain', 'damage');
    if (damage.y.some(Boolean)) panels.push({ x: 'Plastic strain', y: 'Damage', curves: [damage] });
    writePlot(args, panels);
    return EXIT.finished;
  },
};

export const locus: Command = {
  name: 'locus',
  operand: 'MATERIAL [FILE]',
  summary: 'Print the yield locus as CSV: at first, and after each segment of a path',
  options: { directions: { help: 'Print yield stresses and r-value against angle instead' }, svg: SVG_OPTION },

  execute(args) {
    const file = args.operands.at(1);
    const { surfaces, end } = yieldSurfaces(loadMaterial(args.operand), file === undefined ? file : loadPath(file));
    const kind = args.flag('directions') ? 'directions' : 'locus';
    const stacked = surfaces[0][kind].map((first, i) => ({
      ...first,
      values: surfaces.flatMap((surface) => surface[kind][i].values),
    }));
    const after = surfaces.flatMap((surface) => surface[kind][0].values.map(() => surface.after));
    print([{ name: 'after', unit: '', values: after }, ...stacked]);
    const missed = surfaces.filter((surface) => surface[kind][0].values.length === 0);
    warn(
      missed.map((surface) => `after ${surface.after} segments the yield surface has left the plane of σ11 and σ22`),
    );
    warn(ENDINGS[end]);

    const curves = (x: string, y: string): Curve[] =>
      surfaces.map((each) => curve(`after ${each.after}, p = ${figure(each.plasticStrain)}`, each[kind], x, y));
    const byAngle = (y: string, name: string): Panel => ({
      x: 'Angle from rolling, °',
      y,
      curves: curves('angle', name),
    });
    writePlot(
      args,
      kind === 'locus'
        ? [{ x: 'σ11, MPa', y: 'σ22, MPa', curves: curves('stress11', 'stress22') }]
        : [
            byAngle('Tension, MPa', 'tension'),
            byAngle('Compression, MPa', 'compression'),
            byAngle('r-value', 'rValue'),
          ],
    );
    return EXIT.finished;
  },
};
