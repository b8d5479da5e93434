import { applyEdits, createScanner, getNodeValue, parseTree, type Edit, type Node } from 'jsonc-parser';
import { isTree } from '../../scene/faults.ts';

// jsonc-parser's `modify` spreads every line that it touches over many, and drops the comments beside a removed key.

const WIDTH = 100;

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
const endOf = ({ offset, length }: Node): number => offset + length;
const lineStart = (text: string, offset: number): number => text.lastIndexOf('\n', offset - 1) + 1;
const indentAt = (text: string, offset: number): string =>
  /^[ \t]*/.exec(text.slice(lineStart(text, offset), offset))?.[0] ?? '';
const startsLine = (text: string, { offset }: Node): boolean =>
  text.slice(lineStart(text, offset), offset).trim() === '';

/** JSON with each object or list on one line where that fits. */
export function printJson(value: unknown, indent = ''): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const [open, close, pad] = Array.isArray(value) ? ['[', ']', ''] : ['{', '}', ' '];
  const inner = `${indent}  `;
  const members = Object.entries(value).map(
    ([key, item]) => (Array.isArray(value) ? '' : `${JSON.stringify(key)}: `) + printJson(item, inner),
  );
  if (members.length === 0) return open + close;
  const line = open + pad + members.join(', ') + pad + close;
  if (inner.length + line.length <= WIDTH && !line.includes('\n')) return line;
  return `${open}\n${inner}${members.join(`,\n${inner}`)}\n${indent}${close}`;
}

function commaAfter(text: string, node: Node): number | undefined {
  const scanner = createScanner(text, true);
  scanner.setPosition(endOf(node));
  scanner.scan();
  return text[scanner.getTokenOffset()] === ',' ? scanner.getTokenOffset() : undefined;
}

function removal(text: string, members: readonly Node[], index: number): Edit[] {
  const member = members[index];
  const own = commaAfter(text, member);
  const comma = own ?? (index > 0 ? commaAfter(text, members[index - 1]) : undefined);
  const end = own === endOf(member) ? own + 1 : endOf(member);
  // The space before it goes too, and its line if nothing else is on that.
  const alone = /^[ \t]*\r?\n/.test(text.slice(end));
  const lead = (alone ? /\r?\n[ \t]*$| $/ : / $/).exec(text.slice(0, member.offset))?.[0].length ?? 0;
  const edits = [{ offset: member.offset - lead, length: end - member.offset + lead, content: '' }];
  return comma === undefined || comma === end - 1 ? edits : [...edits, { offset: comma, length: 1, content: '' }];
}

function insertion(text: string, members: readonly Node[], index: number, print: (indent: string) => string): Edit[] {
  const neighbour = members[Math.max(0, index - 1)];
  const indent = indentAt(text, neighbour.offset);
  const stacked = startsLine(text, members[0]);
  const gap = stacked ? `\n${indent}` : ' ';
  if (index === 0) return [{ offset: neighbour.offset, length: 0, content: `${print(indent)},${gap}` }];
  const comma = commaAfter(text, neighbour);
  const offset = comma === undefined ? endOf(neighbour) : comma + 1;
  // A comment at the end of a line stays with its key.
  const comment = (stacked && /^[ \t]*\/\/.*/.exec(text.slice(offset))?.[0]) || '';
  const added = comment + gap + print(indent);
  return [{ offset, length: comment.length, content: comma === undefined ? `,${added}` : `${added},` }];
}

/** Edits that bring `node` nearer to `value`; none once they agree. */
function editsOf(text: string, node: Node, value: unknown): Edit[] {
  if (same(getNodeValue(node), value)) return [];
  const replace = ({ offset, length }: Node, by: unknown): Edit[] => [
    { offset, length, content: printJson(by, indentAt(text, offset)) },
  ];
  const members = node.children ?? [];
  if (node.type === 'array' && Array.isArray(value) && members.length > 0 && value.length > 0) {
    const surplus = members.length - value.length;
    if (surplus === 0) return members.flatMap((member, i) => editsOf(text, member, value[i]));
    if (Math.abs(surplus) > 1) return replace(node, value);
    const differs = members.findIndex((member, i) => !same(getNodeValue(member), value[i]));
    const at = differs < 0 ? members.length : differs;
    if (surplus > 0) return removal(text, members, at);
    return insertion(text, members, at, (indent) => printJson(value[at], indent));
  }
  if (node.type !== 'object' || !isTree(value) || members.length === 0) return replace(node, value);

  const pairs = members.map(({ children = [] }) => children);
  const [had, wanted] = [pairs.map(([key]) => key.value as string), Object.keys(value)];
  if (same(had, wanted)) return pairs.flatMap(([, inner], i) => editsOf(text, inner, value[had[i]]));
  if (wanted.length === 0) return replace(node, value);
  const at = Array.from([...had, ...wanted].keys()).find((i) => had[i] !== wanted[i]) ?? 0;
  const isNew = at < wanted.length && !had.includes(wanted[at]);
  if (!isNew) return removal(text, members, at);
  if (at < had.length && !wanted.includes(had[at])) return replace(pairs[at][0], wanted[at]);
  const print = (indent: string): string => `${JSON.stringify(wanted[at])}: ${printJson(value[wanted[at]], indent)}`;
  return insertion(text, members, at, print);
}

/** Changes JSON so that it holds `tree`, and keeps the comments and the layout of all that stays. */
export function rewrite(text: string, tree: object): string {
  const value: unknown = JSON.parse(JSON.stringify(tree));
  for (let current = text; ;) {
    const root = parseTree(current, [], { allowTrailingComma: true });
    if (!root) return `${printJson(value)}\n`;
    const edits = editsOf(current, root, value);
    if (edits.length === 0) return current;
    current = applyEdits(current, edits);
  }
}
