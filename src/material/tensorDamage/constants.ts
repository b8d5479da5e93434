import { defineRecord, type RecordLayout } from '../../layout/record.ts';
import type { Law, PointField } from '../law.ts';

/** WGSL sees these names as compile-time constants. */
export const TENSOR_DAMAGE = {
  TEIXEIRA: 0,
  FREITAS: 1,
  WANG: 2,
  /** One or two do in an explicit step. Mesa would unroll a loop of 32. */
  CUTTING_PLANES: 33,
  /** A point fails when only this share of its bulk stiffness is left. */
  LEAST_BULK: 0.05,
} as const;

export const OWN = defineRecord('Own', { eta: 1 });

/** The offsets in a point, with this family's own fields. */
export function offsets(law: Law): RecordLayout<PointField | 'effective' | 'damageTensor'>['at'] {
  return law.point.at as ReturnType<typeof offsets>;
}
