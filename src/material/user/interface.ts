import alone from '../../../shaders/material/user/alone.wgsl?raw';
import fixed from '../../../shaders/material/user/interface.wgsl?raw';
import { InputError } from '../../scene/errors.ts';
import { lawName, SIGNATURE } from '../../scene/userLaw.ts';
import type { UserLaw } from '../../scene/userLawSchema.ts';

/** Each member has a line of its own that ends with its key, so that an error there can be traced. */
function structWgsl(name: string, law: UserLaw, key: 'constants' | 'state'): string {
  const members = Object.keys(law[key]).map((member) => `  ${member}: f32, // law.${key}.${member}`);
  // WGSL has no empty structs.
  return `struct ${name} {\n${members.join('\n') || '  _none: f32,'}\n}`;
}

/** The declarations that a user's file may rely on. */
export function interfaceWgsl(law: UserLaw): string {
  return [structWgsl('Constants', law, 'constants'), structWgsl('State', law, 'state'), fixed].join('\n');
}

/**
 * Compiles a user's file with nothing but its interface, so that it can reach none of our other names, and so that
 * messages are in the user's own words and lines. Throws `InputError`.
 */
export async function requireCompiles(device: GPUDevice, law: UserLaw | undefined): Promise<void> {
  if (!law) return;
  const prelude = `${interfaceWgsl(law)}\n${alone}`.split('\n');
  const lines = [...prelude, ...(law.code ?? '').split(/\r\n?|\n/)];
  device.pushErrorScope('validation');
  const module = device.createShaderModule({ code: lines.join('\n') });
  const [failure, { messages }] = await Promise.all([device.popErrorScope(), module.getCompilationInfo()]);
  if (!failure) return;

  const file = lawName(law.file);
  const error = [...messages].find(({ type }) => type === 'error');
  if (!error?.lineNum) throw new InputError(`${file}: ${(error ?? failure).message}`);
  const { lineNum, linePos, message } = error;
  const text = lines[lineNum - 1] ?? '';
  if (lineNum > prelude.length) {
    const pointer = `${text.slice(0, Math.max(linePos - 1, 0)).replace(/[^\t]/g, ' ')}^`;
    throw new InputError(
      `${file}, line ${lineNum - prelude.length}, column ${linePos}: ${message}\n${text}\n${pointer}`,
    );
  }
  const key = /\/\/ (law\.\S+)$/.exec(text)?.[1];
  if (key) throw new InputError(`${key} has a name that WGSL keeps for itself; rename it, also in ${file}`);
  throw new InputError(`${file}: ${text.includes('update(') ? `a law must define ${SIGNATURE}` : message}`);
}
