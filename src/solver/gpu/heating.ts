import { defineRecord, packRecords, texelCount } from '../../layout/record.ts';
import { constantsWgsl, range, recordWgsl } from '../../layout/wgsl.ts';
import { LAW } from '../../material/law.ts';
import { lawUniform } from '../../material/shader.ts';
import { CONDUCTION, LAW_SAMPLES, TOUCHING_GAP, type Heat } from '../../model/heat.ts';

// The uniform `heating` of heat.wgsl, and the WGSL that follows its layout.

const THERMAL = defineRecord('Thermal', { capacity: 1, conductivity: 1, expansion: 1, samples: 1 });
const EXCHANGE = defineRecord('Exchange', { temperature: 1, transfer: 1 });

/** The samples hold their temperature, and then only those floats of `material` that change: these. */
function changingFloats({ laws }: Heat): number[] {
  const uniforms = laws.map(lawUniform);
  const changes = (at: number): boolean => uniforms.some((uniform) => uniform[at] !== uniforms[0][at]);
  return [LAW.at.temperature, ...range(uniforms[0].length).filter((at) => at !== LAW.at.temperature && changes(at))];
}

export function heatingUniform(heat: Heat): Float32Array<ArrayBuffer> {
  const changing = changingFloats(heat);
  const stride = 4 * Math.ceil(changing.length / 4);
  const head = [
    ...packRecords(THERMAL, [{ ...heat, samples: heat.laws.length }]),
    ...packRecords(EXCHANGE, [...heat.tools, heat.air]),
  ];
  const uniform = new Float32Array(head.length + LAW_SAMPLES * stride);
  uniform.set(head);
  heat.laws.map(lawUniform).forEach((floats, sample) => {
    changing.forEach((at, k) => (uniform[head.length + sample * stride + k] = floats[at]));
  });
  return uniform;
}

/** Without heat flow `heating` is bound to nothing, and the compiler drops all that reads it. */
export function heatingWgsl(heat: Heat | undefined): string {
  const changing = heat ? changingFloats(heat) : [0];
  const lawFloats = 4 * texelCount(LAW);
  const float = (name: string, at: number): string => `${name}[${at >> 2}][${at & 3}]`;
  const assignments = changing.map((at, k) => {
    const target = at < lawFloats ? float('packedLaw', at) : float('packedOwn', at - lawFloats);
    return `${target} = ${float('sample', k)};`;
  });
  const constants = constantsWgsl({
    LAW_SAMPLES: heat ? LAW_SAMPLES : 2,
    SAMPLE_TEXELS: Math.ceil(changing.length / 4),
    CONDUCTION_LIMIT: CONDUCTION.limit,
    TOUCHING_GAP,
  });
  return `${constants}
${[THERMAL, EXCHANGE].map(recordWgsl).join('\n')}
${heat ? '@group(0) @binding(20) var<uniform>' : 'var<private>'} heating: Heating;
fn loadSample(sample: Sample) {
  var packedLaw = material.law;
  var packedOwn = material.own;
  ${assignments.join('\n  ')}
  law = unpackLaw(packedLaw);
  own = unpackOwn(packedOwn);
}`;
}
