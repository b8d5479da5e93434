import { Unzlib, zlibSync } from 'fflate';
import { InputError } from '../../scene/errors.ts';

// A link's fragment is `#scene=1.DATA`: the version, and the scene's text in UTF-8, as zlib in unpadded base64url.

const PREFIX = '#scene=';
const VERSION = 1;
export const MAX_LINKED_BYTES = 1e6;
/** Deflate expands at most 1032 times, so a step of this size cannot pass the limit by much. */
const STEP = 1024;

export const carriesScene = (fragment: string): boolean => fragment.startsWith(PREFIX);

/** Adler-32, with which zlib data ends. fflate does not check it, and a damaged link must not become another scene. */
function checksum(bytes: Uint8Array): number {
  let [a, b] = [1, 0];
  for (const byte of bytes) {
    a = (a + byte) % 65521;
    b = (b + a) % 65521;
  }
  return b * 65536 + a;
}

export const checksumOf = (text: string): number => checksum(new TextEncoder().encode(text));

/** The fragment that carries a scene's text, or nothing if that is too long for a link. */
export function encodeLink(text: string): string | undefined {
  const bytes = new TextEncoder().encode(text);
  if (bytes.length > MAX_LINKED_BYTES) return undefined;
  const base64 = btoa(Array.from(zlibSync(bytes, { level: 9 }), (byte) => String.fromCharCode(byte)).join(''));
  return `${PREFIX}${VERSION}.${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

function inflate(packed: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(MAX_LINKED_BYTES);
  let length = 0;
  const stream = new Unzlib((chunk) => {
    if (length + chunk.length > bytes.length) {
      throw new InputError(`This link holds more than the ${MAX_LINKED_BYTES / 1e6} MB that a link may carry.`);
    }
    bytes.set(chunk, length);
    length += chunk.length;
  });
  for (let at = 0; at < packed.length; at += STEP) {
    stream.push(packed.subarray(at, at + STEP), at + STEP >= packed.length);
  }
  return bytes.subarray(0, length);
}

/** The scene's text in a fragment. Throws `InputError`. */
export function decodeLink(fragment: string): string {
  const [, version, data = ''] = /^(\d+)\.(.*)$/s.exec(fragment.slice(PREFIX.length)) ?? [];
  if (Number(version) > VERSION) {
    throw new InputError(`This link has version ${version}, which is newer than this deepdraw reads; update deepdraw.`);
  }
  try {
    // Mail programs break long lines, and take a sentence's full stop into the link.
    const base64 = decodeURIComponent(data).replace(/\s|[.,;)>]+$/g, '');
    const packed = Uint8Array.from(atob(base64.replaceAll('-', '+').replaceAll('_', '/')), (c) => c.charCodeAt(0));
    const bytes = inflate(packed);
    if (Number(version) === VERSION && checksum(bytes) === new DataView(packed.buffer).getUint32(packed.length - 4)) {
      return new TextDecoder().decode(bytes);
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
  }
  throw new InputError(
    'This link is damaged: part of it is missing or has been changed. Ask for it again, and copy all of it.',
  );
}
