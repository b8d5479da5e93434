import { builtInScenes } from '../scene/library.ts';

export const SIMULATION_VIEW = 'simulate';
export const GALLERY_VIEW = 'gallery';
export const EDITOR_VIEW = 'edit';
export const LABORATORY_VIEW = 'lab';
export const DEFAULT_SCENE = 'cup';
/** The one scene that the page fetches. An address cannot name another. */
export const SERVED_SCENE = 'scene.json';

/** Servers refuse a query that is much longer. */
const LONGEST_QUERY = 2000;

/** What the query string asks for: `?view=NAME&scene=NAME&set=PATH=VALUE&set=…`. */
export interface Address {
  /** The simulation, if left out. */
  readonly view?: string;
  readonly scene: string;
  readonly set: readonly string[];
}

/** The content of each scene on offer, or the reason why it could not be read. */
export type Sources = ReadonlyMap<string, string | Uint8Array | Error>;

export function readAddress(search: string): Address {
  const query = new URLSearchParams(search);
  return { view: query.get('view') ?? undefined, scene: query.get('scene') ?? DEFAULT_SCENE, set: query.getAll('set') };
}

/** The query that opens a scene by its name, or nothing if that would be too long. */
export function formatAddress({ scene, set }: Address): string | undefined {
  const query = new URLSearchParams([['scene', scene], ...set.map((override) => ['set', override])]).toString();
  return query.length > LONGEST_QUERY ? undefined : `?${query.replaceAll('%3D', '=')}`;
}

/** A query and a fragment, with another view open. */
export function withView(link: string, view: string): string {
  const { search, hash } = new URL(link, 'http://localhost');
  const query = new URLSearchParams(view === SIMULATION_VIEW ? [] : [['view', view]]);
  for (const [key, value] of new URLSearchParams(search)) if (key !== 'view') query.append(key, value);
  return `?${query.toString().replaceAll('%3D', '=')}${hash}`;
}

/** A file in the page's folder, or the reason why it could not be read. */
export async function fetchServed(path: string): Promise<Uint8Array | Error> {
  try {
    const response = await fetch(`./${path.split('/').map(encodeURIComponent).join('/')}`, { cache: 'no-store' });
    if (response.ok) return new Uint8Array(await response.arrayBuffer());
    return new Error(`${path} could not be read from the page's folder (HTTP ${response.status}).`);
  } catch {
    return new Error(`${path} could not be read: the server did not answer.`);
  }
}

/** The built-in scenes, the default first, after the served one if that is `wanted`. */
export async function loadSources(wanted: string): Promise<Sources> {
  const builtIn = [...builtInScenes].sort(([a], [b]) => +(b === DEFAULT_SCENE) - +(a === DEFAULT_SCENE));
  const served = wanted === SERVED_SCENE ? [[SERVED_SCENE, await fetchServed(SERVED_SCENE)] as const] : [];
  return new Map<string, string | Uint8Array | Error>([...served, ...builtIn]);
}
