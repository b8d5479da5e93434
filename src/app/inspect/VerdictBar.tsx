import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { zonesOf } from '../../report/formability.ts';
import { formatTravel } from '../../report/format.ts';
import type { FormingLimit } from '../../report/limit.ts';
import { allDoubts, headlineOf } from '../../report/outcomes.ts';
import { principalStrains } from '../../results/strains.ts';
import type { Verdict } from '../../results/types.ts';
import type { Run } from '../run/run.ts';
import type { Session } from '../session.ts';
import { Notices } from '../ui/Notices.tsx';
import type { Workbench } from './workbench.ts';

const EASE = 'Try less friction, less holder force, a smaller blank or larger radii';
const REMEDIES: Partial<Record<Verdict['outcome'], string>> = {
  tears: EASE,
  thins: EASE,
  wrinkles: 'Try more holder force, a draw bead or a thicker sheet',
};

/** What to try next, where a holder's force decides. */
function Advice({ session, run }: { session: Session; run: Run }): JSX.Element | null {
  const remedy = run.summary.value && REMEDIES[run.summary.value.verdict.outcome];
  if (!remedy || !run.model.tools.some(({ tool }) => tool.role === 'holder')) return null;
  const follow = (event: MouseEvent): void => {
    event.preventDefault();
    session.show('window');
  };
  return (
    <p class="advice">
      {remedy}, or{' '}
      <a href={session.addressOf('window')} onClick={follow}>
        map the safe settings
      </a>
      .
    </p>
  );
}

function doubtsOf(
  { model, frame: { value: frame }, summary: { value: summary } }: Run,
  limit?: FormingLimit,
): readonly string[] {
  if (!frame || !summary) return [];
  return allDoubts(summary, zonesOf(model, frame, principalStrains(model, frame, 'middle'), limit));
}

/** The answer to the engineer's question, and beside it how far it can be trusted. */
export function VerdictBar({ session, bench }: { session: Session; bench: Workbench }): JSX.Element {
  const [run, limit] = [bench.run.value, bench.limits.limit.value];
  const [summary, crack] = [run?.summary.value, run?.progress.value?.crack];
  const verdict = summary?.verdict;
  const doubts = useMemo(() => (run ? doubtsOf(run, limit) : []), [run, verdict, limit]);
  return (
    <section class="verdict" aria-label="Verdict" data-outcome={verdict?.outcome}>
      <div class="answer" aria-live="polite">
        <h2>{summary ? headlineOf(summary) : 'No verdict yet'}</h2>
        {verdict ? (
          <p>{verdict.text}</p>
        ) : (
          <p class="hint">
            {crack && `The sheet began to tear at ${formatTravel(crack.travel)}. `}
            When the run ends, this says whether the part forms, thins too much, wrinkles or tears.
          </p>
        )}
        {run && <Advice session={session} run={run} />}
      </div>
      <div class="trust" tabIndex={0} role="group" aria-label="How far to trust it">
        {verdict && <h2>How far to trust it</h2>}
        {verdict && verdict.outcome !== 'unknown' && doubts.length === 0 && (
          <p>
            The checks on inertia, hourglassing and energy passed. The rest depends on your material data and friction.
          </p>
        )}
        <ul>
          {doubts.map((doubt) => (
            <li key={doubt}>{doubt}</li>
          ))}
        </ul>
        <Notices session={session} />
      </div>
    </section>
  );
}
