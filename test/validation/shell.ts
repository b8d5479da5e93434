import { CONSTRAINT } from '../../src/model/records.ts';
import type { Gpu } from '../../src/solver/gpu/device.ts';
import { CLAMPED, elastic, gridOf, settle, sheetOf, type NodeSpec, type Triple } from '../support/rig.ts';
import { near, readings, within, type Case } from './cases.ts';

// Sze, Liu and Lo (2004), and MacNeal and Harder (1985) for the twisted beam.

function cantilever(length: number, columns: number, tip: Partial<NodeSpec>, period: number) {
  const grid = gridOf(columns, 1, (u, v) => ({
    position: [length * u, v, 0],
    constraint: u === 0 ? CLAMPED : 0,
    ...(u === 1 && tip),
  }));
  return async (gpu?: Gpu) => (await settle(sheetOf(...grid, 0.1, elastic(1.2e6, 0)), period, gpu))(columns);
}

const endShear = (share: number, u: number, w: number) =>
  readings(`Cantilever, 16 × 1, end shear × ${share}`, cantilever(10, 16, { force: [0, 0, 2 * share] }, 12_000), [
    ['−u', (tip) => -tip[0], within(u, 2)],
    ['w', (tip) => tip[2], within(w, 2)],
  ]);

const endMoment = (share: number, w: number) =>
  readings(
    `Cantilever, 32 × 1, end moment × ${share}`,
    cantilever(12, 32, { moment: [0, (-share * 25 * Math.PI) / 3, 0] }, 26_000),
    [
      ['−u', (tip) => -tip[0], within(12, 2)],
      ['w', (tip) => tip[2], w ? within(w, 2) : near(0, 0.24)],
    ],
  );

function hemisphere(share: number, outwards: number, inwards: number) {
  const divisions = 24;
  const { HOLD_X, HOLD_Y, TURN_X, TURN_Y } = CONSTRAINT;
  const grid = gridOf(divisions, divisions, (u, v) => {
    const [longitude, latitude] = [(u * Math.PI) / 2, (v * 72 * Math.PI) / 180];
    const ring = Math.cos(latitude);
    const director: Triple = [ring * Math.cos(longitude), ring * Math.sin(longitude), Math.sin(latitude)];
    const force = v === 0 ? 200 * share : 0;
    return {
      position: director.map((x) => 10 * x) as Triple,
      director,
      constraint: u === 0 ? HOLD_Y | TURN_Y : u === 1 ? HOLD_X | TURN_X : 0,
      force: [u === 0 ? force : 0, u === 1 ? -force : 0, 0],
    };
  });
  const run = (gpu?: Gpu) => settle(sheetOf(...grid, 0.04, elastic(6.825e7, 0.3)), 40_000, gpu);
  return readings(`Hemisphere, 24 × 24, load × ${share}`, run, [
    ['outwards', (moved) => moved(0)[0], within(outwards, 2)],
    ['inwards', (moved) => -moved(divisions)[1], within(inwards, 2)],
  ]);
}

function twistedBeam(name: string, axis: number, deflection: number) {
  const [columns, rows, length, width] = [24, 4, 12, 1.1];
  const grid = gridOf(columns, rows, (u, v) => {
    const [angle, y] = [(u * Math.PI) / 2, width * (v - 0.5)];
    const normal = [(-y * Math.PI) / 2 / length, -Math.sin(angle), Math.cos(angle)];
    const share = u < 1 ? 0 : v % 1 === 0 ? 0.5 / rows : 1 / rows;
    return {
      position: [length * u, y * Math.cos(angle), y * Math.sin(angle)],
      director: normal.map((x) => x / Math.hypot(...normal)) as Triple,
      constraint: u === 0 ? CLAMPED : 0,
      force: [0, axis === 1 ? share : 0, axis === 2 ? share : 0],
    };
  });
  const run = (gpu?: Gpu) => settle(sheetOf(...grid, 0.32, elastic(29e6, 0.22)), 11_000, gpu);
  const tip = (rows / 2) * (columns + 1) + columns;
  return readings('Twisted beam, 24 × 4', run, [[name, (moved) => moved(tip)[axis], within(deflection, 2)]]);
}

export const beamCases: Case[] = [
  ...endShear(0.5, 1.604, 4.933),
  ...endShear(1, 3.286, 6.698),
  ...endMoment(0.5, 7.639),
  ...endMoment(1, 0),
  ...twistedBeam('in plane', 2, 5.424e-3),
  ...twistedBeam('out of plane', 1, 1.754e-3),
];

export const hemisphereCases: Case[] = [...hemisphere(0.5, 3.406, 5.902), ...hemisphere(1, 4.067, 8.178)];
