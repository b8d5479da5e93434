import { Reduced } from '../tensor.ts';
import { contract } from './algebra.ts';
import { equivalentStress, Norm, type Shape } from './norms.ts';

/** Directions spread over the plane stresses or over all deviators: a Kronecker sequence, kept inside the unit ball. */
function directions(solid: boolean): Reduced[] {
  const strides = [2, 3, 5, 7, 11].map((prime, i) => (solid || i < 3 ? Math.sqrt(prime) : 0));
  const found: Reduced[] = [];
  for (let n = 1; found.length < (solid ? 3000 : 1000); n++) {
    const x = strides.map((stride) => stride && 2 * ((n * stride) % 1) - 1);
    if (Math.hypot(...x) > 1) continue;
    const [mean, half, c12, c23, c31] = x;
    const [c11, c22] = [Math.sqrt(3) * mean + half, Math.sqrt(3) * mean - half];
    found.push(Object.assign(new Reduced(), { c11, c22, c12, c23, c31 }));
  }
  return found;
}

/** By sampling. A norm is convex if it lies above each of its tangent planes: ‖b‖ ≥ n(a):b for all a and b. */
export function flawOf(shape: Shape, solid: boolean): 'positive' | 'convex' | undefined {
  const stresses = directions(solid);
  const norms = stresses.map((z) => {
    const norm = new Norm();
    equivalentStress(shape, z, norm);
    return norm;
  });
  if (!norms.every(({ value }) => value > 0)) return 'positive';
  const supports = ({ normal }: Norm): boolean =>
    stresses.every((z, i) => contract(normal, z) <= 1.000001 * norms[i].value);
  return norms.every(supports) ? undefined : 'convex';
}
