import { InputError } from '../../scene/errors.ts';

/** What one mesh file may hold, its includes and instances counted in. */
export const LIMITS = {
  bytes: 256e6,
  cadBytes: 50e6,
  nodes: 2e6,
  elements: 2e6,
  parts: 10_000,
  includes: 1000,
  includeDepth: 16,
} as const;

export function requireBytes(where: string, bytes: number, limit: number = LIMITS.bytes): void {
  if (bytes <= limit) return;
  throw new InputError(
    `${where}: ${Math.ceil(bytes / 1e6)} MB is more than the limit of ${limit / 1e6} MB; export the tool alone, or more coarsely`,
  );
}

export function requireCount(where: string, kind: 'nodes' | 'elements' | 'parts' | 'includes', count: number): void {
  if (count <= LIMITS[kind]) return;
  throw new InputError(`${where}: more ${kind} than the limit of ${LIMITS[kind].toLocaleString('en-US')}`);
}
