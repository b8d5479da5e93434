import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useCallback, useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Path } from '../../scene/faults.ts';
import { GALLERY_VIEW } from '../address.ts';
import type { Session } from '../session.ts';
import { Share } from '../ui/Share.tsx';
import { CodePane, type Tab } from './code/CodePane.tsx';
import { Editing } from './controller.ts';
import './editor.css';
import { SceneForm } from './form/SceneForm.tsx';
import { Preview } from './preview/Preview.tsx';
import { problemText, type Problem } from './problems.ts';

/** The pause in typing after which the draft is checked, ms. */
const PAUSE = 200;

/** The control of a key, or else the first within its nearest parent that the form shows. */
function controlOf(root: HTMLElement, path: Path): HTMLElement | undefined {
  if (path.length === 0) return undefined;
  const key = CSS.escape(path.join('.'));
  const selectors = [`[name="${key}"]`, `[data-path="${key}"] .field-error`];
  const found = selectors.map((selector) => root.querySelector<HTMLElement>(selector)).find(Boolean);
  return found ?? controlOf(root, path.slice(0, -1));
}

function Toolbar({ editing, run }: { editing: Editing; run: () => void }): JSX.Element {
  const { session, draft } = editing;
  const count = editing.problems.value.length;
  const isBroken = Boolean(editing.checker.findings.value?.meshed?.faults.length);
  const state = isBroken ? 'The set-up is broken' : draft.value ? 'Draft, not run yet' : 'No changes';
  return (
    <div class="editor-bar">
      <button class="primary" title="Ctrl+Enter" disabled={session.fault.value !== undefined} onClick={run}>
        Run
      </button>
      <p>
        <b>{session.written.value?.address.scene}</b>
        <span role="status" data-faulty={count > 0 || isBroken}>
          {count > 0 ? `${count} ${count > 1 ? 'errors' : 'error'}` : state}
        </span>
      </p>
      <div class="buttons">
        <button disabled={!editing.canUndo.value} title="Ctrl+Z" onClick={editing.undo}>
          Undo
        </button>
        <button disabled={!editing.canRedo.value} title="Ctrl+Shift+Z" onClick={editing.redo}>
          Redo
        </button>
        <button disabled={!draft.value} onClick={() => editing.discard()}>
          Discard draft
        </button>
      </div>
      <Share shared={editing.shared.value} />
      {editing.outdated.value && (
        <p class="notice note">
          You began this draft before the scene's last change in Simulate. Discard it to edit the scene as it is now.
        </p>
      )}
    </div>
  );
}

function Messages({ editing, reveal }: { editing: Editing; reveal: (problem: Problem) => void }): JSX.Element {
  const { problems = [], meshed, loaded } = editing.checker.findings.value ?? {};
  return (
    <div class="editor-messages" aria-live="polite">
      {problems.map((problem) => (
        <button class="notice error" key={problemText(problem)} onClick={() => reveal(problem)}>
          {problemText(problem)}
        </button>
      ))}
      {(meshed?.warnings ?? loaded?.assets.warnings)?.map((warning) => (
        <p class={`notice ${meshed?.faults.includes(warning) ? 'error' : 'warning'}`} key={warning}>
          {warning}
        </p>
      ))}
    </div>
  );
}

/** The whole scene as a form and as text, with a drawing that follows both. */
export default function EditorView({ session, active }: { session: Session; active: boolean }): JSX.Element {
  const [editing] = useState(() => new Editing(session));
  const root = useRef<HTMLElement>(null);
  const tab = useSignal<Tab>('json');
  const target = useSignal<Problem | undefined>(undefined);
  const [written, draft] = [session.written.value, editing.draft.value];
  const [text, shelf] = [editing.text.value, session.shelf.value];
  const press = editing.checker.press.value;
  const [drawable, findings] = [editing.checker.drawable.value, editing.checker.findings.value];

  useLayoutEffect(() => {
    if (active && written) editing.follow();
  }, [editing, active, written, draft]);
  useEffect(() => {
    if (!active || !written) return;
    const timer = setTimeout(() => void editing.checker.check(text), editing.checker.findings.peek() ? PAUSE : 0);
    return () => clearTimeout(timer);
  }, [editing, active, written, text, shelf]);

  // It is drawn again with each check, not with each keystroke.
  const preview = useMemo(
    () =>
      drawable &&
      findings && <Preview drawable={drawable} findings={findings} press={press} device={session.engine.device} />,
    [drawable, findings, press, session],
  );

  const reveal = useCallback(
    (problem: Problem): void => {
      if (problem.at) tab.value = problem.at.text;
      else if (root.current) controlOf(root.current, problem.path ?? [])?.focus();
      target.value = { ...problem };
    },
    [tab, target],
  );
  const showLaw = useCallback(() => reveal({ message: '', at: { text: 'wgsl', line: 1 } }), [reveal]);
  const run = (): void => void editing.run().then((ran) => ran || editing.problems.value.slice(0, 1).forEach(reveal));
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!(event.ctrlKey || event.metaKey) || event.altKey || event.defaultPrevented) return;
    const keys = { enter: run, y: editing.redo, z: event.shiftKey ? editing.redo : editing.undo };
    const action = Object.entries(keys).find(([key]) => key === event.key.toLowerCase())?.[1];
    if (!action) return;
    event.preventDefault();
    action();
  };

  if (!written) {
    return (
      <p class="notice note">
        No scene is open.
        <button onClick={() => session.show(GALLERY_VIEW)}>Choose one to start from</button>
      </p>
    );
  }
  return (
    <main class="editor" ref={root} onKeyDown={onKeyDown}>
      <Toolbar editing={editing} run={run} />
      <SceneForm
        key={written.address.scene}
        editing={editing}
        showLaw={showLaw}
        onVisit={(path) => (target.value = { path, message: '' })}
      />
      <section class="preview" aria-label="Preview">
        {preview}
        <Messages editing={editing} reveal={reveal} />
      </section>
      <CodePane editing={editing} tab={tab} target={target} />
    </main>
  );
}
