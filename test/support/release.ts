// What an analyst sees who takes a deck up and lets the part go: a linear elastic solution of K u = −f, where f holds
// the nodal forces of the deck's stresses. Stresses in equilibrium move nothing. The elements are the textbook's, flat
// Mindlin shells and hexahedra with one point in their plane, and share no code with the program's, which are others.
import { GAUSS, type Deck, type DeckElement } from './partDecks.ts';
import { apply, blend, cross, dot, sum, times, unit, type Vector } from './vectors.ts';

const XI = [-1, 1, 1, -1, -1, 1, 1, -1];
const ETA = [-1, -1, 1, 1, -1, -1, 1, 1];
const ZETA = [-1, -1, -1, -1, 1, 1, 1, 1];
const AXES = [[1, 0, 0], [0, 1, 0], [0, 0, 1]]; // prettier-ignore
const NONE = [0, 0, 0];
/** The share of an element's stiffness that holds its hourglass modes and a shell's drilling. */
const STABILISER = 0.002;

export interface Elasticity {
  E: number;
  nu: number;
}

/** A strain as a row over an element's freedoms, with its stiffness, and the force that the deck's stress puts on it. */
interface Spring {
  row: Vector;
  stiffness: number;
  force?: number;
}

/** Flanagan and Belytschko's (1981) hourglass vector of a pattern, which no linear field strains. */
const hourglass = (pattern: Vector, corners: Vector[], gradients: Vector[]) =>
  gradients.map((gradient, k) => pattern[k] - dot(blend(corners, pattern), gradient));

/** Springs for the strains ε(a, b) = ½ (a·∇u·b + b·∇u·a) between some axes, with the energy ½ λ (tr ε)² + μ ε:ε. */
function hooke(
  axes: Vector[],
  derivative: (a: Vector, b: Vector) => Vector,
  [lambda, mu]: Vector,
  resultant: (a: Vector, b: Vector) => number,
): Spring[] {
  const components = axes.flatMap((a) =>
    axes.map((b) => ({
      row: blend([derivative(a, b), derivative(b, a)], [0.5, 0.5]),
      stiffness: 2 * mu,
      force: resultant(a, b),
    })),
  );
  return [...components, { row: sum(...axes.map((a) => derivative(a, a))), stiffness: lambda }];
}

function solidSprings(corners: Vector[], { points }: DeckElement, { E, nu }: Elasticity): Spring[] {
  const [xi, eta, zeta] = [XI, ETA, ZETA].map((signs) => times(blend(corners, signs), 1 / 8));
  const volume = 8 * dot(cross(xi, eta), zeta);
  const duals = [cross(eta, zeta), cross(zeta, xi), cross(xi, eta)];
  const gradients = corners.map((_, k) => times(blend(duals, [XI[k], ETA[k], ZETA[k]]), 1 / volume));
  const moduli = times([nu / (1 - 2 * nu), 0.5], (volume * E) / (1 + nu));
  const patterns = [[XI, ETA], [ETA, ZETA], [ZETA, XI], [XI, ETA, ZETA]]; // prettier-ignore
  return [
    ...hooke(
      AXES,
      (a, b) => gradients.flatMap((gradient) => [...times(a, dot(gradient, b)), ...NONE]),
      moduli,
      (a, b) => volume * dot(a, apply(points[0].stress, b)),
    ),
    ...patterns.flatMap((factors) => {
      const shape = hourglass(
        factors.reduce((a, b) => a.map((sign, k) => sign * b[k])),
        corners,
        gradients,
      );
      const stiffness = (STABILISER * E * volume) / (64 * dot(xi, xi));
      return AXES.map((axis) => ({ row: shape.flatMap((share) => [...times(axis, share), ...NONE]), stiffness }));
    }),
  ];
}

function shellSprings(corners: Vector[], { points, thickness: t }: DeckElement, { E, nu }: Elasticity): Spring[] {
  const [xi, eta] = [XI, ETA].map((signs) => times(blend(corners, signs), 1 / 4));
  const [normal, area] = [unit(cross(xi, eta)), 4 * Math.hypot(...cross(xi, eta))];
  const duals = [cross(eta, normal), cross(normal, xi)];
  const gradients = corners.map((_, k) => times(blend(duals, [XI[k], ETA[k]]), 1 / area));
  const axes = [unit(xi), cross(normal, unit(xi))];
  const [lambda, mu] = times([nu / (1 - nu), 0.5], (area * t * E) / (1 + nu));
  const integral = (power: number) => (a: Vector, b: Vector) =>
    dot(
      points.map(({ stress, place }) => dot(a, apply(stress, b)) * ((place * t) / 2) ** power),
      GAUSS[points.length].map(([, weight]) => (area * t * weight) / 2),
    );
  // A rotation θ moves the normal by θ × n, and a·(θ × n) = θ·(n × a).
  const stretch = (a: Vector, b: Vector) => gradients.flatMap((gradient) => [...times(a, dot(gradient, b)), ...NONE]);
  const bend = (a: Vector, b: Vector) =>
    gradients.flatMap((gradient) => [...NONE, ...times(cross(normal, a), dot(gradient, b))]);
  const turn = (about: Vector) => corners.flatMap(() => [...NONE, ...times(about, 1 / 4)]);
  const spin = blend([stretch(axes[1], axes[0]), stretch(axes[0], axes[1])], [0.5, -0.5]);
  const shape = hourglass([1, -1, 1, -1], corners, gradients);
  return [
    ...hooke(axes, stretch, [lambda, mu], integral(0)),
    ...hooke(axes, bend, times([lambda, mu], (t * t) / 12), integral(1)),
    ...axes.map((a) => ({
      row: sum(stretch(normal, a), turn(cross(normal, a))),
      stiffness: (5 / 6) * mu,
      force: integral(0)(normal, a),
    })),
    { row: sum(turn(normal), times(spin, -1)), stiffness: STABILISER * mu },
    ...AXES.flatMap((axis) => [
      { row: shape.flatMap((share) => [...times(axis, share), ...NONE]), stiffness: (STABILISER * E * t) / 4 },
      { row: shape.flatMap((share) => [...NONE, ...times(axis, share)]), stiffness: (STABILISER * E * t ** 3) / 4 },
    ]),
  ];
}

function inner(a: Float64Array, b: Float64Array) {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

function add(to: Float64Array, vector: Float64Array, factor: number) {
  for (let i = 0; i < to.length; i++) to[i] += factor * vector[i];
}

/** Takes the rigid motions out of a displacement, or what would cause them out of a load, in place. */
function withoutRigidMotion(nodes: Vector[], turns: boolean) {
  const modes: Float64Array[] = [];
  const strip = (vector: Float64Array) => {
    for (const mode of modes) add(vector, mode, -inner(mode, vector) / inner(mode, mode));
    return vector;
  };
  const keep = (motion: (node: Vector) => Vector) => modes.push(strip(Float64Array.from(nodes.flatMap(motion))));
  for (const axis of AXES) keep(() => [...axis, ...NONE]);
  for (const axis of AXES) keep((node) => [...cross(axis, node), ...(turns ? axis : NONE)]);
  return strip;
}

/** The furthest that a node moves, mm. */
export function release({ nodes, elements }: Deck, elasticity: Elasticity): number {
  const shells = elements[0].nodes.length === 4;
  const load = Array<number>(6 * nodes.length).fill(0);
  const rows = load.map(() => new Map<number, number>());
  for (const element of elements) {
    const freedoms = element.nodes.flatMap((node) => [0, 1, 2, 3, 4, 5].map((k) => 6 * node + k));
    const corners = element.nodes.map((node) => nodes[node]);
    const springs = (shells ? shellSprings : solidSprings)(corners, element, elasticity);
    freedoms.forEach((freedom, i) => {
      const acting = springs.filter(({ row }) => row[i] !== 0);
      for (const { row, force = 0 } of acting) load[freedom] -= row[i] * force;
      freedoms.forEach((other, j) => {
        const entry = acting.reduce((total, { row, stiffness }) => total + stiffness * row[i] * row[j], 0);
        if (entry !== 0) rows[freedom].set(other, (rows[freedom].get(other) ?? 0) + entry);
      });
    });
  }
  const matrix = rows.map((row) => [Int32Array.from(row.keys()), Float64Array.from(row.values())] as const);
  const stiffness = (u: Float64Array) =>
    u.map((_, freedom) => {
      const [columns, entries] = matrix[freedom];
      let total = 0;
      for (let k = 0; k < columns.length; k++) total += entries[k] * u[columns[k]];
      return total;
    });

  // Conjugate gradients.
  const strip = withoutRigidMotion(nodes, shells);
  const [u, residual] = [new Float64Array(load.length), strip(Float64Array.from(load))];
  const goal = 1e-8 * inner(residual, residual);
  for (let [direction, iteration] = [residual.slice(), 0]; inner(residual, residual) > goal; iteration++) {
    if (iteration > 20_000) throw new Error('the release does not converge');
    const [before, force] = [inner(residual, residual), strip(stiffness(direction))];
    const step = before / inner(direction, force);
    add(u, direction, step);
    add(residual, force, -step);
    const kept = inner(residual, residual) / before;
    direction = direction.map((value, i) => residual[i] + kept * value);
  }
  return Math.max(...nodes.map((_, node) => Math.hypot(...u.subarray(6 * node, 6 * node + 3))));
}
