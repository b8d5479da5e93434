import { expect, it } from 'vitest';
import { formatAddress, readAddress } from '../../src/app/address.ts';
import { forceCurvesOf, parametersOf, withOverride } from '../../src/app/parameters.ts';
import { builtInScenes } from '../../src/scene/library.ts';
import { parseScene } from '../../src/scene/parse.ts';

const cup = (set: string[] = []) => parseScene(builtInScenes.get('cup')!, { set });

it('sets each parameter in the unit that it shows', () => {
  const parameters = parametersOf(cup());
  expect(parameters.map(({ label }) => label)).toEqual(['Friction', 'Holder force', 'Blank diameter']);
  const typed = ['0.12', '32.3', '110'];
  const scene = cup(parameters.reduce<string[]>((set, each, i) => withOverride(set, each, typed[i]), ['friction=0.3']));
  expect(scene.stages[0]).toMatchObject({ tools: { holder: { force: 32300 } } });
  expect(parametersOf(scene).map(({ value }) => String(value))).toEqual(typed);
});

it('offers both sides of a rectangular blank', () => {
  const scene = cup(['blank.outline={"type":"rectangle","width":110,"length":100}']);
  expect(parametersOf(scene).slice(2)).toMatchObject([
    { label: 'Blank width', value: 110 },
    { label: 'Blank length', value: 100 },
  ]);
});

it('offers a gap, and no control for a force that varies', () => {
  const holder = (drive: string) => cup([`stages.0.tools.holder=${drive}`]);
  expect(parametersOf(holder('{"gap":1.2}'))[1]).toMatchObject({ label: 'Holder gap', value: 1.2, unit: 'mm' });
  const varying = holder('{"force":[[0,9000],[30,4000]]}');
  expect(parametersOf(varying).map(({ label }) => label)).toEqual(['Friction', 'Blank diameter']);
  expect(forceCurvesOf(varying)).toEqual([{ label: 'Holder force', least: 4000, most: 9000 }]);
});

it.each(['', 'null', 'abc', '1e999'])('leaves "%s" for the schema to refuse', (text) => {
  const [friction] = parametersOf(cup());
  expect(() => cup(withOverride([], friction, text))).toThrow(/friction/);
});

it('carries any override through the address', () => {
  const address = { scene: 'cup', set: ['name="a & b = 100%3D+"', 'friction=0.2'] };
  expect(readAddress(formatAddress(address))).toEqual(address);
  expect(readAddress('')).toEqual({ scene: 'cup', set: [] });
});
