import { defineRecord } from '../../layout/record.ts';
import type { Material } from '../../scene/materialSchema.ts';
import { isEvolving } from '../../scene/surfaceSchema.ts';
import type { SurfaceData } from '../surface/cuttingPlane.ts';
import { prepareSurfaces, SURFACE_FIELDS } from '../surface/family.ts';
import { pauxTerms } from '../surface/shape.ts';

/** Named as their keys are, but for `shearStrength` (`shearS`). A distortion limit of zero stands for none. */
const SCALARS = {
  ...{ X1c: 1, X1p: 1, X2: 1 },
  ...{ a2: 1, a3: 1, b2: 1, b3: 1, ps: 1, phi1: 1, phi2: 1 },
  ...{ shearStrength: 1, lodeExponent: 1, closureRate: 1, H1: 1 },
};

export interface InducedData extends SurfaceData {
  /** `evolution` holds A1 of Paux's six coefficients, then A2, k, A3, A4 and A5. */
  readonly values: SurfaceData['values'] & Readonly<typeof SCALARS> & { readonly evolution: Float64Array };
  readonly switches: SurfaceData['switches'] &
    Readonly<Record<'TWINNING' | 'LODE_DAMAGE' | 'PAUX_HARDENING' | 'EVOLVING', boolean>>;
}

export function prepareInduced(material: Material): InducedData {
  const { hardening, distortion, twinning, yield: criterion } = material;
  const surfaces = prepareSurfaces(material);
  const damage = material.damage?.type === 'zhang' ? material.damage : undefined;
  const terms = criterion.type === 'paux' && isEvolving(criterion) ? pauxTerms(criterion) : [];
  const evolution = { stored: terms.length, type: 'mat2x3f', count: 6 } as const;
  return {
    name: 'induced',
    point: { hardening: 1 },
    layout: defineRecord('Own', { ...SURFACE_FIELDS, ...SCALARS, evolution }),
    values: {
      ...surfaces.values,
      X1c: distortion?.X1c ?? 0,
      X1p: distortion?.X1p ?? 0,
      X2: distortion?.X2 ?? 0,
      ...(twinning ?? { a2: 0, a3: 0, b2: 0, b3: 0, ps: 0, phi1: 0, phi2: 0 }),
      shearStrength: damage?.shearS ?? 1,
      lodeExponent: damage?.lodeExponent ?? 1,
      closureRate: damage?.closureRate ?? 0,
      H1: hardening.type === 'paux' ? hardening.H1 : 0,
      evolution: Float64Array.from({ length: 6 * terms.length }, (_, i) => terms[i % 6][Math.floor(i / 6)]),
    },
    switches: {
      ...surfaces.switches,
      TWINNING: twinning !== undefined,
      LODE_DAMAGE: damage?.shearS !== undefined,
      PAUX_HARDENING: hardening.type === 'paux',
      EVOLVING: terms.length > 0,
    },
  };
}
