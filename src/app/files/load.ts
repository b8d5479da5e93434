import type { MeshFile } from '../../formats/part.ts';
import { readMeshOrCad, type ReadOptions } from '../../formats/readMesh.ts';
import { loadAssets, type Assets } from '../../scene/assets.ts';
import { decode, type Source } from '../../scene/decode.ts';
import { InputError } from '../../scene/errors.ts';
import type { ReadFile } from '../../scene/files.ts';
import type { OpenScene } from '../../scene/open.ts';
import { Remarks } from '../../scene/remarks.ts';
import type { Scene } from '../../scene/schema.ts';
import { meshTools } from '../../scene/shapes.ts';
import { listed } from '../../scene/suggest.ts';
import { fetchServed, SERVED_SCENE } from '../address.ts';
import { treeOf } from '../catalogue.ts';
import { compose } from './compose.ts';
import { isServed, namedFiles } from './named.ts';
import { rewrite } from './rewrite.ts';
import { baseName, nameOn, readerOf, type Shelf } from './shelf.ts';
import type { Choices } from './choice.ts';
import { selfContained, sourceText } from './written.ts';

/** All that decides which scene is built. */
export interface Request {
  readonly name: string;
  readonly source: Source;
  readonly origin: 'built-in' | 'served' | 'dropped' | 'linked' | 'draft';
  readonly set: readonly string[];
  readonly choices: Choices;
  readonly shelf: Shelf;
}

export interface Loaded extends OpenScene {
  readonly notes: readonly string[];
  /** The source with the overrides and the roles of files written into it. */
  readonly text: string;
  /** The same, needing no file but its meshes. */
  readonly portable: string;
  /** The names of the dropped files that it uses. */
  readonly dropped: readonly string[];
}

/** Reads scenes with their files, which are dropped, served or built in. */
export class Loader {
  private readonly served = new Map<string, Uint8Array | Error>();
  private fetched?: Promise<void>;
  /** Tessellating a STEP file takes seconds, which a change of the blank need not wait for. */
  private readonly meshes = new WeakMap<Uint8Array, MeshFile>();
  private last?: { readonly shelf: Shelf; readonly key: string; readonly assets: Assets };

  constructor(private readonly servedScene?: Source) {}

  async load(request: Request): Promise<Loaded> {
    await (this.fetched ??= this.fetchFiles());
    const { source, origin, shelf } = request;
    if (origin === 'dropped' || origin === 'linked') this.requireDropped(request);
    const [reader, paths] = [this.readerOf(shelf, origin), new Set<string>()];
    const loaded = await this.read(request, (path) => (paths.add(path), reader(path)));
    // Meshes may be those that were read last time.
    for (const files of loaded.assets.sources?.values() ?? []) for (const path of files.keys()) paths.add(path);
    const namesakes = (among: string[]): string[] => [...new Set(among.flatMap((path) => nameOn(shelf, path) ?? []))];
    const borrowed = namesakes(
      namedFiles(treeOf(source)).filter(
        (path) => origin === 'linked' || (origin !== 'served' && this.served.has(path)),
      ),
    );
    const notes = borrowed.map((name) => `${name} did not come with the scene, so your own file of that name is used.`);
    return {
      ...loaded,
      notes: [...notes, ...loaded.notes],
      dropped: namesakes([...paths].filter((path) => origin !== 'served' || !this.served.has(path))),
    };
  }

  /** The served scene reads the server's files; any other reads a dropped one first. */
  readerOf(shelf: Shelf, origin?: Request['origin']): ReadFile {
    const dropped = readerOf(shelf);
    return (path) => {
      const bytes = origin === 'served' || !nameOn(shelf, path) ? this.served.get(path) : undefined;
      if (bytes instanceof Error) throw bytes;
      return bytes ?? dropped(path);
    };
  }

  /** Fetches what the served scene itself names, with the includes. No override and no link can add to that. */
  private async fetchFiles(): Promise<void> {
    const source = this.servedScene;
    const wanted = new Set(namedFiles(treeOf(source)).filter(isServed));
    const shelf: Shelf = new Map();
    // A reader cannot wait for the server, so it is run again once the files that it asked for have come.
    while (source && wanted.size > 0) {
      for (const path of wanted) this.served.set(path, await fetchServed(path));
      wanted.clear();
      const readFile: ReadFile = (path) => {
        if (isServed(path) && !this.served.has(path)) wanted.add(path);
        return this.readerOf(shelf)(path);
      };
      // What is wrong with the scene is said when it is opened.
      const request = { name: SERVED_SCENE, source, origin: 'served', set: [], choices: {}, shelf } as const;
      await this.read(request, readFile).catch(() => undefined);
      this.last = undefined;
    }
  }

  private requireDropped({ name, source, origin, shelf }: Request): void {
    const named = namedFiles(decode(source, name).value);
    const missing = named.filter((path) => !nameOn(shelf, path) && !this.served.has(path)).map(baseName);
    if (missing.length === 0) return;
    const [files, them] = [listed(missing, 'and'), missing.length > 1 ? 'them' : 'it'];
    throw new InputError(
      origin === 'linked'
        ? `This link's scene needs ${files}, which a link cannot carry. Ask for ${them}, and drop ${them} on the page.`
        : `${name} needs ${files}. Drop ${them} on the page too.`,
    );
  }

  private async read(request: Request, readFile: ReadFile): Promise<Omit<Loaded, 'dropped'>> {
    const { name, source, set, choices, shelf } = request;
    const remarks = new Remarks();
    const { scene, notes, tree } = compose(source, choices, shelf, { file: name, set, readFile, warn: remarks.warn });
    const assets = remarks.addedTo(await this.assetsOf(scene, shelf, readFile));
    const text = rewrite(sourceText(source), tree);
    return { scene, notes, assets, text, portable: selfContained(text, scene, readFile) };
  }

  private async assetsOf(scene: Scene, shelf: Shelf, readFile: ReadFile): Promise<Assets> {
    const key = JSON.stringify([scene.blank, meshTools(scene)]);
    if (this.last?.shelf === shelf && this.last.key === key) return this.last.assets;
    const assets = await loadAssets(scene, readFile, (bytes, options) => this.meshOf(bytes, options));
    this.last = { shelf, key, assets };
    return assets;
  }

  private async meshOf(bytes: Uint8Array, { file, readFile }: ReadOptions): Promise<MeshFile> {
    const includes: string[] = [];
    const noting: ReadFile | undefined = readFile && ((path) => (includes.push(path), readFile(path)));
    const mesh = this.meshes.get(bytes) ?? (await readMeshOrCad(bytes, { file, readFile: noting }));
    if (includes.length === 0) this.meshes.set(bytes, mesh);
    return mesh;
  }
}
