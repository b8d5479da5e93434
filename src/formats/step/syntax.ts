import type { InputError } from '../../scene/errors.ts';
import { faultAt } from '../reading/lines.ts';

/** Strings, comments, entity numbers, punctuation, faces and the end mark of ISO 10303-21. */
const TOKENS =
  /'[^']*(?:'|$)|\/\*[^]*?(?:\*\/|$)|#(\d+)(\s*=)?|[();]|\b(ADVANCED_FACE|FACE_SURFACE)\b|END-ISO-10303-21/g;

/**
 * Checks that a STEP file is whole, and counts its faces. Open CASCADE names no line, and reads around what is
 * missing.
 */
export function checkedFaceCount(text: string, file: string): number {
  const fault = (offset: number, cause: string): InputError =>
    faultAt({ file, line: text.slice(0, offset).split(/\r\n?|\n/).length }, cause);
  if (!text.trimStart().startsWith('ISO-10303-21')) throw fault(0, 'a STEP file begins with ISO-10303-21');
  const defined = new Set<string>();
  const firstUse = new Map<string, number>();
  let depth = 0;
  let faces = 0;

  for (const { 0: token, 1: entity, 2: definition, 3: face, index } of text.matchAll(TOKENS)) {
    if (definition) defined.add(entity);
    else if (entity && !firstUse.has(entity)) firstUse.set(entity, index);
    else if (face) faces++;
    else if (token === '(') depth++;
    else if (token === ')') depth--;
    else if (token === ';' && depth !== 0) throw fault(index, 'the brackets of this entity do not match');
    else if (token.startsWith('END')) {
      for (const [used, offset] of firstUse)
        if (!defined.has(used)) throw fault(offset, `the entity #${used} is not defined`);
      return faces;
    }
  }
  throw fault(text.trimEnd().length, 'the file is cut short: it ends before END-ISO-10303-21');
}
