import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { listed } from '../../scene/suggest.ts';
import { DEFAULT_SCENE, EDITOR_VIEW } from '../address.ts';
import { namesOf } from '../files/shelf.ts';
import type { Session } from '../session.ts';
import { Dialog } from './Dialog.tsx';

const KINDS = {
  material: 'Material',
  drawing: 'Drawing',
  law: 'Law in WGSL',
  include: 'Included file',
  mesh: 'Mesh or CAD file',
  unreadable: 'File that cannot be read',
};

interface Entry {
  readonly name: string;
  readonly detail: string;
  readonly open?: () => void;
  readonly forget: () => void;
}

const act = (...steps: ((() => void) | undefined)[]): void => steps.forEach((step) => step?.());

function entriesOf(session: Session): Entry[] {
  const { work } = session;
  const [shelf, drafts, setups] = [work.files.value, work.drafts.value, work.setups.value];
  const forget = (name: string) => (): void => {
    const inUse = name === session.address.value.scene || session.shared.value?.dropped.includes(name);
    work.forget(name);
    if (inUse) void session.select(DEFAULT_SCENE);
  };
  const scenes = [...new Set([...namesOf(shelf, 'scene'), ...setups.keys(), ...drafts.keys()])].map((name): Entry => {
    const files = Object.values(setups.get(name)?.choices ?? {}).flatMap((choice) => choice?.file ?? []);
    const changes = setups.get(name)?.set.length ? ['changed values'] : [];
    const parts = [...new Set(files), ...changes, ...(drafts.has(name) ? ['an unfinished draft'] : [])];
    const open = async (): Promise<void> => {
      await session.resume(name);
      if (drafts.has(name)) session.show(EDITOR_VIEW);
    };
    const detail = parts.length > 0 ? `Scene, with ${listed(parts, 'and')}` : 'Scene';
    return { name, detail, open: () => void open(), forget: forget(name) };
  });
  const files = [...shelf].flatMap(([name, { content }]) =>
    content.kind === 'scene' ? [] : { name, detail: KINDS[content.kind], forget: forget(name) },
  );
  const calibration = {
    name: 'Your calibration',
    detail: KINDS.material,
    forget: () => (work.calibration = undefined),
  };
  return [...scenes, ...files, ...(work.calibration === undefined ? [] : [calibration])];
}

function Contents({ session, close }: { session: Session; close: () => void }): JSX.Element {
  /** What the user is about to forget. */
  const [doomed, setDoomed] = useState<Entry>();
  const entries = entriesOf(session);
  const forgetAll = (): void => {
    session.work.forgetAll();
    void session.select(DEFAULT_SCENE);
  };
  return (
    <Dialog title="Your work" onClose={close}>
      <p>
        {entries.length > 0
          ? 'This is kept'
          : 'Nothing is stored yet. Scenes that you edit and files that you drop stay'}{' '}
        in this browser, and nowhere else. Save a scene to keep it as a file.
      </p>
      <ul class="stored">
        {entries.map((entry) => (
          <li key={entry.name}>
            <span>
              {entry.name} <small>{entry.detail}</small>
            </span>
            {entry.open && (
              <button aria-label={`Open ${entry.name}`} onClick={() => act(close, entry.open)}>
                Open
              </button>
            )}
            <button aria-label={`Forget ${entry.name}`} onClick={() => setDoomed(entry)}>
              Forget
            </button>
          </li>
        ))}
      </ul>
      <div class="choices">
        <button onClick={() => setDoomed({ name: 'everything', detail: '', forget: forgetAll })}>
          Forget everything
        </button>
        <button class="primary" autofocus onClick={close}>
          Close
        </button>
      </div>
      {doomed && (
        <Dialog title={`Forget ${doomed.name}?`} onClose={() => setDoomed(undefined)}>
          <p>This cannot be undone. Files on your disk are not touched.</p>
          <div class="choices">
            <button onClick={() => setDoomed(undefined)}>Keep</button>
            <button class="primary" onClick={() => act(doomed.forget, () => setDoomed(undefined))}>
              Yes, forget
            </button>
          </div>
        </Dialog>
      )}
    </Dialog>
  );
}

/** A button that lists what the browser keeps, to open it again or to forget it. */
export function StoredWork({ session }: { session: Session }): JSX.Element {
  const [open, setOpen] = useState(false);
  const count = entriesOf(session).length;
  return (
    <>
      <button onClick={() => setOpen(true)}>Your work{count > 0 && ` (${count})`}</button>
      {open && <Contents session={session} close={() => setOpen(false)} />}
    </>
  );
}
