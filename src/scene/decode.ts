import { findNodeAtLocation, parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import { InputError } from './errors.ts';
import { isTree, shown, type Path } from './faults.ts';

export type Source = string | Uint8Array | object;

/** A source as plain data that the caller owns. */
export interface Decoded {
  value: unknown;
  /** The file's name, with the line of the key, or of its nearest parent that the file has. */
  locate(path: Path): string;
}

const MAX_DEPTH = 32;
/** What a decoder leaves in place of bytes that it cannot read. */
const UNREADABLE = '\uFFFD';
const UNKNOWN_ENCODING = 'holds characters in an unknown encoding; save the file as UTF-8';

/** JSON begins with an ASCII character, so a zero byte gives UTF-16 away even without a byte-order mark. */
export function textOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const bigEndian = first === 0 || (first === 0xfe && second === 0xff);
  const littleEndian = second === 0 || (first === 0xff && second === 0xfe);
  return new TextDecoder(bigEndian ? 'utf-16be' : littleEndian ? 'utf-16le' : 'utf-8').decode(bytes);
}

const linesBefore = (text: string, offset: number): string[] => text.slice(0, offset).split(/\r\n?|\n/);

function faultAt(file: string, text: string, offset: number, message: string): InputError {
  const lines = linesBefore(text, offset);
  return new InputError(`${file}, line ${lines.length}, column ${lines[lines.length - 1].length + 1}: ${message}`);
}

const EXPECTED: Partial<Record<string, string>> = {
  PropertyNameExpected: 'a key in double quotes',
  ValueExpected: 'a value',
  ColonExpected: 'a colon',
  CommaExpected: 'a comma',
  CloseBraceExpected: 'a closing }',
  CloseBracketExpected: 'a closing ]',
  EndOfFileExpected: 'the end of the file',
};

const MALFORMED: Partial<Record<string, string>> = {
  UnexpectedEndOfComment: 'this comment has no closing */',
  UnexpectedEndOfString: 'this text has no closing quote',
  InvalidCharacter: 'this text holds a tab or another control character; remove it',
  InvalidEscapeCharacter: 'this text holds a lone backslash; write / or \\\\',
  InvalidUnicode: 'this text holds a lone backslash; write / or \\\\',
};

function symbolAdvice(token: string, afterNumber: boolean): string {
  if (/^[\s\p{C}]/u.test(token)) {
    return `remove the invisible character U+${token.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
  }
  if (token.startsWith('#')) return 'a comment starts with //';
  if (/^(true|false|none|null)$/i.test(token)) return 'write true, false or null, in lower case';
  if (afterNumber || /^[-+−.\d]|^(nan|inf)/i.test(token)) return 'write a number like 0.5, -2 or 1e-3, with no unit';
  return 'keys and text go in straight double quotes (")';
}

function syntaxMessage(text: string, { error, offset, length }: ParseError): string {
  const code = printParseErrorCode(error);
  const token = text.slice(offset, offset + Math.min(length, 30));
  const before = text.slice(Math.max(0, offset - 2), offset);
  if (/^\d/.test(token)) {
    if (before.endsWith('0')) return 'a number starts with a needless 0; remove it';
    const split = code === 'PropertyNameExpected' && /\d,/.test(before);
    if (split) return 'a number holds a comma; write 0.5 or 40000, not 0,5 or 40,000';
  }
  // In Shift JIS and GBK the second byte of a character may be a backslash.
  if (text.slice(offset, offset + length).includes(UNREADABLE)) return `this ${UNKNOWN_ENCODING}`;
  const expected = EXPECTED[code];
  if (expected) return `expected ${expected}, but ${token ? `found ${token}` : 'the file ends'}`;
  return MALFORMED[code] ?? `${token.trim() || 'this'} is not JSON; ${symbolAdvice(token, /\d ?$/.test(before))}`;
}

function nodeValue(node: Node, fail: (node: Node, message: string) => never): unknown {
  // A code page cannot be told from the bytes. It may garble a comment, but never a name or a path.
  if (typeof node.value === 'string' && node.value.includes(UNREADABLE)) {
    fail(node, `${shown(node.value)} ${UNKNOWN_ENCODING}`);
  }
  const children = node.children ?? [];
  if (node.type === 'array') return children.map((child) => nodeValue(child, fail));
  if (node.type !== 'object') return node.value;
  const entries = new Map<string, unknown>();
  for (const { children: [keyNode, valueNode] = [] } of children) {
    const key = nodeValue(keyNode, fail) as string;
    if (entries.has(key)) fail(keyNode, `the key ${shown(key)} appears twice in one object; keep one`);
    entries.set(key, nodeValue(valueNode, fail));
  }
  return Object.fromEntries(entries);
}

/** A deep copy without undefined keys. */
function copy(value: unknown, file: string, path: Path): unknown {
  if (path.length > MAX_DEPTH) throw new InputError(`${file}: the data is nested too deeply`);
  if (path.at(-1) === '__proto__') throw new InputError(`${file}: ${path.join('.')} is not allowed as a key`);
  if (Array.isArray(value)) return value.map((item, i) => copy(item, file, [...path, i]));
  if (!isTree(value)) return value;
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return Object.fromEntries(entries.map(([key, item]) => [key, copy(item, file, [...path, key])]));
}

function decodeText(marked: string, file: string): Decoded {
  const text = marked.replace(/^\uFEFF+/, '');
  if (text.includes('\0')) throw new InputError(`${file}: this is not UTF-8 or UTF-16 text; save it as JSON in UTF-8`);
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors.length > 0) throw faultAt(file, text, errors[0].offset, syntaxMessage(text, errors[0]));
  if (!root) throw new InputError(`${file}: the file is empty; it must hold a JSON object`);
  const value = nodeValue(root, (node, message) => {
    throw faultAt(file, text, node.offset, message);
  });
  const locate = (path: Path): string => {
    if (path.length === 0) return file;
    const node = findNodeAtLocation(root, [...path]);
    return node ? `${file}, line ${linesBefore(text, node.offset).length}` : locate(path.slice(0, -1));
  };
  return { value: copy(value, file, []), locate };
}

/** Reads JSON with comments and trailing commas, from text or from UTF-8 or UTF-16 bytes; copies anything else. */
export function decode(source: Source, file: string): Decoded {
  if (source instanceof Uint8Array) return decode(textOf(source), file);
  if (source instanceof ArrayBuffer) return decode(new Uint8Array(source), file);
  if (typeof source !== 'string') return { value: copy(source, file, []), locate: () => file };
  try {
    return decodeText(source, file);
  } catch (error) {
    // The parser recurses, so thousands of open brackets overflow the stack.
    throw error instanceof RangeError ? new InputError(`${file}: the data is nested too deeply`) : error;
  }
}
