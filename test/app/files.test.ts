import { describe, expect, it } from 'vitest';
import type { Choices } from '../../src/app/files/choice.ts';
import { Loader } from '../../src/app/files/load.ts';
import { isServed, proposedScales } from '../../src/app/files/named.ts';
import { withFiles, type Shelf } from '../../src/app/files/shelf.ts';
import { assign, slotsOf, withSource } from '../../src/app/files/slots.ts';
import { builtInScenes } from '../../src/scene/library.ts';
import { OCTAGON, polygonDxf, punchStl } from './drawings.ts';

const CUP = builtInScenes.get('cup')!;

async function drop(texts: Record<string, string>, before: Shelf = new Map()) {
  const files = Object.entries(texts).map(([name, text]) => new File([text], name));
  const { shelf, fresh, errors } = await withFiles(before, files);
  return { shelf, errors, ...assign(fresh, shelf, slotsOf(JSON.parse(CUP)), {}) };
}

const load = ({ shelf, choices }: { shelf: Shelf; choices: Choices }, set: string[] = []) =>
  new Loader().load({ name: 'cup', source: CUP, origin: 'built-in', set, shelf, choices });

describe('the role of a file', () => {
  it.each([
    ['BlankHolder.stl', 'tools.holder'],
    ['cross-die-punch.stl', 'tools.punch'],
    ['counter_punch.stl', 'tools.pad'],
    ['LowerDie2.STL', 'tools.die'],
    ['sheet.stl', 'blank'],
  ])('is read from the name %s', async (file, key) => {
    expect(await drop({ [file]: punchStl() })).toMatchObject({ choices: { [key]: { file } }, notes: [] });
  });

  it('is read from the parts of an assembly, and guessed aloud where nothing tells', async () => {
    const assembly = punchStl({ name: 'PUNCH' }) + punchStl({ name: 'bolt' }) + punchStl({ name: 'Binder' });
    const { choices, notes } = await drop({ 'studies.stl': punchStl(), 'set.stl': assembly });
    expect(choices).toEqual({
      'tools.punch': { file: 'set.stl', part: 'PUNCH' },
      'tools.holder': { file: 'set.stl', part: 'Binder' },
      'tools.die': { file: 'studies.stl' },
    });
    expect(notes).toEqual([expect.stringMatching(/studies\.stl.*taken as the die/)]);
  });

  it('moves to another slot with its placement', () => {
    const choice = { file: 'a.stl', scale: 25.4 };
    expect(withSource({ 'tools.punch': choice }, 'tools.die', { file: 'a.stl' })).toEqual({ 'tools.die': choice });
  });
});

it('keeps a good file when a broken one of its name is dropped', async () => {
  const good = await drop({ 'punch.stl': punchStl() });
  const { shelf, errors } = await drop({ 'punch.stl': punchStl().slice(0, 999) }, good.shelf);
  expect(errors).toEqual([expect.stringMatching(/^punch\.stl, line \d+/)]);
  expect(shelf.get('punch.stl')).toBe(good.shelf.get('punch.stl'));
});

it('reads a deck once its include has come, and makes no tool of the include', async () => {
  const first = await drop({ 'die.inp': '*INCLUDE, INPUT=mesh/nodes.inp\n*ELEMENT, TYPE=R3D3\n1, 1, 2, 3\n' });
  expect(first.errors).toEqual([expect.stringContaining('Drop nodes.inp')]);
  const second = await drop({ 'nodes.inp': '*NODE\n1, 0, 0, 0\n2, 90, 0, 0\n3, 0, 90, 0\n' }, first.shelf);
  expect([second.errors, second.choices]).toEqual([[], { 'tools.die': { file: 'die.inp' } }]);
});

describe('symmetry', () => {
  const dented = punchStl().replaceAll(
    'vertex 21.213203436 21.213203436 30.0',
    'vertex 21.213203436 21.213203436 29.0',
  );
  it.each([
    ['an oval punch', { 'punch.stl': punchStl({ b: 25 }) }, 'quarter'],
    ['a punch whose sides are faceted differently', { 'punch.stl': punchStl({ around: 99 }) }, 'quarter'],
    ['a punch off the centre', { 'punch.stl': punchStl({ a: 25, shift: 2 }) }, 'half'],
    ['a punch with one notch', { 'punch.stl': dented }, 'none'],
    ['a blank off the centre', { 'b.dxf': polygonDxf(OCTAGON.map(([x, y]) => [x + 3, y])) }, 'half'],
  ])('with %s is measured', async (_, files, symmetry) => {
    const { scene, notes } = await load(await drop(files));
    expect(scene.blank.symmetry).toBe(symmetry);
    expect(notes).toEqual(symmetry === 'quarter' ? [] : [expect.stringContaining(Object.keys(files)[0])]);
  });

  it('comes back when the tool is centred', async () => {
    const { shelf } = await drop({ 'punch.stl': punchStl({ shift: 200 }) });
    const { scene } = await load({ shelf, choices: { 'tools.punch': { file: 'punch.stl', centred: true } } });
    expect([scene.blank.symmetry, scene.tools.punch]).toMatchObject(['quarter', { translate: [-200, 0] }]);
  });
});

it('finds the scale that a refusal proposes', async () => {
  const refusal = await load(await drop({ 'punch.stl': punchStl({ unit: 1000 }) })).catch(String);
  expect(proposedScales(refusal as string)).toEqual([{ owner: 'tools.punch', scale: 1000 }]);
});

it('drives a pad that the scene lacked, and takes a holder away', async () => {
  const { shelf, choices } = await drop({ 'pad.stl': punchStl() });
  const { scene } = await load({ shelf, choices: { ...choices, 'tools.holder': null } }, [
    'stages.0.tools.pad.force=7',
  ]);
  expect(scene.stages[0]).toMatchObject({ tools: { pad: { force: 7 } }, active: ['punch', 'die', 'pad'] });
});

it('lists all the files that a dropped scene lacks', async () => {
  const source = JSON.parse(CUP) as { blank: object; tools: object };
  Object.assign(source.blank, { outline: { type: 'dxf', file: 'blank.dxf' } });
  Object.assign(source.tools, { punch: { role: 'punch', file: 'cad/p.stl' }, die: { role: 'die', file: 'cad/d.stl' } });
  const { shelf } = await drop({ 'P.STL': punchStl() });
  const loading = new Loader().load({ name: 'my.json', source, origin: 'dropped', set: [], shelf, choices: {} });
  await expect(loading).rejects.toThrow('my.json needs blank.dxf and d.stl.');
});

it('takes only paths within files/N as served', () => {
  expect(['files/0/a b.stl', 'files/12/up/deck/a.inp'].filter(isServed)).toHaveLength(2);
  const others = ['a.stl', '/files/0/a', 'files/0/../../a', 'files/0/..', 'files/x/a', 'files/0//a', 'files/0/..\\a'];
  expect(others.filter(isServed)).toEqual([]);
});
