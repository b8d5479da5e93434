import { decode } from '../../scene/decode.ts';
import { isTree } from '../../scene/faults.ts';
import { parseOverride } from '../../scene/override.ts';
import { readAddress, type Address } from '../address.ts';
import { carriesScene, decodeLink } from './link.ts';

/** What a link asks for, from its query or its fragment. */
export interface Arrival {
  readonly address: Address;
  /** The scene's text, if the link carries it. */
  readonly text?: string;
  /** All the WGSL in it. */
  readonly codes: readonly string[];
}

/** Wherever it stands, and even if a later override hides it: an edit could bring it into use. */
function codesIn(node: unknown): string[] {
  if (Array.isArray(node)) return node.flatMap(codesIn);
  if (!isTree(node)) return [];
  return [...(typeof node.code === 'string' ? [node.code] : []), ...Object.values(node).flatMap(codesIn)];
}

/** Reads a link without acting on it. Throws `InputError` if any part of it cannot be searched for code. */
export function readLink({ search, hash }: Pick<URL, 'search' | 'hash'>): Arrival {
  const address = readAddress(search);
  const text = carriesScene(hash) ? decodeLink(hash) : undefined;
  const overrides = address.set.map((override) => {
    const { path, value } = parseOverride(override, address.scene);
    return { [path[path.length - 1]]: value };
  });
  const codes = codesIn([text === undefined ? undefined : decode(text, 'The link').value, ...overrides]);
  return { address, text, codes: [...new Set(codes)] };
}
