import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/scene/errors.ts';
import { parseScene } from '../../src/scene/parse.ts';
import { CUP, cup, refusal } from './fixtures.ts';

const utf16be = (text: string) => Buffer.from(text, 'utf16le').swap16();
const refused = (source: string | object) => refusal(() => parseScene(source, { file: 'cup.json' }));

test.each([
  ['UTF-8', Buffer.from(CUP)],
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${CUP}`)],
  ['text with a mark', `\uFEFF${CUP}`],
  ['UTF-16 LE', Buffer.from(CUP, 'utf16le')],
  ['UTF-16 LE with a mark', Buffer.from(`\uFEFF${CUP}`, 'utf16le')],
  ['UTF-16 BE', utf16be(CUP)],
  ['UTF-16 BE with a mark', utf16be(`\uFEFF${CUP}`)],
  ['CRLF', CUP.replaceAll('\n', '\r\n')],
  ['CR and a comment', `// a cup\n${CUP}`.replaceAll('\n', '\r')],
  ['comments and trailing commas', CUP.replace('1.5 }', '1.5, /* mm */ }').replace('}]', '},], // end')],
  ['Latin-1 in a comment alone', Buffer.concat([Buffer.from('// 20 °C\n', 'latin1'), Buffer.from(CUP)])],
  ['a $schema key', CUP.replace('{', '{ "$schema": "scene.schema.json",')],
  ['an object with an undefined key', { ...JSON.parse(CUP), solver: undefined }],
])('%s reads as the clean file does', (_, source) => {
  expect(parseScene(source)).toStrictEqual(cup());
});

test.each([
  ['"thickness": 1,', '"thickness": 1', 'line 7, column 5: expected a comma, but found "symmetry"'],
  ['0.05', '0,05', 'line 11, column 17: a number holds a comma'],
  ['0.05', '.05', 'line 11, column 15: .05 is not JSON; write a number like 0.5'],
  ['119', '0119', 'needless 0'],
  ['119', '119mm', 'mm is not JSON; write a number like 0.5, -2 or 1e-3, with no unit'],
  ['"quarter"', "'quarter'", 'straight double quotes'],
  ['"quarter"', '“quarter”', 'straight double quotes'],
  ['"thickness": 1', '"thickness":\u00A01', 'invisible character U+00A0'],
  ['"aa5182-o"', '"C:\\steel.json"', 'lone backslash'],
  ['"friction": 0.05,', '"friction": 0.05, "friction": 0.2,', 'line 11, column 21: the key "friction" appears twice'],
  ['}]\n}', '}]', 'expected a closing }, but the file ends'],
])('%s written as %s is located', (right, wrong, message) => {
  expect(refused(CUP.replace(right, wrong))).toContain(message);
});

test('a name in Latin-1 or Shift JIS is refused, not garbled', () => {
  expect(refused(Buffer.from('{"name": "\x95\x5c\x96\xca"}', 'latin1'))).toContain('save the file as UTF-8');
  expect(refused(Buffer.from(CUP, 'latin1'))).toMatch(/^cup.json, line 3, column 11: .* save the file as UTF-8$/);
});

test('what is no scene at all is named', () => {
  expect(refused(' // nothing\n')).toContain('empty');
  expect(refused(new Uint8Array())).toContain('empty');
  expect(refused('[1]')).toContain('a scene is a JSON object in { }, not [1]');
  expect(refused('{"elasticity": {}}')).toContain('this is a material, but a scene is needed');
  expect(refused(Uint8Array.of(0x50, 0x4b, 3, 4, 0, 0))).toContain('not UTF-8 or UTF-16 text');
  expect(refused('['.repeat(100_000))).toContain('nested too deeply');
});

test('keys cannot reach a prototype', () => {
  const text = CUP.replace('"punch": { "role"', '"__proto__": { "role"');
  expect(refused(text)).toContain('tools.__proto__ is not allowed');
  expect(refused(JSON.parse(text))).toContain('tools.__proto__ is not allowed');
  expect(refusal(() => cup('__proto__.role=1'))).toContain('not allowed');
  expect(refusal(() => cup('constructor.prototype.role=1'))).toContain('not allowed');
  expect(refusal(() => cup('solver={"__proto__": {"role": 1}}'))).toContain('not allowed');
  expect('role' in {}).toBe(false);
});

test('a damaged file is read or refused, and never crashes the parser', () => {
  const edit = fc.tuple(fc.nat(CUP.length), fc.nat(12), fc.string({ maxLength: 3 }));
  const property = fc.property(edit, ([at, cut, insert]) => {
    try {
      parseScene(CUP.slice(0, at) + insert + CUP.slice(at + cut));
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
