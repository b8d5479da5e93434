// The library. Whatever is not exported here is free to change.
export { parseMaterial, parseScene } from './library/parse.ts';
export { drivePoint, type PointOptions } from './library/point.ts';
export { type Progress, run, type RunOptions, type RunResult } from './library/run.ts';
export type { SheetFields as Frame } from './results/fields.ts';
export { InputError } from './scene/errors.ts';
export type { Material } from './scene/materialSchema.ts';
export type { Scene } from './scene/schema.ts';
