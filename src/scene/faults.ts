export type Path = readonly (string | number)[];

/** One thing that is wrong or doubtful. The message is worded to follow the key: "is 0; it must be positive". */
export interface Fault {
  path: Path;
  message: string;
}

export type Tree = Record<string, unknown>;

export const isTree = (value: unknown): value is Tree =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** The value at `path`, by own keys only. */
export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce<unknown>(
    (node, key) => (typeof node === 'object' && node && Object.hasOwn(node, key) ? (node as Tree)[key] : undefined),
    root,
  );
}

export const startsWith = (path: Path, prefix: Path): boolean =>
  prefix.length <= path.length && prefix.every((key, i) => String(key) === String(path[i]));

/** The same faults, seen from `prefix` levels further out. */
export const under = (prefix: Path, faults: readonly Fault[]): Fault[] =>
  faults.map(({ path, message }) => ({ path: [...prefix, ...path], message }));

export const sentence = ({ path, message }: Fault): string => `${path.join('.')} ${message}`.trimStart();

/** A value as the user wrote it, cut short. */
export function shown(value: unknown): string {
  const text = typeof value === 'number' ? String(value) : (JSON.stringify(value) ?? typeof value);
  return text.length > 90 ? `${text.slice(0, 87)}…` : text;
}

/** A computed number, without the digits that mean nothing. */
export const rounded = (value: number): number => Number(value.toPrecision(5));
