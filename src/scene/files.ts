/** Reads a file that a scene names, by its path from the scene's folder; throws if it cannot. */
export type ReadFile = (path: string) => Uint8Array;
