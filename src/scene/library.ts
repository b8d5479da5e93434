/** Begins the path of a file in scenes/tools or scenes/materials, so that a scene keeps its files wherever it is passed. */
export const BUILT_IN = 'built-in:';

const fileName = (path: string): string => path.replace(/^.*\//, '');

function byName(files: Record<string, string>, edit = (text: string): string => text): ReadonlyMap<string, string> {
  return new Map(Object.entries(files).map(([path, text]) => [fileName(path).replace(/\.json$/, ''), edit(text)]));
}

/** The text of each ready-to-run scene, by file name without the extension. */
export const builtInScenes = byName(
  import.meta.glob<string>('../../scenes/*.json', { query: '?raw', import: 'default', eager: true }),
  (text) => text.replace(/("file":\s*")tools\//g, `$1${BUILT_IN}`),
);

/** The text of each library material, by file name without the extension. */
export const builtInMaterials = byName(
  import.meta.glob<string>('../../scenes/materials/*.json', { query: '?raw', import: 'default', eager: true }),
  (text) => text.replace(/("file":\s*")/, `$1${BUILT_IN}`),
);

/** The text of each built-in drawing and law, by its path in a scene. Parsing needs them, and cannot wait. */
export const builtInTexts: ReadonlyMap<string, string> = new Map(
  Object.entries(
    import.meta.glob<string>(['../../scenes/tools/*.dxf', '../../scenes/materials/*.wgsl'], {
      query: '?raw',
      import: 'default',
      eager: true,
    }),
  ).map(([path, text]) => [BUILT_IN + fileName(path), text]),
);

const bytesOf = (dataUrl: string): Uint8Array =>
  Uint8Array.from(atob(dataUrl.slice(dataUrl.indexOf(',') + 1)), (character) => character.charCodeAt(0));

/** What loads each built-in tool's mesh, by its path in a scene. `loadAssets` calls it. */
export const builtInFiles: ReadonlyMap<string, () => Promise<Uint8Array>> = new Map(
  Object.entries(
    import.meta.glob<string>(['../../scenes/tools/*', '!**/*.dxf'], { query: '?url&inline', import: 'default' }),
  ).map(([path, load]) => [BUILT_IN + fileName(path), async () => bytesOf(await load())]),
);
