import { closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap } from '@codemirror/commands';
import { bracketMatching, indentOnInput, syntaxHighlighting } from '@codemirror/language';
import { lintGutter, lintKeymap } from '@codemirror/lint';
import { searchKeymap } from '@codemirror/search';
import type { Extension, Text } from '@codemirror/state';
import { EditorView, highlightActiveLine, keymap, lineNumbers } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';

export interface Range {
  readonly from: number;
  readonly to: number;
}

/** CodeMirror holds every line end as one character. */
export const withUnixLines = (text: string): string => text.replace(/\r\n?/g, '\n');

/** The one change that turns a text into another, so that the cursor and the scroll position stay. */
export function difference(before: string, after: string): Range & { insert: string } {
  const most = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < most && before[head] === after[head]) head++;
  while (tail < most - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}

/** The word at a line and a column, or all of the line without a column. */
export function rangeAt(doc: Text, { line, column }: { line: number; column?: number }): Range {
  const { from, to, text } = doc.line(Math.min(line, doc.lines));
  if (column === undefined) return { from, to };
  const start = Math.min(from + column - 1, to);
  return { from: start, to: start + (/^("[^"]*"|\w+|.)/.exec(text.slice(column - 1))?.[0].length ?? 0) };
}

/** Tab is left to the browser, so that the keyboard is not trapped. The colours are in code.css. */
export const commonExtensions = (label: string): Extension => [
  lineNumbers(),
  lintGutter(),
  highlightActiveLine(),
  indentOnInput(),
  bracketMatching(),
  closeBrackets(),
  syntaxHighlighting(classHighlighter),
  // Ctrl+Enter runs the scene.
  keymap.of([
    ...closeBracketsKeymap,
    ...defaultKeymap.filter(({ key }) => key !== 'Mod-Enter'),
    ...searchKeymap,
    ...lintKeymap,
  ]),
  EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
];
