import type { JSX } from 'preact';
import type { Session } from '../session.ts';
import { ForcePlot } from './ForcePlot.tsx';
import { Notices } from './Notices.tsx';
import { PartView } from './PartView.tsx';
import { Checks, Results } from './Results.tsx';
import { Setup } from './Setup.tsx';

export function Simulation({ session }: { session: Session }): JSX.Element {
  const run = session.run.value;
  return (
    <main>
      <Setup session={session} />
      <PartView session={session} />
      {run && <ForcePlot run={run} />}
      <div class="report">
        {run && <Results run={run} />}
        <Notices session={session} />
        {run && <Checks run={run} />}
      </div>
    </main>
  );
}
