import fc from 'fast-check';
import { expect, it } from 'vitest';
import { printJson, rewrite } from '../../src/app/files/rewrite.ts';
import { decode } from '../../src/scene/decode.ts';

const TEXT = `{
  // the sheet
  "blank": { "thickness": 1, "size": 2 }, // thin
  /* oiled */
  "friction": 0.10,
  "stages": [1, 2, 3] // in order
}`;
const tree = { blank: { thickness: 1, size: 2 }, friction: 0.1, stages: [1, 2, 3] };

it.each([
  ['nothing', tree, '', ''],
  ['a value', { ...tree, friction: 0.2 }, '0.10', '0.2'],
  ['a key within a line', { ...tree, blank: { thickness: 1, a: [1], size: 2 } }, '"size"', '"a": [1], "size"'],
  ['a last key', { ...tree, solver: { a: 1 } }, ' // in order', ', // in order\n  "solver": { "a": 1 }'],
  ['a removed key', { ...tree, friction: undefined }, '  "friction": 0.10,\n', ''],
  ['a removed last key', { ...tree, blank: { thickness: 1 } }, ', "size": 2', ''],
  ['a name', { ...tree, blank: { t: 1, size: 2 } }, '"thickness"', '"t"'],
  ['a list', { ...tree, stages: [1, 3] }, '2, 3', '3'],
])('changes %s and no more', (_, changed, before, after) => {
  expect(rewrite(TEXT, changed)).toBe(TEXT.replace(before, after));
});

it('turns any JSON into any other, with its keys in order', () => {
  const { object } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, fc.nat(2), tie('object'), fc.array(tie('value'), { maxLength: 3 })),
    object: fc.dictionary(fc.constantFrom('a', 'b', 'c', 'd'), tie('value')),
  }));
  const layouts = [printJson, JSON.stringify, (value: unknown) => JSON.stringify(value, null, 2)];
  const dress = fc.constantFrom<[RegExp, string]>(
    [/^/, ''],
    [/\n/g, ' // x\r\n'],
    [/,/g, ' /* , */ ,'],
    [/(\d)(\s*[\]}])/g, '$1,$2'],
  );
  fc.assert(
    fc.property(object, object, fc.constantFrom(...layouts), dress, (from, to, print, [pattern, by]) => {
      const text = rewrite(print(from).replace(pattern, by), to);
      expect(JSON.stringify(decode(text, 'text').value)).toBe(JSON.stringify(to));
    }),
    { numRuns: 1000 },
  );
});
