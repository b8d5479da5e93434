import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { cardsOf } from '../../src/app/gallery/cards.ts';
import { builtInScenes } from '../../src/scene/library.ts';
import { parseScene } from '../../src/scene/parse.ts';

const PICTURES = 'src/app/gallery/pictures';

test('each built-in scene has a small picture of its own, from scripts/writeGallery.ts', () => {
  const files = readdirSync(PICTURES).sort();
  expect(files).toEqual([...builtInScenes.keys()].map((name) => `${name}.webp`).sort());
  const pictures = files.map((file) => readFileSync(`${PICTURES}/${file}`, 'latin1'));
  expect(new Set(pictures).size).toBe(files.length);
  for (const picture of pictures) {
    expect(picture.slice(8, 12)).toBe('WEBP');
    expect(picture.length).toBeLessThan(20_000);
  }
});

test("the cards say what the built-in scenes do, and leave out the user's own", () => {
  const cards = cardsOf(new Map([['scene.json', '{}'], ...builtInScenes])).flatMap((group) => group.cards);
  expect(cards).toHaveLength(builtInScenes.size);
  for (const { name, ...card } of cards) {
    const { name: title, description, blank } = parseScene(builtInScenes.get(name)!);
    expect(card).toEqual({ title, description, sheet: `${blank.material.name}, ${blank.thickness}\u00a0mm` });
    expect(card.sheet).not.toContain('undefined');
  }
});
