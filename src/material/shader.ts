import damage from '../../shaders/material/damage.wgsl?raw';
import hardening from '../../shaders/material/hardening.wgsl?raw';
import hill48 from '../../shaders/material/hill48.wgsl?raw';
import lawInterface from '../../shaders/material/interface.wgsl?raw';
import kinematic from '../../shaders/material/kinematic.wgsl?raw';
import lemaitre from '../../shaders/material/lemaitre.wgsl?raw';
import planeStress from '../../shaders/material/planeStress.wgsl?raw';
import returnMap from '../../shaders/material/returnMap.wgsl?raw';
import saanouni from '../../shaders/material/saanouni.wgsl?raw';
import stressUpdate from '../../shaders/material/stressUpdate.wgsl?raw';
import tensor from '../../shaders/material/tensor.wgsl?raw';
import trueStress from '../../shaders/material/trueStress.wgsl?raw';
import viscosity from '../../shaders/material/viscosity.wgsl?raw';
import accumulate from '../../shaders/math/accumulate.wgsl?raw';
import { defineRecord, packRecords } from '../layout/record.ts';
import { constantsWgsl, recordWgsl } from '../layout/wgsl.ts';
import { MAX_TABLE_POINTS } from '../scene/materialSchema.ts';
import { familyNamed } from './families.ts';
import { LAW, type Law } from './law.ts';
import { LEAST_FLOW, PARTS } from './parts.ts';
import { NORMAL_STRESS } from './planeStress.ts';
import { RETURN_ITERATIONS, RETURN_TOLERANCE } from './returnMap.ts';

const NO_FAMILY = { layout: defineRecord('Own', { nothing: 1 }), values: { nothing: 0 } };

function tableRows(law: Law): number {
  return law.hardeningPart === PARTS.TABLE ? MAX_TABLE_POINTS : 1;
}

/**
 * WGSL that defines `Point`, `loadLaw`, `updateStress` and `trueStress` for the law's parts. It holds none of the law's
 * values: those come from `lawUniform`, bound as `material`.
 */
export function lawWgsl(law: Law): string {
  const constants = constantsWgsl({
    ...PARTS,
    SOLID: law.solid,
    SPATIAL: law.spatial,
    USER_LAW: law.family?.user !== undefined,
    HARDENING: law.hardeningPart,
    VISCOSITY: law.viscosityPart,
    DAMAGE: law.damagePart,
    BACK_STRESSES: law.backStresses,
    SECOND_VOCE: law.secondVoce[0] > 0,
    ENERGY_EQUIVALENCE: law.delta === 0.5,
    MULTIPLIER_HARDENING: law.multiplierHardening,
    ASSOCIATED: law.associated,
    FIELDS: law.fields.length > 0,
    DAMAGE_FIELD: law.fields.includes(0),
    HARDENING_FIELD: law.fields.includes(1),
    PLASTIC_STRAIN_FIELD: law.fields.includes(2),
    LEAST_FLOW,
    TABLE_ROWS: tableRows(law),
    RETURN_TOLERANCE,
    RETURN_ITERATIONS,
    ...NORMAL_STRESS,
    ...law.family?.switches,
  });
  const records = [LAW, (law.family ?? NO_FAMILY).layout, law.point].map(recordWgsl);
  const parts = [lawInterface, tensor, hill48, hardening, kinematic, viscosity, damage, lemaitre, saanouni];
  const family = law.family && familyNamed(law.family.name);
  const update = family ? [...family.wgsl(law), ...(family.spatial ? [planeStress] : [])] : [stressUpdate];
  parts.push(family?.returnMapOnly ? stressUpdate : returnMap);
  return [constants, ...records, accumulate, ...parts, ...update, trueStress].join('\n');
}

export function lawUniform(law: Law): Float32Array<ArrayBuffer> {
  const { layout, values } = law.family ?? NO_FAMILY;
  const constants = [...packRecords(LAW, [law]), ...packRecords<string>(layout, [values])];
  const uniform = new Float32Array(constants.length + 4 * tableRows(law));
  uniform.set(constants);
  uniform.set(law.table, constants.length);
  return uniform;
}
