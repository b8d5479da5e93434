// node scripts/run.js scripts/writeGallery.ts [--redraw] [SCENE]...: runs built-in scenes, by default all, and writes
// their pictures for the gallery. The results stay in results/gallery, and --redraw draws those without a new run.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { deserialize, serialize } from 'node:v8';
import { chromium } from 'playwright-core';
import { PICTURE_SIZE } from '../src/app/gallery/cards.ts';
import { withBackend } from '../src/library/backend.ts';
import { solve } from '../src/library/solve.ts';
import { buildModel } from '../src/model/build.ts';
import type { Model } from '../src/model/model.ts';
import { FIELDS } from '../src/report/fields.ts';
import { pictureOf, type Framing } from '../src/report/picture.ts';
import { FRAME_CELL } from '../src/results/frame.ts';
import type { RunResult } from '../src/results/types.ts';
import { builtInScenes } from '../src/scene/library.ts';
import { openScene } from '../src/scene/open.ts';

const KEPT = new URL('../results/gallery/', import.meta.url);
const PICTURES = new URL('../src/app/gallery/pictures/', import.meta.url);

/** A picture needs fewer steps than a measurement does. */
const QUICK = ['solver.accuracy=0.4'];
const SETTINGS: Record<string, string[] | undefined> = {
  'draw-bending': [...QUICK, 'blank.mesh.size=2', 'blank.mesh.rows=1'],
  'u-channel': [],
};

/** Where the flange would hide what a scene is about, the part is turned over. */
const TURNED_OVER = /^(bulge|erichsen|nakazima|hole-expansion|warm-dome|cup-tearing|cup-tensor-damage)/;
const FROM_BELOW: Framing['from'] = [0.42, -0.7, -0.58];

function draw(name: string, model: Model, { frame, history }: RunResult): Uint8Array {
  const [thickness] = FIELDS;
  return pictureOf(model, frame, {
    ...PICTURE_SIZE,
    from: TURNED_OVER.test(name) ? FROM_BELOW : undefined,
    values: Array.from(
      { length: model.elementCount },
      (_, k) => frame.cells[FRAME_CELL.stride * k + FRAME_CELL.thickness],
    ),
    colours: thickness.colours,
    scale: thickness.scale(model.scene, history.at(-1)),
  });
}

/** Runs in Chromium. WebP takes a fraction of the bytes, and Node cannot write it. */
async function toWebp(png: number[]): Promise<number[]> {
  const image = await createImageBitmap(new Blob([Uint8Array.from(png)]));
  const canvas = new OffscreenCanvas(image.width, image.height);
  canvas.getContext('2d')?.drawImage(image, 0, 0);
  const webp = await canvas.convertToBlob({ type: 'image/webp', quality: 0.88 });
  return [...new Uint8Array(await webp.arrayBuffer())];
}

const { values, positionals } = parseArgs({ options: { redraw: { type: 'boolean' } }, allowPositionals: true });
const pictures = new Map<string, Uint8Array>();
mkdirSync(KEPT, { recursive: true });
for (const name of positionals.length > 0 ? positionals : builtInScenes.keys()) {
  const source = builtInScenes.get(name);
  if (source === undefined) throw new Error(`There is no built-in scene "${name}".`);
  const { scene, assets } = await openScene(source, { set: SETTINGS[name] ?? QUICK });
  const [model, kept] = [buildModel(scene, assets), new URL(name, KEPT)];
  if (!values.redraw) writeFileSync(kept, serialize(await withBackend({}, 'gpu', (gpu) => solve(model, gpu, {}))));
  const result = deserialize(readFileSync(kept)) as RunResult;
  if (result.summary.error) throw new Error(`${name}: ${result.summary.error}`);
  console.log(`${name}: ${result.summary.status}`);
  pictures.set(name, draw(name, model, result));
}

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
try {
  const page = await browser.newPage();
  for (const [name, png] of pictures) {
    writeFileSync(new URL(`${name}.webp`, PICTURES), Uint8Array.from(await page.evaluate(toWebp, [...png])));
  }
} finally {
  await browser.close();
}
