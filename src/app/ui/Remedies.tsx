import type { JSX } from 'preact';
import { proposedScales } from '../files/named.ts';
import type { Session } from '../session.ts';

/** A button for each scale that a message proposes. */
export function Remedies({ session, message }: { session: Session; message: string }): JSX.Element {
  return (
    <>
      {proposedScales(message).map(({ owner, scale }) => (
        <button key={owner} onClick={() => void session.rescale(owner, scale)}>
          Apply scale {scale}
        </button>
      ))}
    </>
  );
}
