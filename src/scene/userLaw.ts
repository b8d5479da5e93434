import { textOf } from './decode.ts';
import { InputError } from './errors.ts';
import { isTree, type Fault, type Path } from './faults.ts';
import { readNamed, type ReadFile } from './files.ts';
import { BUILT_IN } from './library.ts';
import type { Material } from './materialSchema.ts';
import type { UserLaw } from './userLawSchema.ts';
import { tokensOf } from './wgslText.ts';

export const SIGNATURE = 'fn update(old: Point, increment: Increment) -> Point';

const MOST = { constants: 256, state: 64 };
/** Result files and the app show state variables beside these. */
const FIELD_NAMES = ['thickness', 'damage', 'plasticStrain', 'majorStrain', 'minorStrain', 'temperature', 'springback'];

/** A material file names its law from its own folder. This makes that a path from the scene's. */
export function anchorLaw({ law }: Record<string, unknown>, materialFile: string): void {
  if (!isTree(law) || typeof law.file !== 'string') return;
  if (law.file.startsWith(BUILT_IN) || /^([a-z]:)?[\\/]/i.test(law.file)) return;
  law.file = materialFile.replace(/[^\\/]*$/, '') + law.file;
}

/** Fills in the code of the material at `owner`, if it has a law of its own. Throws `InputError`. */
export function readLaw({ law }: Material, owner: Path, readFile: ReadFile | undefined): void {
  if (!law) return;
  law.code ??= textOf(readNamed([...owner, 'law'], law.file, readFile));
  refuseIntrusions(law.file, law.code);
}

/** The file's name for messages. */
export const lawName = (file: string): string => file.replace(BUILT_IN, '');

/** A law is a pure function that becomes part of our kernels. */
function refuseIntrusions(file: string, code: string): void {
  const tokens = tokensOf(code);
  tokens.forEach(({ text, offset, depth }, i) => {
    const problem = depth === 0 && intrusion(tokens[i - 1]?.text === '@' ? `@${text}` : text);
    if (!problem) return;
    throw new InputError(`${lawName(file)}, line ${code.slice(0, offset).split(/\r\n?|\n/).length}: ${problem}`);
  });
  if (!tokens.some(({ text }, i) => text === 'update' && tokens[i - 1]?.text === 'fn')) {
    throw new InputError(`${lawName(file)}: a law must define ${SIGNATURE}`);
  }
}

function intrusion(word: string): string | undefined {
  if (['@group', '@binding', 'override'].includes(word)) {
    return `a law may have no bindings or overrides (${word}); give its values in law.constants`;
  }
  if (['@compute', '@vertex', '@fragment', '@workgroup_size'].includes(word)) {
    return `a law may have no entry point (${word}); deepdraw calls its ${SIGNATURE}`;
  }
  if (word === 'var') return 'a law may have no var outside a function; keep what lasts between steps in law.state';
  if (['enable', 'requires', 'diagnostic'].includes(word)) return `a law may have no ${word} directive`;
  return undefined;
}

function nameFaults(law: UserLaw, key: 'constants' | 'state'): Fault[] {
  const names = Object.keys(law[key]);
  if (names.length > MOST[key]) {
    return [{ path: ['law', key], message: `has ${names.length} entries; the limit is ${MOST[key]}` }];
  }
  return names.flatMap((name) => {
    const path = ['law', key, name];
    if (!/^[a-z]\w*$/i.test(name)) {
      return { path, message: 'is no name for WGSL; begin with a letter, and use only letters, digits and _' };
    }
    const taken = key === 'state' && FIELD_NAMES.some((field) => field.toLowerCase() === name.toLowerCase());
    return taken ? { path, message: "has the name of one of deepdraw's own fields; rename it" } : [];
  });
}

/** What is wrong with a material that has a law of its own. */
export function userLawFaults(material: Material): Fault[] {
  const { law } = material;
  if (!law) return [];
  const parts = {
    yield: material.yield.type !== 'mises',
    flow: material.flow.type !== material.yield.type,
    kinematic: material.kinematic.length > 0,
    viscosity: material.viscosity,
    damage: material.damage,
    micromorphic: material.micromorphic,
  };
  const message = `does not go with a law of your own, as ${lawName(law.file)} does the whole stress update; remove it`;
  return [
    ...Object.entries(parts).flatMap(([key, given]) => (given ? { path: [key], message } : [])),
    ...nameFaults(law, 'constants'),
    ...nameFaults(law, 'state'),
  ];
}

/** Throws unless the material can run in f64. */
export function requireTwin({ law }: Material): void {
  if (law) throw needsGpu(law);
}

/** Why a law of the user's cannot run in f64. */
export function needsGpu({ file }: UserLaw): InputError {
  return new InputError(
    `The material's law, ${lawName(file)}, is written in WGSL, which only WebGPU runs. ` +
      'Use the gpu back end, or a browser with WebGPU.',
  );
}
