import {
  along,
  type Axes,
  cross3,
  normalised,
  ORIGIN,
  pointAt,
  scaled,
  unturned,
  type Vector3,
} from '../geometry/space.ts';
import { turnedTensor } from '../geometry/turnedTensor.ts';
import { TENSOR_SIZE } from '../material/tensor.ts';
import { trueStress } from '../material/trueStress.ts';
import type { Sheet } from '../model/model.ts';
import { thicknessRule } from '../model/quadrature.ts';
import { recordsFor, SECTION, type State } from '../model/records.ts';
import { SHEAR_FACTOR } from '../model/stability.ts';

/** What another solver needs to take a part up: the state of each element's Gauss points, from its lower face up. */
export interface PointStresses {
  /** Points of one element: a shell's thickness points, or the one point of a solid. */
  readonly count: number;
  /** The true stress of each point, MPa: xx, yy, zz, xy, yz, zx. */
  readonly stress: Float32Array;
  readonly plasticStrain: Float32Array;
  /** x, y, z of each element's rolling direction, a unit vector in its plane. */
  readonly rolling: Float32Array;
}

/** ∂x/∂ξ and ∂x/∂η at the centre of an element's mid-surface. */
function baseVectors(
  { law, quads, layers, levels }: Sheet,
  nodes: Float64Array,
  size: number,
  element: number,
): Vector3[] {
  const corner = (k: number): Vector3 => {
    const lower = quads[4 * Math.floor(element / layers) + k] * levels + (element % layers);
    const [below, above] = [lower, lower + Number(law.solid)].map((node) => pointAt(nodes.subarray(size * node), 0));
    return scaled(along(below, above, 1), 0.5);
  };
  const [rising, falling] = [along(corner(2), corner(0), -1), along(corner(1), corner(3), -1)];
  return [1, -1].map((sign) => scaled(along(rising, falling, sign), 0.25));
}

/** The state's stresses in the axes of the blank's frame. Removed elements have none. */
export function pointStresses(sheet: Sheet, state: State): PointStresses {
  const { law, elementCount, layerPoints } = sheet;
  const { node, section } = recordsFor(law);
  const stress = new Float32Array(TENSOR_SIZE * elementCount * layerPoints);
  const plasticStrain = new Float32Array(elementCount * layerPoints);
  const rolling = new Float32Array(3 * elementCount);
  const thicknesses = new Float64Array(elementCount);
  const positions = state.nodes.subarray(node.at.position);
  const local = new Float64Array(TENSOR_SIZE);

  for (let element = 0, at = 0; element < elementCount; element++, at += section.size) {
    if (!(state.sections[at + section.at.thickness] > 0)) continue;
    thicknesses[element] = state.sections[at + section.at.thickness];
    // The material axes, as `shellShape` finds them.
    const [xi, eta] = baseVectors(sheet, positions, node.size, element);
    const [edge, normal] = [normalised(xi), normalised(cross3(xi, eta))];
    const angle = 2 * Math.atan(state.sections[at + section.at.axis]);
    const first = along(scaled(edge, Math.cos(angle)), cross3(normal, edge), Math.sin(angle));
    const axes = [first, cross3(normal, first), normal] as const;
    rolling.set(first, 3 * element);
    const shear = law.solid ? ORIGIN : shearAngles(axes, xi, eta, state.sections.subarray(at + SECTION.at.shear));

    for (let point = element * layerPoints; point < (element + 1) * layerPoints; point++) {
      const integrity = trueStress(law, state.points, point * law.point.size, local);
      // A shell's transverse shear is elastic, and no part of its points' state.
      const [s31, s23] = scaled(shear, SHEAR_FACTOR * law.shear * integrity);
      const tensor = [local[0], local[1], local[5], local[2], local[3] + s23, local[4] + s31];
      stress.set(turnedTensor(axes, tensor), TENSOR_SIZE * point);
      plasticStrain[point] = state.points[point * law.point.size + law.point.at.plasticStrain];
    }
  }
  const points = { count: layerPoints, stress, plasticStrain, rolling };
  return law.solid ? atCentres(sheet, points, thicknesses) : points;
}

/** γ31 and γ23 from the covariant strains along ξ and η. */
function shearAngles(axes: Axes, xi: Vector3, eta: Vector3, [alongXi, alongEta]: Float64Array): Vector3 {
  const across = along(scaled(eta, alongXi), xi, -alongEta);
  return unturned(axes, scaled(cross3(across, axes[2]), 1 / Math.hypot(...cross3(xi, eta))));
}

/**
 * One point for each solid, as Abaqus takes no more. The mean of its two would drop the moment that they carry between
 * them, and the part would spring anew. So a stress linear in height gives that moment back to the stack.
 */
function atCentres({ layers, elementCount }: Sheet, points: PointStresses, thicknesses: Float64Array): PointStresses {
  const stress = new Float32Array(TENSOR_SIZE * elementCount);
  const lever = thicknessRule(2).heights[1];
  for (let first = 0; first < elementCount; first += layers) {
    const stack = Array.from(thicknesses.subarray(first, first + layers));
    const total = stack.reduce((sum, thickness) => sum + thickness);
    let top = -total / 2;
    const heights = stack.map((thickness) => (top += thickness) - thickness / 2);
    const inertia = stack.reduce((sum, thickness, layer) => sum + thickness * heights[layer] ** 2, 0);
    for (let i = 0; i < TENSOR_SIZE; i++) {
      const at = (layer: number, k: number): number => points.stress[TENSOR_SIZE * (2 * (first + layer) + k) + i];
      const moment = stack.reduce((sum, h, layer) => sum + (h * h * lever * (at(layer, 1) - at(layer, 0))) / 2, 0);
      heights.forEach((height, layer) => {
        const bending = inertia > 0 ? (moment * height) / inertia : 0;
        stress[TENSOR_SIZE * (first + layer) + i] = (at(layer, 0) + at(layer, 1)) / 2 + bending;
      });
    }
  }
  const plasticStrain = new Float32Array(elementCount).map((_, element) =>
    Math.max(points.plasticStrain[2 * element], points.plasticStrain[2 * element + 1]),
  );
  return { ...points, count: 1, stress, plasticStrain };
}
