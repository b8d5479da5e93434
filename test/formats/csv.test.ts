import { expect, test } from 'vitest';
import { formatCsv, keyColumns } from '../../src/formats/csv.ts';

test('numbers read back exactly unless digits are given', () => {
  const rows = [{ a: 0.1 + 0.2, b: NaN }];
  expect(formatCsv(keyColumns(['a', 'b']), rows)).toBe('a,b\n0.30000000000000004,\n');
  expect(formatCsv(keyColumns(['a']), rows, 7)).toBe('a\n0.3\n');
});

test('a heading stays one cell of plain text', () => {
  const headings = ['die, "lower".force', '=1+1.travel', 'two\nlines', 'poinçon.force'];
  expect(formatCsv(keyColumns(headings), [])).toBe(`"die, ""lower"".force",'=1+1.travel,"two\nlines",poinçon.force\n`);
});

test.each([' =1+1', '\u00a0+1', '\u200b@SUM(A1)', '＝1+1', '  -2'])(
  '%j is no formula, whatever hides its sign',
  (heading) => {
    expect(formatCsv(keyColumns([heading]), [])).toBe(`'${heading}\n`);
  },
);

test('a semicolon or a tab does not start a cell', () => {
  expect(formatCsv(keyColumns(['a;=1', 'b\t=1']), [])).toBe('"a;=1","b\t=1"\n');
});
