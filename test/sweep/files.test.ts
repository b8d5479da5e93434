import { expect, test } from 'vitest';
import { parseAxis } from '../../src/sweep/grid.ts';
import { LOOKS, mapSvg, mapText } from '../../src/sweep/map.ts';
import { failure, type Zone } from '../../src/sweep/result.ts';
import { type Row, sweepCsv } from '../../src/sweep/table.ts';

const row = (outcome: Zone, ...values: string[]): Row => ({
  values,
  result: { status: 'completed', outcome, doubts: [], warnings: [] },
});

test('a map has its first axis across, its second upwards, and a panel for each value of a third', () => {
  const axes = ['x=1,200', 'y=3,4', 'z=a,b'].map(parseAxis);
  const rows = [row('wrinkles', '1', '3', 'a'), row('tears', '200', '4', 'a'), row('thins', '200', '3', 'b')];
  const [first, second] = mapText(axes, rows).split('\n\n');
  expect(first.split('\n')).toEqual(['With z = a:', 'y', '4  .   T', '3  W   .', '   1   200  x']);
  expect(second).toContain('3  .   Th');

  const svg = mapSvg('', axes, rows);
  const place = (zone: Zone) =>
    [...svg.matchAll(new RegExp(`x="(\\d+)" y="(\\d+)"[^>]*${LOOKS[zone].colour}`, 'g'))][1].slice(1).map(Number);
  expect(place('tears')[0]).toBeGreaterThan(place('wrinkles')[0]);
  expect(place('tears')[1]).toBeLessThan(place('wrinkles')[1]);
  expect(place('thins')[1]).toBeGreaterThan(place('wrinkles')[1]);
});

test('text stays text in the table and the picture, and numbers stay numbers', () => {
  const axes = ['@a=-5,=1+1', '<b>=<c>'].map(parseAxis);
  const rows = [row('forms', '-5', '<c>'), { values: ['=1+1', '<c>'], result: failure('+x, "y"\nz') }];
  const lines = sweepCsv(axes, rows).trimEnd().split('\n');
  expect(lines[0]).toMatch(/^'@a,<b>,status,crackTravel,outcome,/);
  expect(lines[1]).toMatch(/^-5,<c>,completed,,forms,/);
  expect(lines[2]).toMatch(/^'=1\+1,<c>,failed,,unknown,+"'\+x, ""y"" z",,,$/);
  expect(mapSvg('<script>', axes, rows)).not.toMatch(/<(script|b|c)>/);
});
