import { estimateElements } from '../geometry/blank.ts';
import { formatLength } from '../geometry/plane.ts';
import { InputError } from '../scene/errors.ts';
import type { Scene } from '../scene/schema.ts';

export const MAX_ELEMENTS = 4_000_000;

/** The number of elements that the scene will have, roughly, found without meshing. Refuses more than `limit`. */
export function requireElementLimit(scene: Scene, limit = MAX_ELEMENTS, whose = 'the limit is'): number {
  const { size, element, layers, refine } = scene.blank.mesh;
  const elements = estimateElements(scene.blank) * (element === 'solid' ? layers : 1);
  if (elements <= limit) return elements;
  const enough = 1.05 * size * Math.sqrt(elements / limit);
  const count = (value: number): string => Number(value.toPrecision(3)).toLocaleString('en');
  throw new InputError(
    `blank.mesh.size is ${formatLength(size)}, which makes about ${count(elements)} elements, and ${whose} ${count(limit)}; ` +
      `use a size of ${enough.toPrecision(2)} mm or more${refine.length > 0 ? ', and larger sizes in blank.mesh.refine' : ''}.`,
  );
}
