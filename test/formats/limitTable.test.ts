import { expect, test } from 'vitest';
import { parseLimitTable } from '../../src/formats/limitTable.ts';

const read = (text: string) => parseLimitTable(new TextEncoder().encode(text), 'flc.csv');

test.each([
  ['no headings', '-0.2,0.5\n0,0.3\n0.25,0.4\n'],
  ['the major strain first, from right to left', 'major,minor\n0.4,0.25\n0.3,0\n0.5,-0.2\n'],
  ['decimal commas under a title', 'DC04, 1 mm\r\n\r\nφ2;φ1\r\n−0,200;0,500\r\n0;0,300\r\n0,250;0,400\r\n'],
  ['true strains in per cent', 'True minor strain\tTrue major strain\n%\t%\n-20\t50\n0\t30\n25\t40\n'],
  [
    'engineering strains',
    'Engineering strains\nminor (%),major (%)\n-18.12692,64.87213\n0,34.98588\n28.40254,49.18247\n',
  ],
  [
    'what deepdraw limits prints',
    'criterion,ratio,minorStrain,majorStrain\nmk,-0.4,-0.2,0.5\nmk,0,0,0.3\nmk,0.6,0.25,0.4\n',
  ],
])('reads %s', (_, text) => {
  expect(read(text)).toEqual([[-0.2, 0.5], [0, 0.3], [0.25, 0.4]]); // prettier-ignore
});

test.each([
  ['minor,major\n-20,50\n0,30\n25,40\n', /^flc\.csv: line 2 is \[-20,50\]; that looks like per cent/],
  ['minor,major\n-20%,50%\n0%,30%\n25%,40%\n', /true or engineering/],
  ['-0.2,0.5\n0.1,0.3\n0,0.3\n0.25,0.4\n', /line 3 .* out of order/],
  ['-0.2,0.5\n-0.1,\n0,0.3\n0.25,0.4\n', /line 2 does not hold two plain numbers/],
  ['minor,major\n(0.2),0.5\n0,0.3\n0.1,0.33\n0.25,0.4\n', /line 2 does not hold two plain numbers/],
  ['1,-0.2,0.5\n2,0,0.3\n3,0.25,0.4\n', /3 columns of numbers; head one "minor"/],
  ['hello', /flc\.csv: there is no table/],
])('refuses %j', (text, message) => {
  expect(() => read(text)).toThrow(message);
});
