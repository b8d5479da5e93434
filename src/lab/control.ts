import { range } from '../layout/wgsl.ts';
import type { Law } from '../material/law.ts';
import { TENSOR_SIZE } from '../material/tensor.ts';
import { eliminate } from '../math/eliminate.ts';

/** Tensor components in the loading axes: 1 along the load, 2 across it in the sheet, 3 through the thickness. */
const COMPONENTS = ['11', '22', '12', '23', '31', '33'] as const;
export type Component = (typeof COMPONENTS)[number];

/** A weighted sum of components. */
export type Weights = Partial<Record<Component, number>>;

/** A sum of strains that is prescribed, or a sum of stresses that stays zero. */
export type Condition = { readonly strain: Weights } | { readonly stress: Weights };

/**
 * One condition for each strain component: three in plane stress, six in a solid. The first is the strain that drives
 * the point, and the others are held at zero.
 */
export type Path = readonly [{ readonly strain: Weights }, ...Condition[]];

/**
 * A path solved for the elastic material, in the material's axes. A step's strain is its share of `direction` plus some
 * of each mode, so the strain conditions hold whatever the law does. The matrices are 6 × 6, column after column.
 */
export interface Control {
  /** The strain that meets the conditions for a unit of driving strain. */
  readonly direction: Float64Array;
  /** Turns a stress into the residual of each condition: its sum of stresses over E, or 0 for a strain condition. */
  readonly sensors: Float64Array;
  /** For each condition, the strain that takes a unit off its residual and leaves the other conditions alone. */
  readonly modes: Float64Array;
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** The factors on a tensor's components in the material's axes that give the sum, for loading at `angle` degrees. */
export function inMaterialAxes(weights: Weights, angle: number, tensor: 'strain' | 'stress'): Float64Array {
  const radians = ((angle % 360) * Math.PI) / 180;
  const [cos, sin] = [Math.cos(radians), Math.sin(radians)];
  const axes = [
    [cos, sin, 0],
    [-sin, cos, 0],
    [0, 0, 1],
  ];
  const indices = (component: string): [number, number] => [Number(component[0]) - 1, Number(component[1]) - 1];
  return Float64Array.from(COMPONENTS.map(indices), ([i, j]) => {
    let sum = 0;
    for (const [component, weight] of Object.entries(weights)) {
      const [u, v] = indices(component).map((index) => axes[index]);
      sum += weight * (u[i] * v[j] + u[j] * v[i]);
    }
    // A shear stress stands for two entries of the tensor; an engineering shear strain is already their sum.
    return i !== j && tensor === 'stress' ? sum : sum / 2;
  });
}

/** The stress of a purely elastic strain. */
function elasticStress({ solid, lame, plate, poisson, shear }: Law, strain: Float64Array): Float64Array {
  const pressure = (solid ? lame : poisson * plate) * (strain[0] + strain[1] + strain[5]);
  return strain.map((value, i) => (i >= 2 && i <= 4 ? shear * value : pressure + 2 * shear * value));
}

export function createControl(law: Law, path: Path, angle: number): Control {
  const size = law.solid ? TENSOR_SIZE : 3;
  if (path.length !== size) throw new Error(`the path has ${path.length} conditions for ${size} strain components`);
  const sensors = new Float64Array(TENSOR_SIZE * TENSOR_SIZE);
  const rows = path.map((condition, k) => {
    const unit = range(size).map((column) => Number(column === k));
    if ('strain' in condition) return [...inMaterialAxes(condition.strain, angle, 'strain').subarray(0, size), ...unit];
    const sensor = inMaterialAxes(condition.stress, angle, 'stress').map((weight) => weight / law.young);
    sensor.forEach((weight, component) => (sensors[TENSOR_SIZE * component + k] = weight));
    // Elasticity is symmetric, so this row turns a strain into the condition's residual.
    return [...elasticStress(law, sensor).subarray(0, size), ...unit];
  });
  if (!eliminate(rows)) throw new Error('the conditions of the path do not determine the strain');
  const inverse = (column: number): number[] => range(TENSOR_SIZE).map((i) => rows[i]?.[size + column] ?? 0);
  return {
    direction: Float64Array.from(inverse(0)),
    sensors,
    modes: Float64Array.from(range(TENSOR_SIZE).flatMap(inverse), (strain) => -strain),
  };
}
