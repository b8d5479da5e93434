function byName(files: Record<string, string>): ReadonlyMap<string, string> {
  return new Map(Object.entries(files).map(([path, text]) => [path.replace(/^.*\/|\.json$/g, ''), text]));
}

/** The text of each ready-to-run scene, by file name without the extension. */
export const builtInScenes = byName(
  import.meta.glob<string>('../../scenes/*.json', { query: '?raw', import: 'default', eager: true }),
);

/** The text of each library material, by file name without the extension. */
export const builtInMaterials = byName(
  import.meta.glob<string>('../../scenes/materials/*.json', { query: '?raw', import: 'default', eager: true }),
);
