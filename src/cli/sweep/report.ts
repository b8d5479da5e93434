import { listed } from '../../scene/suggest.ts';
import { mapSvg, mapText } from '../../sweep/map.ts';
import { failure } from '../../sweep/result.ts';
import { type Row, sweepCsv } from '../../sweep/table.ts';
import { EXIT } from '../command.ts';
import { warn } from '../text.ts';
import type { Plan, SweepFolder } from './folder.ts';

export const LIMIT_FILE = 'limit.csv';

function rowsOf(folder: SweepFolder, { cases }: Plan): Row[] {
  return cases.flatMap((each) => {
    const result = 'key' in each ? folder.result(each.key) : failure(each.refusal);
    return result ? { values: each.values, result } : [];
  });
}

/** Writes the table and the map of the cases that have a result. */
export function writeTables(folder: SweepFolder, plan: Plan): Row[] {
  const rows = rowsOf(folder, plan);
  folder.write('sweep.csv', sweepCsv(plan.axes, rows));
  folder.write('window.svg', mapSvg(plan.title, plan.axes, rows));
  return rows;
}

/** Puts a plan in the place of the folder's last one. The results of that stay, for when it is asked for again. */
export function adopt(folder: SweepFolder, plan: Plan): void {
  folder.writePlan(plan);
  folder.remove(LIMIT_FILE);
  writeTables(folder, plan);
}

/** Writes the tables, prints `findings` or else the map, and returns the exit status. */
export function conclude(folder: SweepFolder, plan: Plan, findings?: string): number {
  const rows = writeTables(folder, plan);
  console.log(`${findings ?? mapText(plan.axes, rows)}\n\nResults are in ${folder.path}`);

  const adapters = [...new Set(rows.flatMap(({ result }) => result.adapter ?? []))];
  if (adapters.length > 1) warn([`The cases ran on ${listed(adapters, 'and')}, which round differently.`]);
  const share = (count: number): string => `${count} of ${plan.cases.length} cases`;
  const doubtful = rows.filter(({ result }) => result.doubts.length > 0).length;
  if (doubtful > 0) warn([`There are doubts about ${share(doubtful)}; sweep.csv gives them.`]);
  const failed = rows.filter(({ result }) => result.outcome === 'unknown').length;
  const late = rows.filter(({ result }) => result.status === 'failed' && result.outcome !== 'unknown').length;
  if (late > 0) warn([`${share(late)} failed once the sheet had wrinkled or torn, and are mapped as that.`]);
  if (failed > 0) console.error(`Error: ${share(failed)} failed or had a broken set-up; sweep.csv gives the reasons.`);
  const missing = plan.cases.length - rows.length;
  if (missing > 0)
    console.error(
      `Error: There is no result yet for ${share(missing)}. The sweep's command, given again, goes on from here.`,
    );
  return failed + missing > 0 ? EXIT.failed : EXIT.finished;
}
