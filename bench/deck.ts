import { stretchedSheet } from '../src/bench/cases.ts';
import { nominalFlowStress, type Material } from '../src/scene/materialSchema.ts';

// The stretch case as a CalculiX deck: one layer of C3D8R bricks. Units: mm, N, s, tonne.

const { material, mesh } = stretchedSheet('shell');

/**
 * Hill's plastic strain over the plastic thinning, under equal strains along x and y: ½ √((F + G + 4H)/(FG + GH + HF)).
 * It is 1 for von Mises, CalculiX's criterion, whose hardening curve is scaled by it to do the same plastic work.
 */
export const HILL_OVER_MISES = equibiaxialFactor(material.yield);

function equibiaxialFactor(criterion: Material['yield']): number {
  if (!('r0' in criterion)) throw new Error('The stretch case needs a Hill48 material that is given by its r-values.');
  const H = criterion.r0 / (1 + criterion.r0);
  const [F, G] = [H / criterion.r90, 1 - H];
  return Math.sqrt((F + G + 4 * H) / (F * G + G * H + H * F)) / 2;
}

/** CalculiX reads at most 20 characters of a number. */
const line = (...values: number[]): string => values.map((value) => Number(value.toPrecision(10))).join(', ');

/** A sheet of `side` × `side` bricks, stretched at `rate` (1/s) for `duration` (s). It prints results at the end only. */
export function stretchDeck(side: number, rate: number, duration: number): string {
  const node = (i: number, j: number, level: number): number => 1 + i + (side + 1) * (j + (side + 1) * level);
  const [nodes, velocities, rim, bricks]: string[][] = [[], [], [], []];
  for (const level of [0, 1]) {
    for (let j = 0; j <= side; j++) {
      for (let i = 0; i <= side; i++) {
        const id = node(i, j, level);
        const place = [(i - side / 2) * mesh.size, (j - side / 2) * mesh.size];
        nodes.push(line(id, ...place, level - 0.5));
        velocities.push(...place.map((x, axis) => line(id, axis + 1, rate * x)));
        if (i % side === 0 || j % side === 0)
          rim.push(...place.map((x, axis) => line(id, axis + 1, axis + 1, rate * x)));
        if (level > 0 || i === side || j === side) continue;
        const faces = [0, 1].flatMap((k) => [
          node(i, j, k),
          node(i + 1, j, k),
          node(i + 1, j + 1, k),
          node(i, j + 1, k),
        ]);
        bricks.push(line(bricks.length + 1, ...faces));
      }
    }
  }
  const curve = Array.from({ length: 21 }, (_, k) => 0.1 * (k / 20) ** 2).map((strain) =>
    line(HILL_OVER_MISES * nominalFlowStress(material.hardening, HILL_OVER_MISES * strain), strain),
  );
  return [
    ['*NODE, NSET=NALL', ...nodes],
    ['*ELEMENT, TYPE=C3D8R, ELSET=EALL', ...bricks],
    ['*MATERIAL, NAME=STEEL'],
    ['*ELASTIC', line(material.elasticity.E, material.elasticity.nu)],
    ['*PLASTIC', ...curve],
    ['*DENSITY', line(material.density * 1e-12)],
    ['*SOLID SECTION, ELSET=EALL, MATERIAL=STEEL'],
    ['*AMPLITUDE, NAME=TIME', line(0, 0, 1, 1)],
    ['*INITIAL CONDITIONS, TYPE=VELOCITY', ...velocities],
    ['*STEP, NLGEOM, INC=100000'],
    ['*DYNAMIC, EXPLICIT', line(duration, duration)],
    ['*BOUNDARY, AMPLITUDE=TIME', ...rim],
    ['*EL PRINT, ELSET=EALL, FREQUENCY=100000', 'PEEQ'],
    ['*NODE FILE, FREQUENCY=100000', 'U'],
    ['*END STEP', ''],
  ]
    .flat()
    .join('\n');
}
