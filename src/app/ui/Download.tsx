import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { PART_FILES } from '../../formats/partFiles.ts';
import { wholePart } from '../../results/wholePart.ts';
import { messageOf } from '../../report/format.ts';
import type { Run } from '../run/run.ts';
import { save } from '../save.ts';

/** The whole part as it stands at the end of the run, in the files that the command line writes. */
export function Download({ run }: { run: Run }): JSX.Element {
  const [failure, setFailure] = useState<string>();
  const frame = run.error.value ? undefined : run.frame.value;
  const download = (name: string): void => {
    try {
      if (frame) save(name, PART_FILES[name](wholePart(run.model, frame)));
      setFailure(undefined);
    } catch (error) {
      setFailure(messageOf(error));
    }
  };
  return (
    <>
      <div class="download" role="group" aria-label="Download the formed part">
        <span>Download</span>
        {Object.keys(PART_FILES).map((name) => (
          <button key={name} disabled={!frame} onClick={() => download(name)}>
            {name}
          </button>
        ))}
      </div>
      {frame && failure && (
        <p class="notice error" role="alert">
          {failure}
        </p>
      )}
    </>
  );
}
