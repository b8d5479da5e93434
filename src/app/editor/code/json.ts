import { autocompletion, type CompletionContext, type CompletionResult } from '@codemirror/autocomplete';
import { history, historyKeymap } from '@codemirror/commands';
import { StreamLanguage } from '@codemirror/language';
import { json } from '@codemirror/legacy-modes/mode/javascript';
import type { Extension } from '@codemirror/state';
import { Decoration, EditorView, keymap, MatchDecorator, ViewPlugin, WidgetType } from '@codemirror/view';
import type { DecorationSet, ViewUpdate } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { findNodeAtLocation, getLocation, parse, parseTree, type Node } from 'jsonc-parser';
import { valueAt, type Path } from '../../../scene/faults.ts';
import { alternatives, keysAt, schemasAt } from '../../../scene/jsonSchema.ts';
import { SCHEMA } from '../form/schema.ts';
import { commonExtensions, type Range } from './common.ts';

/** Where a key stands, or else its nearest parent that the text has. A plain value is included. */
export function rangeOf(text: string, path: Path): Range {
  let node: Node | undefined = parseTree(text);
  for (const key of path) {
    const inner = node && findNodeAtLocation(node, [node.type === 'array' ? Number(key) : String(key)]);
    if (!inner) break;
    node = inner;
  }
  if (!node) return { from: 0, to: 0 };
  const from = node.parent?.type === 'property' ? node.parent.offset : node.offset;
  return { from, to: node.offset + (node.type === 'object' ? 1 : node.length) };
}

/** The keys that the object at the cursor lacks, or the words that the value there may be. */
function complete(context: CompletionContext): CompletionResult | null {
  const text = context.state.doc.toString();
  const { path, isAtPropertyKey, previousNode } = getLocation(text, context.pos);
  const word = context.matchBefore(/"?[\w-]*/);
  const closes = previousNode && context.pos === previousNode.offset + previousNode.length && word?.text === '"';
  if (!word || closes || (word.text === '' && !context.explicit)) return null;
  const tree: unknown = parse(text);
  const parent = path.slice(0, -1);
  const options = isAtPropertyKey
    ? keysAt(SCHEMA, tree, parent)
        .filter((key) => valueAt(tree, [...parent, key]) === undefined)
        .map((key) => ({
          label: key,
          apply: `"${key}": `,
          info: schemasAt(SCHEMA, tree, [...parent, key])[0].description,
        }))
    : schemasAt(SCHEMA, tree, path)
        .flatMap((schema) => alternatives(schema, undefined))
        .flatMap((schema) => schema.enum ?? schema.examples ?? (typeof schema.const === 'string' ? schema.const : []))
        .map((label) => ({ label, apply: `"${label}"` }));
  const typed = word.text.replace('"', '').toLowerCase();
  return {
    from: word.from,
    to: context.pos + Number(word.text.startsWith('"') && text[context.pos] === '"'),
    options: options.filter(({ label }) => label.toLowerCase().startsWith(typed)),
    filter: false,
  };
}

class CodeChip extends WidgetType {
  toDOM(): HTMLElement {
    return Object.assign(document.createElement('span'), { className: 'code-chip', textContent: 'in the WGSL tab' });
  }
}

/** A law's code is one long string, which has an editor of its own. */
const codeMatcher = new MatchDecorator({
  regexp: /(?<="code":\s*)"(?:[^"\\]|\\.){80,}"/g,
  decoration: Decoration.replace({ widget: new CodeChip() }),
  maxLength: 1e6,
});
const foldedCode = ViewPlugin.fromClass(
  class {
    chips: DecorationSet;
    constructor(view: EditorView) {
      this.chips = codeMatcher.createDeco(view);
    }
    update(update: ViewUpdate): void {
      this.chips = codeMatcher.updateDeco(update, this.chips);
    }
  },
  { decorations: ({ chips }) => chips },
);

export const jsonExtensions = (): Extension => [
  commonExtensions('JSON'),
  history(),
  keymap.of(historyKeymap),
  StreamLanguage.define({ ...json, tokenTable: { property: tags.propertyName } }),
  EditorView.lineWrapping,
  autocompletion({ override: [complete], icons: false }),
  foldedCode,
  EditorView.atomicRanges.of((view) => view.plugin(foldedCode)?.chips ?? Decoration.none),
];
