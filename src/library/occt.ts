/** Has the bundler ship Open CASCADE's WebAssembly with the page. In Node, `#occt` resolves to src/cli/occt.ts. */
export const occtLocation = {
  locateFile: (): string => new URL('occt-import-js/dist/occt-import-js.wasm?no-inline', import.meta.url).href,
};
