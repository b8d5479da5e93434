import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { materialJsonSchema, sceneJsonSchema } from '../../src/scene/jsonSchema.ts';
import { builtInMaterials, builtInScenes } from '../../src/scene/library.ts';
import { nominalFlowStress } from '../../src/scene/materialSchema.ts';
import { parseMaterial, parseScene } from '../../src/scene/parse.ts';
import { materialWarnings } from '../../src/scene/plausibility.ts';
import { CUP, cup } from './fixtures.ts';

const manual = readFileSync(new URL('../../docs/materials.md', import.meta.url), 'utf8');

test.each([...builtInMaterials])('the material %s is sound, sourced and in the manual', (name, text) => {
  const material = parseMaterial(text);
  expect(materialWarnings(material)).toEqual([]);
  expect(material.source).toBeTruthy();
  expect(name).toBe(name.toLowerCase());
  expect(manual).toContain(`| \`${name}\``);
});

test.each([
  ['if-steel', 152],
  ['drawing-steel', 154.31],
])('the inferred prestrain of %s gives its published yield stress', (name, yieldStress) => {
  expect(nominalFlowStress(parseMaterial(builtInMaterials.get(name)!).hardening, 0)).toBeCloseTo(yieldStress, 1);
});

test('every built-in scene, and the example in the manual, parses again to itself', () => {
  const [, example] = /```jsonc\n(.*?)```/s.exec(
    readFileSync(new URL('../../docs/scene.md', import.meta.url), 'utf8'),
  )!;
  for (const [file, text] of [...builtInScenes, ['scene.md', example]]) {
    const scene = parseScene(text, { file });
    expect(parseScene(JSON.stringify(scene))).toStrictEqual(scene);
  }
});

test('the JSON Schemas take scenes as written and as filled in, and flag mistakes', () => {
  const valid = (schema: object, value: unknown) => z.fromJSONSchema(schema).safeParse(value).success;
  const schema = sceneJsonSchema();
  expect(valid(schema, { ...JSON.parse(CUP), $schema: 'scene.schema.json' })).toBe(true);
  expect(valid(schema, cup('blank.material=steel', 'tools.die.translate=[0, 0]'))).toBe(true);
  expect(valid(schema, JSON.parse(CUP.replace('thickness', 'thicknes')))).toBe(false);
  expect(valid(schema, JSON.parse(CUP.replace('0.05', '-1')))).toBe(false);
  expect(valid(materialJsonSchema(), JSON.parse(builtInMaterials.get('dp1000')!))).toBe(true);
  expect(valid(materialJsonSchema(), { density: 7800 })).toBe(false);
});
