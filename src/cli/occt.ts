/** In Node, Open CASCADE finds its WebAssembly beside itself. */
export const occtLocation = {};
