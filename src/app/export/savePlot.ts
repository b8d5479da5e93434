import { type Plot, plotCsv, plotFile } from '../../report/plot.ts';
import { save } from '../save.ts';

/** Hands the user a plot's numbers as CSV. */
export function savePlot(plot: Plot): void {
  save(plotFile(plot), plotCsv(plot));
}
