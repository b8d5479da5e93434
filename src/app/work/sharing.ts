import { formatAddress, SERVED_SCENE, type Sources } from '../address.ts';
import { ownMeshes, packed, type Saved } from '../files/archive.ts';
import type { Arrangement } from '../files/intake.ts';
import type { Loaded, Request } from '../files/load.ts';
import { isServed } from '../files/named.ts';
import { baseName, stemOf } from '../files/shelf.ts';
import { encodeLink } from './link.ts';

/** The ways back to a scene that has run. */
export interface Shared {
  readonly arrangement: Arrangement;
  /** The query and the fragment for the address bar. */
  readonly address: string;
  /** Those for another person, unless the scene is too long for a link. */
  readonly link?: string;
  /** The mesh files that the link names but cannot carry. */
  readonly meshes: readonly string[];
  /** The dropped files that it uses. */
  readonly dropped: readonly string[];
  file(): Saved;
}

/** A built-in scene is linked to by its name and its overrides. Any other travels whole, in the fragment. */
export function linksOf(
  { address, choices }: Arrangement,
  { portable, dropped, assets }: Loaded,
  origin: Request['origin'],
  given: Sources,
): Shared {
  const plain = dropped.length === 0 && Object.values(choices).every((choice) => choice === undefined);
  const query = plain && (origin === 'built-in' || origin === 'served') ? formatAddress(address) : undefined;
  const link = origin === 'built-in' && query ? query : encodeLink(portable);
  const meshes = ownMeshes(assets);
  // After a reload, only the served scene brings the server's files back.
  const served =
    given.has(SERVED_SCENE) && (origin === 'served' || meshes.some(isServed)) ? `?scene=${SERVED_SCENE}` : '';
  return {
    arrangement: { address, choices },
    address: query ?? (link ? served + link : (formatAddress(address) ?? '')),
    link,
    meshes: meshes.map(baseName),
    dropped,
    file: () => packed(stemOf(address.scene), portable, assets),
  };
}
