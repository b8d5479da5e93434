import type { JSX } from 'preact';
import type { Session } from '../session.ts';
import { Remedies } from './Remedies.tsx';

const bringIntoView = (notice: HTMLElement | null): void => notice?.scrollIntoView({ block: 'nearest' });

export function LostDevice({ session }: { session: Session }): JSX.Element | null {
  const fault = session.fault.value;
  return fault ? (
    <p class="notice error" role="alert" ref={bringIntoView}>
      {fault.replace(/\.?$/, '.')} Restart runs the same scene on a new one. Reload the page if that does not help.
      <button onClick={session.restart}>Restart</button>
    </p>
  ) : null;
}

/** A lost device, a failed run's error, and the warnings. */
export function Notices({ session }: { session: Session }): JSX.Element {
  const run = session.run.value;
  const error = run?.error.value;
  const warnings = run?.summary.value?.warnings ?? run?.model.warnings ?? [];
  return (
    <div class="notices" aria-live="polite">
      <LostDevice session={session} />
      {error && (
        <p class="notice error" role="alert">
          <strong>Failed.</strong> {error}
        </p>
      )}
      {warnings.map((warning) => (
        <p class="notice warning" key={warning}>
          <strong>Warning.</strong> {warning}
          <Remedies session={session} message={warning} />
        </p>
      ))}
    </div>
  );
}
