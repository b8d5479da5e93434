import type { JSX } from 'preact';
import { SIMULATION_VIEW } from '../address.ts';
import type { Status } from '../run/run.ts';
import type { Session } from '../session.ts';
import './navigation.css';
import { EXTRA_VIEWS } from './navigation.ts';

const STATUS_LABELS: Record<Status, string> = {
  preparing: 'Preparing',
  ready: 'Ready',
  running: 'Running',
  paused: 'Paused',
  completed: 'Completed',
  cracked: 'Cracked',
  failed: 'Failed',
};

const ICONS = {
  cup: 'M2 6h2a3 3 0 0 1 3 3v7a3 3 0 0 0 3 3h4a3 3 0 0 0 3-3V9a3 3 0 0 1 3-3h2',
  run: 'M7 5v14l12-7z',
  pause: 'M8 5v14M16 5v14',
  reset: 'M6 5v14M19 6v12l-9-6z',
};

function Icon({ name }: { name: keyof typeof ICONS }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={ICONS[name]} />
    </svg>
  );
}

function Navigation({ session }: { session: Session }): JSX.Element {
  const follow = (event: MouseEvent, view: string): void => {
    // With a modifier, the browser opens the link in another tab or window.
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    session.show(view);
  };
  return (
    <nav aria-label="Views">
      {[[SIMULATION_VIEW, { label: 'Simulate' }] as const, ...EXTRA_VIEWS].map(([view, { label }]) => (
        <a
          key={view}
          href={session.addressOf(view)}
          aria-current={view === session.view.value ? 'page' : undefined}
          onClick={(event) => follow(event, view)}
        >
          {label}
        </a>
      ))}
    </nav>
  );
}

/** The run's buttons and its progress. */
function Transport({ session }: { session: Session }): JSX.Element {
  const run = session.run.value;
  const status = run?.status.value;
  const going = run && !run.ended.value && !run.gate.paused.value;
  // A springback may come to rest before its planned steps are done.
  const fraction = status === 'completed' ? 1 : (run?.progress.value?.fraction ?? 0);
  const disabled = !run || session.fault.value !== undefined;
  return (
    <div class="transport" data-status={status}>
      <button class="primary" disabled={disabled} onClick={() => session.toggle()}>
        <Icon name={going ? 'pause' : 'run'} />
        {going ? 'Pause' : 'Run'}
      </button>
      <button disabled={disabled} onClick={() => session.reset()}>
        <Icon name="reset" />
        Reset
      </button>
      <span class="status" role="status">
        {status ? STATUS_LABELS[status] : 'No scene'}
      </span>
      <progress aria-label="Progress of the run" value={fraction} />
      <span class="percent">{Math.floor(100 * fraction)} %</span>
    </div>
  );
}

export function Header({ session }: { session: Session }): JSX.Element {
  return (
    <header>
      <h1>
        <Icon name="cup" />
        deepdraw
      </h1>
      <Navigation session={session} />
      {session.view.value === SIMULATION_VIEW && <Transport session={session} />}
    </header>
  );
}
