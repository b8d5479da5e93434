import { loadAssets, type Assets } from '../../scene/assets.ts';
import { decode, type Source } from '../../scene/decode.ts';
import { InputError } from '../../scene/errors.ts';
import type { ReadFile } from '../../scene/files.ts';
import type { OpenScene } from '../../scene/open.ts';
import type { Scene } from '../../scene/schema.ts';
import { meshTools } from '../../scene/shapes.ts';
import { listed } from '../../scene/suggest.ts';
import { fetchServed } from '../address.ts';
import { compose } from './compose.ts';
import { isServed, namedFiles } from './named.ts';
import { baseName, nameOn, readerOf, type Shelf } from './shelf.ts';
import type { Choices } from './slots.ts';

/** All that decides which scene is built. */
export interface Request {
  readonly name: string;
  readonly source: Source;
  readonly origin: 'built-in' | 'served' | 'dropped';
  readonly set: readonly string[];
  readonly choices: Choices;
  readonly shelf: Shelf;
}

export type Loaded = OpenScene & { readonly notes: readonly string[] };

function requireDropped({ name, source, shelf }: Request): void {
  const missing = namedFiles(decode(source, name).value).filter((path) => !nameOn(shelf, path));
  if (missing.length === 0) return;
  const them = missing.length > 1 ? 'them' : 'it';
  throw new InputError(`${name} needs ${listed(missing.map(baseName), 'and')}. Drop ${them} on the page too.`);
}

/** Reads scenes with their files, which are dropped, served or built in. */
export class Loader {
  private readonly served = new Map<string, Uint8Array | Error>();
  /** Tessellating a STEP file takes seconds, which a change of friction need not wait for. */
  private last?: { readonly shelf: Shelf; readonly key: string; readonly assets: Assets };

  async load(request: Request): Promise<Loaded> {
    const { name, source, origin, shelf } = request;
    if (origin === 'dropped') requireDropped(request);
    // A reader cannot wait for the server, so it is run again once the files that it asked for have come.
    const wanted = new Set(origin === 'served' ? namedFiles(decode(source, name).value).filter(isServed) : []);
    for (;;) {
      for (const path of wanted) if (!this.served.has(path)) this.served.set(path, await fetchServed(path));
      wanted.clear();
      const dropped = readerOf(shelf);
      const readFile: ReadFile = (path) => {
        if (origin !== 'served' || !isServed(path)) return dropped(path);
        const bytes = this.served.get(path);
        if (bytes instanceof Uint8Array) return bytes;
        if (!bytes) wanted.add(path);
        throw bytes ?? new Error(`${path} has not been fetched`);
      };
      try {
        const loaded = await this.read(request, readFile);
        if (wanted.size === 0) return loaded;
      } catch (error) {
        if (wanted.size === 0) throw error;
      }
      this.last = undefined;
    }
  }

  private async read({ name, source, set, choices, shelf }: Request, readFile: ReadFile): Promise<Loaded> {
    const warnings: string[] = [];
    const warn = (warning: string): number => warnings.push(warning);
    const { scene, notes } = compose(source, choices, shelf, { file: name, set, readFile, warn });
    const assets = await this.assetsOf(scene, shelf, readFile);
    return { scene, notes, assets: { ...assets, warnings: [...new Set([...warnings, ...(assets.warnings ?? [])])] } };
  }

  private async assetsOf(scene: Scene, shelf: Shelf, readFile: ReadFile): Promise<Assets> {
    const key = JSON.stringify([scene.blank, meshTools(scene)]);
    if (this.last?.shelf === shelf && this.last.key === key) return this.last.assets;
    const assets = await loadAssets(scene, readFile);
    this.last = { shelf, key, assets };
    return assets;
  }
}
