import spectrum from '../../../shaders/material/tensorDamage/spectrum.wgsl?raw';
import update from '../../../shaders/material/tensorDamage/update.wgsl?raw';
import type { Family } from '../family.ts';
import { OWN, TENSOR_DAMAGE } from './constants.ts';
import { jacobiRotations } from './spectrum.ts';
import { updateTensorDamage } from './update.ts';

const FORMS = { teixeira: TENSOR_DAMAGE.TEIXEIRA, freitas: TENSOR_DAMAGE.FREITAS, wang: TENSOR_DAMAGE.WANG };

/** Lemaitre's damage tensor. A point's `damage` is the largest principal damage d, and its `stress` is σ/(1 − d). */
export const tensorDamage: Family = {
  name: 'tensor damage',
  spatial: true,
  claims: ({ damage }) => damage?.type === 'tensor',
  prepare({ damage }, solid) {
    if (damage?.type !== 'tensor') throw new Error('the material has no damage tensor');
    const tensor = { stored: 6, type: 'mat2x3f' } as const;
    return {
      name: this.name,
      point: { stress: { ...tensor, stored: solid ? 6 : 3 }, hardening: 1, effective: tensor, damageTensor: tensor },
      layout: OWN,
      values: { eta: damage.eta },
      switches: { ...TENSOR_DAMAGE, FORM: FORMS[damage.form], JACOBI_ROTATIONS: jacobiRotations(solid) },
    };
  },
  wgsl: () => [spectrum, update],
  update: updateTensorDamage,
};
