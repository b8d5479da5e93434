import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { listed } from '../../scene/suggest.ts';
import { save } from '../save.ts';
import type { Shared } from '../work/sharing.ts';

interface Outcome {
  readonly of: Shared;
  readonly tone: 'note' | 'warning';
  readonly text: string;
  /** A link that the browser would not copy. */
  readonly url?: string;
}

function saveScene(of: Shared): Outcome {
  const { name, bytes, notes } = of.file();
  save(name, bytes);
  const use = of.meshes.length > 0 ? 'It holds the scene and its mesh files. Unpack it for' : 'It also runs with';
  const text = [`Saved ${name}. Drop it here to open it again. ${use} “deepdraw run”.`, ...notes].join(' ');
  return { of, tone: notes.length > 0 ? 'warning' : 'note', text };
}

async function copyLink(of: Shared): Promise<Outcome> {
  if (!of.link) return { of, tone: 'warning', text: 'This scene is too long for a link. Save it, and send the file.' };
  const url = new URL(of.link, location.origin + location.pathname).href;
  const lacks =
    of.meshes.length > 0
      ? ` A link cannot carry mesh files: send ${listed(of.meshes, 'and')} with it, or send the saved scene instead.`
      : '';
  try {
    await navigator.clipboard.writeText(url);
    return { of, tone: lacks ? 'warning' : 'note', text: `Link copied.${lacks}` };
  } catch {
    return { of, tone: 'warning', text: `The browser would not copy the link, so copy it from here.${lacks}`, url };
  }
}

/** Saves a scene, or copies a link to it. */
export function Share({ shared }: { shared: Shared | undefined }): JSX.Element {
  const [outcome, setOutcome] = useState<Outcome>();
  return (
    <>
      <div class="buttons">
        <button disabled={!shared} onClick={() => shared && setOutcome(saveScene(shared))}>
          Save scene
        </button>
        <button disabled={!shared} onClick={() => shared && void copyLink(shared).then(setOutcome)}>
          Copy link
        </button>
      </div>
      <div class="shared" aria-live="polite">
        {outcome && outcome.of === shared && (
          <p class={`notice ${outcome.tone}`}>
            {outcome.text}
            {outcome.url && (
              <input readOnly aria-label="Link" value={outcome.url} onFocus={(event) => event.currentTarget.select()} />
            )}
          </p>
        )}
      </div>
    </>
  );
}
