import { defineRecord, texelCount } from '../../layout/record.ts';
import type { Removal, Survey } from '../backend.ts';

/** What one invocation of survey.wgsl found. A cause of 0 means no such removal. */
export const FINDINGS = defineRecord('Findings', {
  minThickness: 1,
  maxThickness: 1,
  maxDamage: 1,
  maxPlasticStrain: 1,
  internalEnergy: 1,
  hourglassEnergy: 1,
  kineticEnergy: 1,
  contactEnergy: 1,
  /** Position and step. */
  crack: 4,
  crackElement: 1,
  crackCause: 1,
  fault: 4,
  faultElement: 1,
  faultCause: 1,
  removedElements: 1,
  minTemperature: 1,
  maxTemperature: 1,
  overload: 1,
  firstMoment: 3,
});

export function combineFindings(findings: Float32Array, heated: boolean): Omit<Survey, 'tools' | 'pinch' | 'breach'> {
  const stride = 4 * texelCount(FINDINGS);
  const starts = Array.from({ length: findings.length / stride }, (_, lane) => lane * stride);
  const column = (key: keyof typeof FINDINGS.at): number[] => starts.map((start) => findings[start + FINDINGS.at[key]]);
  const sum = (key: keyof typeof FINDINGS.at): number => column(key).reduce((total, value) => total + value);
  const first = (kind: 'crack' | 'fault'): Removal | null => {
    const removals = starts.flatMap((start): Removal[] => {
      const cause = findings[start + FINDINGS.at[`${kind}Cause`]];
      if (cause === 0) return [];
      const [x, y, z, step] = findings.subarray(start + FINDINGS.at[kind]);
      return [{ element: findings[start + FINDINGS.at[`${kind}Element`]], step, cause, position: [x, y, z] }];
    });
    return removals.sort((a, b) => a.step - b.step || a.element - b.element).at(0) ?? null;
  };
  const firstMoment = (axis: number): number =>
    starts.reduce((total, start) => total + findings[start + FINDINGS.at.firstMoment + axis], 0);
  const maxThickness = Math.max(...column('maxThickness'));
  return {
    minThickness: Math.min(maxThickness, ...column('minThickness')),
    maxThickness,
    maxDamage: Math.max(...column('maxDamage')),
    maxPlasticStrain: Math.max(...column('maxPlasticStrain')),
    removedElements: sum('removedElements'),
    internalEnergy: sum('internalEnergy'),
    hourglassEnergy: sum('hourglassEnergy'),
    kineticEnergy: sum('kineticEnergy'),
    contactEnergy: sum('contactEnergy'),
    firstMoment: [firstMoment(0), firstMoment(1), firstMoment(2)],
    ...(heated && {
      temperatures: {
        min: Math.min(...column('minTemperature')),
        max: Math.max(...column('maxTemperature')),
        overload: Math.max(...column('overload')),
      },
    }),
    crack: first('crack'),
    fault: first('fault'),
  };
}
