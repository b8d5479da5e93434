import { decode } from './decode.ts';
import { InputError } from './errors.ts';
import { isTree, shown, valueAt, type Tree } from './faults.ts';
import { keysAt, sceneJsonSchema, schemasAt } from './jsonSchema.ts';
import { nearest, suggestion } from './suggest.ts';

/** One `--set PATH=VALUE`. */
export interface Override {
  /** What messages call it. */
  label: string;
  path: string[];
  /** null removes the key. */
  value: unknown;
}

const isIndex = (key: string): boolean => /^(0|[1-9]\d*)$/.test(key);

/** A shell strips the quotes from text, so whatever does not start like JSON, or is no number, is text. */
function readValue(text: string, label: string): unknown {
  const json = /^[[{"]|^(true|false|null|-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?)$/.test(text);
  return json ? decode(text, label).value : text;
}

export function parseOverride(text: string, file: string): Override {
  const label = `${file} with ${text}`;
  const equals = text.indexOf('=');
  const [dotted, value] = [text.slice(0, equals), text.slice(equals + 1).trim()];
  const path = dotted.split('.').map((key) => key.trim());
  if (equals < 0 || value === '' || path.some((key) => /^$|[[\]]/.test(key))) {
    throw new InputError(`${label}: write PATH=VALUE with a dotted path, such as stages.0.tools.punch.travel=40`);
  }
  const reserved = path.find((key) => key in Object.prototype);
  if (reserved) throw new InputError(`${label}: ${reserved} is not allowed as a key`);
  return { label, path, value: readValue(value, label) };
}

/** Removing what is not there does nothing, so a misspelt path would quietly leave the scene as it was. */
function requireKnown(scene: Tree, { label, path }: Override): void {
  const schema = sceneJsonSchema();
  for (const [depth, key] of path.entries()) {
    const [above, here] = [path.slice(0, depth), path.slice(0, depth + 1)];
    if (valueAt(scene, here) !== undefined) continue;
    const keys = keysAt(schema, scene, above);
    const siblings = valueAt(scene, above);
    const names = keys.length === 0 && isTree(siblings) ? Object.keys(siblings) : [];
    if (schemasAt(schema, scene, here).length === 0 || nearest(key, names)) {
      throw new InputError(
        `${label}: there is no ${here.join('.')} to remove; ${suggestion(key, [...keys, ...names])}`,
      );
    }
  }
}

/** Sets or removes one value in place, creating missing parents: a list where the next key is an index. */
export function applyOverride(scene: Tree, override: Override): void {
  const { label, path, value } = override;
  let node: unknown = scene;
  for (const [depth, key] of path.entries()) {
    const parent = path.slice(0, depth).join('.');
    if (Array.isArray(node)) {
      const last = value === null ? node.length - 1 : node.length;
      if (!isIndex(key) || Number(key) > last) {
        const advice = last < 0 ? 'it is empty' : `use an index from 0 to ${last}`;
        throw new InputError(`${label}: ${parent} is a list with no entry ${key}; ${advice}`);
      }
    } else if (!isTree(node)) {
      throw new InputError(`${label}: ${parent} is ${shown(node)}, which has no key ${key}; set ${parent} itself`);
    }
    const container = node as Tree;
    if (value === null && !Object.hasOwn(container, key)) {
      requireKnown(scene, override);
      return;
    }
    if (depth < path.length - 1) node = container[key] ??= isIndex(path[depth + 1]) ? [] : {};
    else if (value !== null) container[key] = value;
    else if (Array.isArray(node)) node.splice(Number(key), 1);
    else Reflect.deleteProperty(container, key);
  }
}
