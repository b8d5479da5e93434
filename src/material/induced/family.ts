import update from '../../../shaders/material/induced/update.wgsl?raw';
import { inducedKey } from '../../scene/surfaceSchema.ts';
import type { Family } from '../family.ts';
import { SURFACE_WGSL } from '../surface/family.ts';
import { prepareInduced } from './constants.ts';
import { updateInduced } from './update.ts';

/** Anisotropy that straining induces: the laws of Zhang (2019) and of Paux et al. (2021), as options of one update. */
export const induced: Family = {
  name: 'induced',
  claims: (material) => inducedKey(material) !== undefined,
  prepare: prepareInduced,
  wgsl: () => [...SURFACE_WGSL, update],
  update: updateInduced,
};
