import { StreamLanguage } from '@codemirror/language';
import { clike } from '@codemirror/legacy-modes/mode/clike';
import type { Extension } from '@codemirror/state';
import { commonExtensions } from './common.ts';

const words = (text: string): Record<string, boolean> =>
  Object.fromEntries(text.split(' ').map((word) => [word, true]));

const BLOCKS = 'if else for while loop switch struct';

/** WGSL's tokens are near enough to those of C. */
const wgsl = clike({
  name: 'wgsl',
  keywords: words(`${BLOCKS} alias break case const continue continuing default fn let return var`),
  blockKeywords: words(BLOCKS),
  types: words('f32 i32 u32 bool array ptr vec2f vec3f vec4f mat2x2f mat3x3f Point Increment State Constants'),
  atoms: words('true false PLANE_STRESS'),
});

export const wgslExtensions = (): Extension => [commonExtensions('WGSL'), StreamLanguage.define(wgsl)];
