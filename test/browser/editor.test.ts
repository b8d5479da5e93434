import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { sceneJsonSchema, type JsonSchema } from '../../src/scene/jsonSchema.ts';
import { builtInScenes } from '../../src/scene/library.ts';
import { parseScene } from '../../src/scene/parse.ts';
import { eventually, fact, reach, useApp, WITH_WEBGPU, WITHOUT_WEBGPU } from './harness.ts';
import { BRIEF, copiedLink, follow, openScene, press, QUIET, savedScene, showView } from './work.ts';

const field = (page: Page, path: string) => page.locator(`[name="${path}"]`);
const code = (page: Page, name = 'JSON') => page.getByRole('textbox', { name, exact: true });
const status = (page: Page) => page.innerText('.editor-bar [role=status]');
const previewed = (page: Page, label: string) => page.innerText(`.preview dt:text-is("${label}") + dd`);

async function typeJson(page: Page, text: string) {
  await code(page).press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
}

/** The numbers of the lines that are marked as wrong. */
const markedLines = (page: Page) =>
  page.evaluate(() => {
    const editor = document.querySelector('.code-text:not([hidden])')!;
    const lines = [...editor.querySelectorAll('.cm-line')];
    return lines.flatMap((line, i) => (line.querySelector('.cm-lintRange-error, .cm-lintPoint-error') ? i + 1 : []));
  });

/** A value with every key of the schema, in the `nth` variant of each union; its plain keys go into `paths`. */
function fullest(schema: JsonSchema, nth: number, paths: string[], path = ''): unknown {
  const inner = (member: JsonSchema, key: string | number) => fullest(member, nth, paths, `${path}.${key}`);
  const variants = schema.oneOf ?? schema.anyOf;
  if (variants) return fullest(variants[path.endsWith('material') ? 1 : nth % variants.length], nth, paths, path);
  const { properties, additionalProperties, items } = schema;
  if (properties) return Object.fromEntries(Object.entries(properties).map(([key, each]) => [key, inner(each, key)]));
  if (typeof additionalProperties === 'object') return { a: inner(additionalProperties, 'a') };
  if (items) return [items].flat().map(inner);
  if (schema.const === undefined && !/\$schema|\.code|\.active/.test(path)) paths.push(path.slice(1));
  return schema.const ?? { string: 'a', boolean: true }[String(schema.type)] ?? 1;
}

describe('without WebGPU', () => {
  const open = useApp(WITHOUT_WEBGPU, QUIET);

  it('keeps form, JSON and preview in step, runs the draft, and reopens it from its link', async () => {
    const scripts: string[] = [];
    const page = await open(`scene=cup&${BRIEF}`, async (page) =>
      page.on('request', (each) => scripts.push(each.url())),
    );
    await reach(page, 'completed');
    expect(scripts.join()).not.toContain('EditorView');
    await press(page, 'Edit scene');
    expect(await field(page, 'stages.0.tools.punch.travel').inputValue()).toBe('3');
    expect(await previewed(page, 'Clearance')).toContain('1.25 mm');

    // The JSON changes the form, and the form changes no more of the JSON than it must.
    const text = (await savedScene(page)).buffer.toString().replace('0.05,', '0.07, // oiled');
    await typeJson(page, text);
    expect(await field(page, 'friction').inputValue()).toBe('0.07');
    await field(page, 'tools.die.outline.diameter').fill('63');
    await eventually(() => previewed(page, 'Clearance')).toContain('1.5 mm');
    expect((await savedScene(page)).buffer.toString()).toBe(text.replace('62.5', '63'));

    // An error shows at its field and its line, and Run goes there.
    const thickness = field(page, 'blank.thickness');
    await thickness.fill('-2');
    await press(page, 'Run');
    await eventually(() => page.innerText('[data-path="blank.thickness"] .field-error')).toMatch(/-2.*more than 0/);
    await eventually(() => markedLines(page)).toEqual([7]);
    expect(await page.locator(':focus').getAttribute('name')).toBe('blank.thickness');
    await page.keyboard.press('ControlOrMeta+z');
    expect(await thickness.inputValue()).toBe('1');

    await page.getByLabel('Name of holder').fill('binder');
    await page.keyboard.press('Enter');
    await press(page, 'Add trim');
    await field(page, 'stages.1.outline').selectOption('rectangle');
    await press(page, 'Change its values');
    await field(page, 'blank.material.hardening.Q').pressSequentially('1');
    await field(page, 'name').fill('<b>Mine</b>');
    await page.keyboard.press('ControlOrMeta+Enter');
    await eventually(() => openScene(page)).toBe('cup-edited.json');
    await page.getByLabel('Binder force').fill('30');
    await page.keyboard.press('Enter');
    await page.getByText('stages.0.tools.binder.force=30000').waitFor();
    await reach(page, 'completed');
    const [link, thinnest, saved] = [await copiedLink(page), await fact(page, 'Thinnest'), await savedScene(page)];
    expect(parseScene(saved.buffer)).toMatchObject({
      friction: 0.07,
      blank: { material: { hardening: { Q: 1208.7 } } },
      stages: [{ tools: { binder: { force: 30000 } } }, { type: 'trim', outline: { type: 'rectangle' } }],
    });
    await showView(page, 'Mesh study');
    expect(await page.locator('option[value=current]').innerText()).toContain('<b>Mine</b>');
    await page.close();

    const other = await open(new URL(link).hash);
    await reach(other, 'completed');
    expect([await fact(other, 'Thinnest'), (await savedScene(other)).buffer]).toEqual([thinnest, saved.buffer]);

    // A draft that is not even JSON outlasts a reload, and another scene.
    await showView(other, 'Edit');
    await typeJson(other, '{\n"unfinished": \n}');
    await eventually(() => markedLines(other)).toEqual([3]);
    expect(await field(other, 'friction').isDisabled()).toBe(true);
    await other.reload();
    expect(await code(other).innerText()).toContain('unfinished');
    await follow(other, `?scene=bulge`);
    await press(other, 'Your work (1)');
    await press(other, 'Open linked.json');
    expect(await code(other).innerText()).toContain('unfinished');
    await press(other, 'Discard draft');
    await eventually(() => status(other)).toBe('No changes');
    expect(await field(other, 'name').inputValue()).toBe('<b>Mine</b>');
  });

  it('has a field for every key of every variant, and completes keys', async () => {
    const page = await open(`view=edit&scene=cup&${BRIEF}`);
    for (let nth = 0; nth < 6; nth++) {
      const paths: string[] = [];
      await typeJson(page, JSON.stringify(fullest(sceneJsonSchema(), nth, paths)));
      const names = await page.evaluate(async () => {
        for (let fold; (fold = document.querySelector<HTMLElement>('.form-body details:not([open]) > summary'));) {
          fold.click();
          await new Promise((resolve) => setTimeout(resolve, 10));
        }
        await new Promise((resolve) => setTimeout(resolve, 50));
        return [...document.querySelectorAll('.form-body [name]')].map((each) => each.getAttribute('name'));
      });
      expect(paths.length).toBeGreaterThan(60);
      expect(paths.filter((path) => !names.includes(path))).toEqual([]);
    }

    await typeJson(page, builtInScenes.get('cup')!.replace(/\s*}\s*$/, ',\n}'));
    await page.keyboard.press('ArrowLeft');
    await page.keyboard.type('"sol');
    await page.getByRole('option', { name: 'solver' }).click();
    await page.keyboard.insertText('{ "accuracy": 0.3 }');
    expect(await field(page, 'solver.accuracy').inputValue()).toBe('0.3');
  });
});

describe('with WebGPU', () => {
  const open = useApp(WITH_WEBGPU, /^$/);

  it("marks a law's error at its line, and runs the mended law without asking, after a reload too", async () => {
    const page = await open(`view=edit&scene=cup&${BRIEF}&set=blank.material=johnson-cook&set=blank.material.law=null`);
    await page.locator('summary', { hasText: 'Your own law' }).click();
    await press(page, 'Add Your own law');
    await press(page, 'Edit the WGSL');
    await page.keyboard.insertText('\nconst mine = unknown;\n');
    await eventually(() => markedLines(page)).toEqual([2]);
    expect(await page.innerText('.editor-messages')).toMatch(/WGSL, line 2: .*unknown/);
    await page.keyboard.press('ControlOrMeta+z');
    await eventually(() => status(page)).toContain('Draft');
    expect(await code(page, 'WGSL').innerText()).not.toContain('unknown');

    await press(page, 'Run');
    await eventually(() => openScene(page)).toBe('cup-edited.json');
    await page.reload();
    await reach(page, 'completed');
    expect([await openScene(page), await fact(page, 'Punch travel')]).toEqual(['cup-edited.json', 3]);
  });
});
