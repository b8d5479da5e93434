import { InputError } from '../scene/errors.ts';
import { parseScene } from '../scene/parse.ts';
import type { Scene } from '../scene/schema.ts';

export const DAMAGE_MODELS = ['local', 'micromorphic'] as const;
export type DamageModel = (typeof DAMAGE_MODELS)[number];

/** As many as there are colours that everyone can tell apart. */
const MAX_SIZES = 6;

/** One run of a study. */
export interface Case {
  readonly model: DamageModel;
  /** The element size, mm. */
  readonly size: number;
  readonly scene: Scene;
}

export interface StudySettings {
  /** Element sizes in mm, in any order. */
  readonly sizes?: readonly number[];
  /** mm, of the plastic-strain field that a material without fields is given. */
  readonly length?: number;
}

export const defaultSizes = ({ blank: { mesh } }: Scene): number[] => [2 * mesh.size, mesh.size, mesh.size / 2];

export const hasFields = ({ blank }: Scene): boolean => Object.keys(blank.material.micromorphic ?? {}).length > 0;

export const caseName = ({ model, size }: Case): string => `${model}, ${size} mm`;

function parseMillimetres(text: string, what: string): number {
  const value = Number(text);
  if (value > 0 && Number.isFinite(value)) return value;
  throw new InputError(`"${text}" is no ${what}; give a positive number of mm, such as 0.5.`);
}

/** Reads a list such as "1, 0.5, 0.25". */
export const parseSizes = (text: string): number[] =>
  (text.match(/[^\s,]+/g) ?? []).map((word) => parseMillimetres(word, 'element size'));

export const parseLength = (text: string): number => parseMillimetres(text, 'micromorphic length');

/**
 * The cases in the order in which they run: coarse to fine, so that the cheap answers come first. Throws `InputError`,
 * whose message calls the place where the user gives a length `lengthControl`.
 */
export function planStudy(scene: Scene, settings: StudySettings, lengthControl: string): Case[] {
  const { file } = scene.blank.mesh;
  if (file !== undefined) {
    throw new InputError(
      `The blank is the mesh in ${file}, whose element size is fixed. A mesh study needs a blank.outline to mesh.`,
    );
  }
  const { sizes = defaultSizes(scene), length } = settings;
  const changes: Record<DamageModel, string[]> = {
    local: ['blank.material.micromorphic=null'],
    micromorphic: fieldOverrides(scene, length, lengthControl),
  };
  if (sizes.length < 2 || sizes.length > MAX_SIZES) {
    throw new InputError(`A mesh study takes 2 to ${MAX_SIZES} element sizes, not ${sizes.length}.`);
  }
  const repeated = sizes.find((size, k) => sizes.indexOf(size) < k);
  if (repeated !== undefined) throw new InputError(`The element size ${repeated} is given twice.`);

  return sizes
    .toSorted((a, b) => b - a)
    .flatMap((size) =>
      DAMAGE_MODELS.map((model) => {
        const set = [...sizeOverrides(scene, size), ...changes[model]];
        return { model, size, scene: parseScene(scene, { set }) };
      }),
    );
}

/** Refined regions keep their share of the element size, or the study would not change the mesh where it matters. */
function sizeOverrides({ blank: { mesh } }: Scene, size: number): string[] {
  const regions = mesh.refine.map((region, i) => `blank.mesh.refine.${i}.size=${(region.size * size) / mesh.size}`);
  return [`blank.mesh.size=${size}`, ...regions];
}

function fieldOverrides(scene: Scene, length: number | undefined, lengthControl: string): string[] {
  const { name, damage, law } = scene.blank.material;
  const material = name ? `The material "${name}"` : 'The material';
  if (law)
    throw new InputError(`${material} has a law of its own, which cannot take the fields that a study compares.`);
  if (!damage) {
    throw new InputError(
      `${material} has no damage law, so it cannot crack. A mesh study needs blank.material.damage.`,
    );
  }
  if (hasFields(scene)) {
    if (length === undefined) return [];
    throw new InputError(
      `${material} has micromorphic fields with lengths of their own. Leave out ${lengthControl}, or change them ` +
        'under blank.material.micromorphic.',
    );
  }
  if (length === undefined) {
    throw new InputError(
      `${material} has no micromorphic field, so the study adds one on plastic strain. Give its length in mm with ` +
        `${lengthControl}: it sets the width of the band in which the sheet fails.`,
    );
  }
  return [`blank.material.micromorphic.plasticStrain.length=${length}`];
}
