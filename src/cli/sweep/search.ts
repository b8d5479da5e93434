import { type Axis, combinations, overridesOf, type Values } from '../../sweep/grid.ts';
import { describeLimits, type Limits, limitsOf, type Range, searchLimits } from '../../sweep/limit.ts';
import { failure } from '../../sweep/result.ts';
import { limitCsv } from '../../sweep/table.ts';
import type { Cases } from './cases.ts';
import type { Plan, PlannedCase, SweepFolder } from './folder.ts';
import { adopt, conclude, LIMIT_FILE } from './report.ts';
import type { Runner } from './runner.ts';

/** Searches the last path of `cases` over `range`, once for each combination of `axes`. Returns the exit status. */
export async function search(
  cases: Cases,
  axes: readonly Axis[],
  range: Range,
  { folder, runner }: { folder: SweepFolder; runner: Runner },
): Promise<number> {
  const { path } = cases.axes[axes.length];
  const tried: { group: number; value: number; planned: PlannedCase }[] = [];
  const plan = (): Plan => {
    const values = [...new Set(tried.map(({ value }) => value))].sort((a, b) => a - b).map(String);
    return {
      title: `Limit search: ${cases.name ?? ''}`,
      axes: [...axes, { path, values }],
      cases: tried.toSorted((a, b) => a.group - b.group || a.value - b.value).map(({ planned }) => planned),
    };
  };

  const searches: { values: Values; limits: Limits }[] = [];
  const findings: string[] = [];
  for (const [group, fixed] of combinations(axes).entries()) {
    const { trials, finished } = await searchLimits(range, async (value) => {
      const planned = await cases.plan([...fixed, String(value)]);
      tried.push({ group, value, planned });
      adopt(folder, plan());
      if ('refusal' in planned) return failure(planned.refusal);
      const heading = `Trial ${tried.length}: ${overridesOf(cases.axes, planned.values).join(' ')}`;
      return runner.settle(planned.key, heading, () => cases.open(planned.values));
    });
    if (!finished) {
      findings.push('The search was interrupted.');
      break;
    }
    const limits = limitsOf(trials);
    searches.push({ values: fixed, limits });
    const heading = [path, ...overridesOf(axes, fixed)].join(', with ');
    findings.push([`${heading}:`, ...describeLimits(trials), ...limits.notes].join('\n  '));
  }
  folder.write(LIMIT_FILE, limitCsv(axes, searches));
  return conclude(folder, plan(), findings.join('\n\n'));
}
