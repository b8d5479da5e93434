import { createHash } from 'node:crypto';
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { rename, rm, writeFile } from 'node:fs/promises';
import { InputError } from '../../scene/errors.ts';
import { systemCause } from '../inputs.ts';

// A checkpoint's bytes: the line `deepdraw checkpoint VERSION HEADER_BYTES`, a JSON header that lists the arrays, those
// arrays in little-endian floats, and the SHA-256 of all that.

export const CHECKPOINT_VERSION = 2;
export const CHECKPOINT_FILE = 'checkpoint.bin';
/** What is being written. It becomes the checkpoint only once it is whole and on the disk. */
export const CHECKPOINT_DRAFT = 'checkpoint.tmp';

const SIGNATURE = 'deepdraw checkpoint';
const DIGEST_BYTES = 32;
/** Large states pass through in pieces of so many numbers. */
const PIECE = 1 << 20;
const TYPES = { f32: Float32Array, f64: Float64Array };

export type Arrays = Readonly<Record<string, Float64Array>>;

interface Listing {
  readonly arrays: readonly { readonly name: string; readonly type: keyof typeof TYPES; readonly length: number }[];
}

/** JSON has no −0, infinity or NaN, so they become `{"float": "-0"}` and the like. */
function spellOut(_: string, value: unknown): unknown {
  if (Object.is(value, -0)) return { float: '-0' };
  return typeof value === 'number' && !Number.isFinite(value) ? { float: String(value) } : value;
}

function revive(_: string, value: unknown): unknown {
  const float = (value as { float?: unknown } | null)?.float;
  return typeof float === 'string' ? Number(float) : value;
}

function* contentOf(header: object, arrays: Arrays): Generator<Uint8Array> {
  const listed: Listing['arrays'] = Object.entries(arrays).map(([name, values]) => ({
    name,
    type: values.every((value) => Object.is(value, Math.fround(value))) ? 'f32' : 'f64',
    length: values.length,
  }));
  const text = Buffer.from(`${JSON.stringify({ ...header, arrays: listed }, spellOut)}\n`);
  yield Buffer.from(`${SIGNATURE} ${CHECKPOINT_VERSION} ${text.length}\n`);
  yield text;
  for (const { name, type, length } of listed) {
    for (let at = 0; at < length; at += PIECE) {
      yield new Uint8Array(new TYPES[type](arrays[name].subarray(at, at + PIECE)).buffer);
    }
  }
}

function* withDigest(pieces: Iterable<Uint8Array>): Generator<Uint8Array> {
  const hash = createHash('sha256');
  for (const piece of pieces) {
    hash.update(piece);
    yield piece;
  }
  yield hash.digest();
}

/** Whenever the process dies, `path` holds a whole checkpoint: the earlier one or this. */
export async function writeCheckpoint(path: string, draft: string, header: object, arrays: Arrays): Promise<void> {
  try {
    await writeFile(draft, withDigest(contentOf(header, arrays)), { flush: true });
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw new Error(`Cannot write ${path}: ${systemCause(error)}.`, { cause: error });
  }
}

/** Lends out a function that reads up to `length` bytes from a position in the file. */
function reading<T>(
  path: string,
  action: (read: (at: number, length: number) => Buffer<ArrayBuffer>, size: number) => T,
): T {
  const file = openSync(path, 'r');
  try {
    return action((at, length) => {
      const bytes = Buffer.alloc(length);
      return bytes.subarray(0, readSync(file, bytes, 0, length, at));
    }, fstatSync(file).size);
  } finally {
    closeSync(file);
  }
}

/** Whether there is a file that begins as a checkpoint does, whatever its version or its condition. */
export function isCheckpoint(path: string): boolean {
  try {
    return reading(path, (read) => read(0, SIGNATURE.length).toString() === SIGNATURE);
  } catch {
    return false;
  }
}

/** Throws `InputError` unless the file is whole, and of a version that this one reads. */
export function readCheckpoint(path: string): { version: number; header: object; arrays: Arrays } {
  const damaged = new InputError(
    `${path} is cut short or damaged, so its run cannot be resumed. Delete it to start again.`,
  );
  try {
    return reading(path, (read, size) => {
      const line = new RegExp(`^${SIGNATURE} (\\d+)(?: (\\d+)\\n)?`).exec(read(0, 64).toString('latin1'));
      if (Number(line?.[1]) > CHECKPOINT_VERSION) {
        throw new InputError(
          `${path} is of version ${line?.[1] ?? ''}, which is newer than this deepdraw reads (version ${CHECKPOINT_VERSION}); update deepdraw.`,
        );
      }
      const [hash, end] = [createHash('sha256'), size - DIGEST_BYTES];
      for (let at = 0; at < end; at += PIECE) hash.update(read(at, Math.min(PIECE, end - at)));
      if (!line?.[2] || end < 0 || !hash.digest().equals(read(end, DIGEST_BYTES))) throw damaged;

      const text = read(line[0].length, Number(line[2]));
      const { arrays: listed, ...header } = JSON.parse(text.toString(), revive) as Listing;
      let position = line[0].length + text.length;
      const arrays = listed.map(({ name, type, length }) => {
        const values = new Float64Array(length);
        for (let at = 0; at < length; at += PIECE) {
          const bytes = read(position, TYPES[type].BYTES_PER_ELEMENT * Math.min(PIECE, length - at));
          values.set(new TYPES[type](bytes.buffer), at);
          position += bytes.length;
        }
        return [name, values] as const;
      });
      return { version: Number(line[1]), header, arrays: Object.fromEntries(arrays) };
    });
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`Cannot read ${path}: ${systemCause(error)}.`);
  }
}
