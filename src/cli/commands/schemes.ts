import { compareSchemes, SCHEME_NAMES, schemeNamed } from '../../lab/schemes/index.ts';
import { formatSeries } from '../../lab/numerics/series.ts';
import { type Command, EXIT } from '../command.ts';
import { loadMaterial } from '../inputs.ts';
import { type Curve, SVG_OPTION, writePlot } from '../plot.ts';

/** As many as the plot has colours. */
const CURVES_IN_A_PANEL = 6;

export const schemes: Command = {
  name: 'schemes',
  operand: '[MATERIAL]',
  summary: 'Compare the integration schemes, and print error against cost as CSV',
  options: {
    scheme: { value: 'NAME', help: `${SCHEME_NAMES.join(', ')} (default all)`, repeatable: true },
    to: { value: 'STRAIN', help: 'The length of the path in equivalent strain (default 0.24)' },
    rate: { value: 'PER_S', help: 'The equivalent strain rate (default 0.001)' },
    svg: SVG_OPTION,
  },

  execute(args) {
    const results = compareSchemes({
      material: args.operand ? loadMaterial(args.operand) : undefined,
      schemes: args.flag('scheme') ? args.list('scheme').map(schemeNamed) : undefined,
      to: args.number('to'),
      rate: args.number('rate'),
    });
    const panels: Curve[][] = [];
    for (const { scheme, title, columns } of results) {
      const [heading, ...rows] = formatSeries(columns).trimEnd().split('\n');
      if (panels.length === 0) console.log(`scheme,${heading}`);
      for (const row of rows) console.log(`${scheme},${row}`);
      const [x, y] = columns.map(({ values }) => values.map(Math.log10));
      if ((panels.at(-1)?.length ?? CURVES_IN_A_PANEL) === CURVES_IN_A_PANEL) panels.push([]);
      panels[panels.length - 1].push({ label: title, x, y });
    }
    writePlot(
      args,
      panels.map((curves) => ({ x: 'log₁₀ of the evaluations', y: 'log₁₀ of the error', curves })),
    );
    return EXIT.finished;
  },
};
