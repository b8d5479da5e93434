import { setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { EditorView } from '@codemirror/view';
import type { Signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Editing } from '../controller.ts';
import { problemText, type Problem } from '../problems.ts';
import './code.css';
import { difference, rangeAt, type Range } from './common.ts';
import { rangeOf } from './json.ts';
import { wgslExtensions } from './wgsl.ts';

export type Tab = 'json' | 'wgsl';

function placeOf({ state: { doc } }: EditorView, tab: Tab, { at, path }: Problem): Range | undefined {
  if (at) return at.text === tab ? rangeAt(doc, at) : undefined;
  return path && tab === 'json' ? rangeOf(doc.toString(), path) : undefined;
}

interface Props {
  readonly editing: Editing;
  readonly tab: Signal<Tab>;
  /** A place to bring into view. One with a line takes the focus too. */
  readonly target: Signal<Problem | undefined>;
}

function Code({ view, kind, editing, tab, target }: Props & { view: EditorView; kind: Tab }): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  const [problems, wanted, hidden] = [editing.problems.value, target.value, tab.value !== kind];
  useLayoutEffect(() => holder.current?.append(view.dom), [view]);
  useEffect(() => {
    const diagnostics = problems.flatMap((problem): Diagnostic[] => {
      const range = placeOf(view, kind, problem);
      return range
        ? [{ ...range, severity: 'error', message: problem.at ? problem.message : problemText(problem) }]
        : [];
    });
    view.dispatch(setDiagnostics(view.state, diagnostics));
  }, [view, kind, problems]);
  useLayoutEffect(() => {
    const range = wanted && placeOf(view, kind, wanted);
    if (!range) return;
    view.dispatch({
      selection: { anchor: range.from },
      effects: EditorView.scrollIntoView(range.from),
    });
    if (wanted.at) view.focus();
  }, [view, kind, wanted]);
  // The law lives in the JSON, and cannot be changed while that is broken.
  return <div class="code-text" ref={holder} hidden={hidden} inert={kind === 'wgsl' && !editing.isJson.value} />;
}

function lawEditor(editing: Editing): EditorView {
  const listener = EditorView.updateListener.of(({ docChanged, state }) => {
    const [code, known] = [state.doc.toString(), editing.law.value?.code];
    if (docChanged && known !== undefined && code !== known) editing.editLaw(code);
  });
  return new EditorView({ extensions: [wgslExtensions(), listener] });
}

/** The scene's JSON, and the WGSL of its law if it has one. */
export function CodePane(props: Props): JSX.Element {
  const { editing, tab } = props;
  const [wgsl] = useState(() => lawEditor(editing));
  const law = editing.law.value;
  useLayoutEffect(() => {
    const [shown, code] = [wgsl.state.doc.toString(), editing.law.value?.code];
    if (code === undefined) tab.value = 'json';
    else if (shown !== code) wgsl.dispatch({ changes: difference(shown, code) });
  }, [editing, tab, wgsl, law?.code]);

  const tabs = [['json', 'JSON'] as const, ...(law ? [['wgsl', `WGSL: ${law.name}`] as const] : [])];
  const faulty = (kind: Tab): boolean => editing.problems.value.some(({ at }) => at?.text === kind);
  return (
    <section class="code" data-tab={tab.value} aria-label="The scene as text">
      <div class="editor-tabs">
        {tabs.map(([kind, label]) => (
          <button
            key={kind}
            aria-pressed={tab.value === kind}
            data-faulty={faulty(kind)}
            onClick={() => (tab.value = kind)}
          >
            {label}
          </button>
        ))}
        <span>
          {tab.value === 'json'
            ? 'Ctrl+Space lists the keys'
            : !editing.session.engine.device && 'Not compiled: no WebGPU'}
        </span>
      </div>
      <Code {...props} view={editing.json} kind="json" />
      <Code {...props} view={wgsl} kind="wgsl" />
    </section>
  );
}
