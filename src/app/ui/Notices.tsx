import type { JSX } from 'preact';
import type { Session } from '../session.ts';
import { Remedies } from './Remedies.tsx';

/** A lost device, a failed run's error, and the warnings. */
export function Notices({ session }: { session: Session }): JSX.Element {
  const run = session.run.value;
  const [fault, error] = [session.fault.value, run?.error.value];
  const warnings = run?.summary.value?.warnings ?? run?.model.warnings ?? [];
  return (
    <div class="notices" aria-live="polite">
      {fault && (
        <p class="notice error" role="alert">
          {fault} <a href={location.href}>Reload the page</a> to start again with the same values.
        </p>
      )}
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
