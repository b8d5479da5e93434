import type { ComponentChildren, JSX } from 'preact';
import { capitalise } from '../../../report/format.ts';
import { sentence, type Path } from '../../../scene/faults.ts';
import type { Problem } from '../problems.ts';
import { idOf, usePlace, type Place } from './context.ts';
import { helpOf, labelOf } from './words.ts';

/** A message without the key and the description, which the form shows anyway. */
function worded({ path = [], message }: Problem, at: Path, label: string): string {
  const below = path.slice(at.length);
  const short = message.replace(/ \((the|an?|its) (?:[^()]|\([^()]*\))*\)$/, '');
  if (/^is (null|missing); it must be (a number|text)/.test(short)) return 'Fill this in.';
  if (below.length > 0) return `${sentence({ path: below, message: short })}.`.replace(/[.?]\.$/, (end) => end[0]);
  // An object that is quoted whole says less than the advice after it.
  const advice = /^is [[{].*?; (.*)/s.exec(short)?.[1];
  return `${advice ? capitalise(advice) : `${label} ${short}`}.`.replace(/[.?]\.$/, (end) => end[0]);
}

/** The problems of a place, but for those within the members `shown`, which show their own. */
export function Errors({ path, label, shown = [] }: { path: Path; label?: string; shown?: Path }): JSX.Element | null {
  const own = usePlace(path).problems.filter(
    (problem) => !shown.some((key) => String(key) === String(problem.path?.[path.length])),
  );
  if (own.length === 0) return null;
  const messages = new Set(own.map((problem) => worded(problem, path, label ?? labelOf(path))));
  return (
    <p class="field-error" id={`${idOf(path)}:error`} tabIndex={-1}>
      {[...messages].join('\n')}
    </p>
  );
}

/** What ties a control to its label, its help and its errors. */
export interface Control {
  readonly id?: string;
  readonly name?: string;
  readonly 'aria-label'?: string;
  readonly 'aria-invalid'?: boolean;
  readonly 'aria-describedby'?: string;
}

/** Unless `whole`, a problem further in does not mark the control. */
export function useControl(path: Path, whole = true): Control & { id: string } {
  const id = idOf(path);
  const invalid = usePlace(path).problems.some((problem) => whole || problem.path?.length === path.length);
  return { id, name: path.join('.'), 'aria-invalid': invalid, 'aria-describedby': `${id}:help ${id}:error` };
}

interface Props extends Place {
  readonly children?: ComponentChildren;
  /** Whether the errors are shown elsewhere. */
  readonly quiet?: boolean;
  /** `wide` puts the control under the label. */
  readonly layout?: 'wide' | 'heading';
}

/** A label with its help, a control, and the errors. */
export function Row({ path, schema, label = labelOf(path), children, quiet, layout }: Props): JSX.Element {
  const [id, help] = [idOf(path), helpOf(path, schema)];
  return (
    <div class={`field ${layout ?? ''}`} data-path={path.join('.')}>
      <div>
        {layout === 'heading' ? <b>{label}</b> : <label for={id}>{label}</label>}
        {help && <small id={`${id}:help`}>{help}</small>}
      </div>
      <div class="control">{children}</div>
      {!quiet && <Errors path={path} label={label} />}
    </div>
  );
}

export function Remove({ what, onClick }: { what: string; onClick: () => void }): JSX.Element {
  const remove = ({ currentTarget }: { currentTarget: HTMLElement }): void => {
    // The button is about to go, and the keyboard should go on from where it was.
    currentTarget.parentElement?.closest<HTMLElement>('.members')?.focus({ preventScroll: true });
    onClick();
  };
  return (
    <button class="remove" aria-label={`Remove ${what}`} title={`Remove ${what}`} onClick={remove}>
      ×
    </button>
  );
}
