import cuttingPlaneWgsl from '../../../shaders/material/surface/cuttingPlane.wgsl?raw';
import norms from '../../../shaders/material/surface/norms.wgsl?raw';
import returnMap from '../../../shaders/material/surface/returnMap.wgsl?raw';
import surface from '../../../shaders/material/surface/surface.wgsl?raw';
import { defineRecord } from '../../layout/record.ts';
import type { Material } from '../../scene/materialSchema.ts';
import { isQuadratic } from '../../scene/surfaceSchema.ts';
import type { Family } from '../family.ts';
import { Correction, cuttingPlane, MOST_CUTS, type SurfaceData } from './cuttingPlane.ts';
import { NORMS } from './norms.ts';
import { shapeOf } from './shape.ts';
import { LEAST_AXIS } from './surface.ts';

export const SURFACE_WGSL = [norms, surface, cuttingPlaneWgsl];

const six = { stored: 6, type: 'mat2x3f' } as const;
export const SURFACE_FIELDS = {
  yieldCoefficients: six,
  yieldExtra: 3,
  flowCoefficients: six,
  flowExtra: 3,
  curvature: 1,
};

export function prepareSurfaces(material: Material): SurfaceData {
  const criterion = shapeOf(material.yield, 'yield');
  const potential = shapeOf(material.flow, 'flow');
  const distorted = material.distortion !== undefined;
  const switches = {
    ...NORMS,
    MOST_CUTS,
    LEAST_AXIS,
    YIELD_NORM: criterion.kind,
    FLOW_NORM: potential.kind,
    SAME_SURFACE: !distorted && JSON.stringify(criterion) === JSON.stringify(potential),
    DISTORTED: distorted,
  };
  const values = {
    yieldCoefficients: criterion.coefficients,
    yieldExtra: criterion.extra,
    flowCoefficients: potential.coefficients,
    flowExtra: potential.extra,
    curvature: 'exponent' in material.flow ? potential.extra[0] : 4,
  };
  return { name: 'surface', point: {}, layout: defineRecord('Own', SURFACE_FIELDS), values, switches };
}

const correction = new Correction();

/** The core stress update, with a yield function or a flow potential that is not quadratic. */
export const surfaces: Family = {
  name: 'surface',
  claims: (material) => !isQuadratic(material.yield) || !isQuadratic(material.flow),
  prepare: prepareSurfaces,
  wgsl: () => [...SURFACE_WGSL, returnMap],
  returnMapOnly: true,
  update(law, state, point, work) {
    correction.load(law);
    correction.recallWeight = work.weight;
    cuttingPlane(law, state, point + law.point.at.backStress, work, correction);
  },
};
