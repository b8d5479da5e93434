import type { JSX } from 'preact';
import type { Question } from '../work/entrance.ts';
import { Dialog } from './Dialog.tsx';

/** Shows the WGSL that a link carries, and asks whether it may run. */
export function Consent({ question }: { question: Question }): JSX.Element {
  return (
    <Dialog title="This link carries code" onClose={() => question.answer(false)}>
      <p>
        Its material is a program in WGSL, which would run on your graphics card. It cannot reach your files or the
        network, but it decides the results, and it can freeze the screen for a while. Allow it only if you trust the
        sender.
      </p>
      {question.codes.map((code) => (
        <pre key={code} tabIndex={0}>
          {code}
        </pre>
      ))}
      <div class="choices">
        <button autofocus onClick={() => question.answer(false)}>
          Do not open
        </button>
        <button class="primary" onClick={() => question.answer(true)}>
          Allow and run
        </button>
      </div>
    </Dialog>
  );
}
