import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { SIMULATION_VIEW } from '../address.ts';
import { messageOf } from '../../report/format.ts';
import type { Session } from '../session.ts';
import type { Entrance } from '../work/entrance.ts';
import { Consent } from './Consent.tsx';
import { DropZone } from './DropZone.tsx';
import { Header } from './Header.tsx';
import { EXTRA_VIEWS, type ViewComponent } from './navigation.ts';
import { LostDevice } from './Notices.tsx';
import { Simulation } from './Simulation.tsx';

/** Fetches a view's code, and then shows the view. */
function OnDemand({ session, view }: { session: Session; view: string }): JSX.Element | null {
  const [loaded, setLoaded] = useState<{ default: ViewComponent }>();
  const [failure, setFailure] = useState<string>();
  useEffect(() => {
    const loading = EXTRA_VIEWS.get(view)?.load();
    if (!loading) setFailure(`There is no view "${view}". Choose one above.`);
    loading?.then(setLoaded, (error: unknown) =>
      setFailure(`This view could not be loaded (${messageOf(error)}). Reload the page.`),
    );
  }, [view]);

  if (loaded) return <loaded.default session={session} active={session.view.value === view} />;
  return failure ? (
    <p class="notice error" role="alert">
      {failure}
    </p>
  ) : null;
}

export function App({ session, entrance }: { session: Session; entrance: Entrance }): JSX.Element {
  const [opened] = useState(() => new Set<string>());
  const current = session.view.value;
  opened.add(current);
  const [question, problem] = [entrance.question.value, session.work.store.problem.value];
  return (
    <div class="app">
      <div class="top">
        <Header session={session} />
        {current !== SIMULATION_VIEW && <LostDevice session={session} />}
        {problem && (
          <p class="notice warning" role="status">
            {problem}
          </p>
        )}
      </div>
      {question && <Consent question={question} />}
      <DropZone session={session} />
      {[...opened].map((view) => (
        <div class="view" key={view} hidden={view !== current}>
          {view === SIMULATION_VIEW ? <Simulation session={session} /> : <OnDemand session={session} view={view} />}
        </div>
      ))}
    </div>
  );
}
