import { gpu } from '../support/gpu.ts';

/** For `describe.each`: what to pass as the `gpu` argument to get each back end. */
export const BACKENDS = [
  { name: 'f64', open: async () => undefined },
  { name: 'WGSL', open: gpu },
];
