import fc from 'fast-check';
import { zlibSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { formatAddress, withView } from '../../src/app/address.ts';
import { readLink } from '../../src/app/work/arrival.ts';
import { decodeLink, encodeLink, MAX_LINKED_BYTES } from '../../src/app/work/link.ts';
import { builtInScenes } from '../../src/scene/library.ts';
import { parseScene } from '../../src/scene/parse.ts';

/** Links like this one are in people's mail. It must open for good. */
const VERSION_1 =
  '#scene=1.eNptT8tRAzEMvacKjc8hWQOZISkATlTAcDCJcDzxZ0cWv2T2DlVQBRRAOqESJO-FQ8YXvY-eng8TgPkcbuj4ffzEFVj4-Urw-_EOnSgmu4RmBeaayh6zmSr3EF3eCXkAU544hqwOAfzWNy_hml32Ec0UzEvY8FbYi05AxOwbsh0Mgnkb1ruMtSolOGFVVbJq2GvWotmSY6TgooY7t7BX52fFiKJluJSo67LjKfTjREWOi7kxEkDoQ8mj9nobdLKXs-USBn0tp7LzqEF3_37yWCjp_skjTO4ZtZM2rz3iRuZuZsfQ-8nwB5kjZXg';

describe('a link', () => {
  it('of version 1 opens', () => {
    const text = decodeLink(VERSION_1);
    expect(text).toContain('// Größe: 1 µm ≈ 0');
    expect(parseScene(text)).toMatchObject({ name: 'Frozen', blank: { outline: { width: 30 } } });
  });

  it('carries any text, in characters that need no escape', () => {
    const carries = (text: string) => {
      expect(encodeLink(text)).toMatch(/^#scene=1\.[\w-]+$/);
      expect(decodeLink(encodeLink(text)!)).toBe(text);
    };
    builtInScenes.forEach(carries);
    carries(JSON.stringify(Array.from({ length: 20_000 }, (_, i) => Math.sin(i))));
    fc.assert(fc.property(fc.string({ unit: 'grapheme' }), (text) => carries(`{${text}`)));
  });

  it('that is cut short or changed anywhere is refused, or else is the same scene', () => {
    const text = decodeLink(VERSION_1);
    const outcome = (link: string) => {
      try {
        return decodeLink(link) === text ? 'the same' : 'another scene';
      } catch (error) {
        return String(error);
      }
    };
    for (let at = '#scene='.length; at < VERSION_1.length; at++) {
      expect(outcome(VERSION_1.slice(0, at))).toMatch(/InputError: This link is damaged/);
      const changed = VERSION_1.slice(0, at) + (VERSION_1[at] === 'A' ? 'B' : 'A') + VERSION_1.slice(at + 1);
      expect(outcome(changed)).toMatch(/damaged|the same/);
    }
  });

  it('survives a line break and a full stop', () => {
    expect(decodeLink(`${VERSION_1.slice(0, 70)}%0A${VERSION_1.slice(70)}.`)).toBe(decodeLink(VERSION_1));
  });

  it('of a newer version is refused as such', () => {
    expect(() => decodeLink(VERSION_1.replace('=1.', '=2.'))).toThrow(/version 2.*newer.*update/);
  });

  it('is bounded, in writing and in reading', () => {
    expect(decodeLink(encodeLink(' '.repeat(MAX_LINKED_BYTES))!)).toHaveLength(MAX_LINKED_BYTES);
    expect(encodeLink(' '.repeat(MAX_LINKED_BYTES + 1))).toBeUndefined();
    const swollen = Buffer.from(zlibSync(new Uint8Array(5 * MAX_LINKED_BYTES))).toString('base64url');
    expect(() => decodeLink(`#scene=1.${swollen}`)).toThrow(/more than the 1 MB/);
  });

  it('keeps its scene in another view', () => {
    const query = formatAddress({ scene: 'cup', set: ['friction=0.12', 'name=#1 & 2'] })!;
    expect(withView(query, 'lab')).toBe('?view=lab&scene=cup&set=friction=0.12&set=name=%231+%26+2');
    expect(withView(`?view=lab${VERSION_1}`, 'simulate')).toBe(`?${VERSION_1}`);
  });
});

describe('the WGSL in a link', () => {
  const codesIn = (set: string[], hash = '') =>
    readLink({ search: formatAddress({ scene: 'cup-user-law', set })!, hash }).codes;

  it.each([
    [['blank.material.law.code=fn x']],
    [['blank.material.law. code ="fn\\u0020x"']],
    [['blank.material.law={"file":"a.wgsl","c\\u006fde":"fn x"}']],
    [['blank={"material":{"law":{"code":"fn x"}}}']],
    [['blank.material.law.code=fn x', 'blank.material=steel']],
  ])('is found in the overrides %j', (set) => expect(codesIn(set)).toEqual(['fn x']));

  it('is found in a scene that is not even sound', () => {
    expect(codesIn([], encodeLink('{"blank": {"material": {"law": {"code": "fn x"}}}}'))).toEqual(['fn x']);
    expect(codesIn(['friction=0.1'], VERSION_1)).toEqual([]);
  });

  it('cannot hide in text that is no JSON', () => {
    expect(() => codesIn([], encodeLink('{"law": {"code": "fn x"}'))).toThrow(/The link, line 1/);
  });
});
