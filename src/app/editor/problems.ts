import { messageOf } from '../../report/format.ts';
import { InputError } from '../../scene/errors.ts';
import { sentence, type Path } from '../../scene/faults.ts';

/** What messages call the text in the editor. */
export const DRAFT = 'The scene';

/** One reason why a draft cannot run. */
export interface Problem {
  /** If there is a `path`, this is worded to follow the key. */
  readonly message: string;
  readonly path?: Path;
  /** Its place in the text of the scene or of the law, counted from 1. */
  readonly at?: { readonly text: 'json' | 'wgsl'; readonly line: number; readonly column?: number };
}

export const problemText = ({ path = [], message, at }: Problem): string =>
  at ? `${at.text.toUpperCase()}, line ${at.line}: ${message}` : sentence({ path, message });

/** Places an error. Those of the model and of the compiler have no faults, but begin with a key or a line. */
export function problemsOf(error: unknown, lawFile?: string): Problem[] {
  if (error instanceof InputError && error.faults.length > 0) return [...error.faults];
  const message = messageOf(error);
  const [, file, line, column, rest] = /^(.*?), line (\d+)(?:, column (\d+))?: (.*)/.exec(message) ?? [];
  if (file !== undefined && (file === DRAFT || file === lawFile)) {
    const at = {
      text: file === DRAFT ? 'json' : 'wgsl',
      line: Number(line),
      column: Number(column) || undefined,
    } as const;
    return [{ message: rest, at }];
  }
  const [, key, predicate] = /^((?:blank|tools|stages|heat|solver|law)\.[\w.]+) (.*)/s.exec(message) ?? [];
  return [key ? { path: key.replace(/^law\./, 'blank.material.law.').split('.'), message: predicate } : { message }];
}
