import { range } from '../../layout/wgsl.ts';
import type { Law } from '../../material/law.ts';
import { biaxial, Probe } from './probe.ts';
import { RADIANS, turned, type State } from './state.ts';
import { tabulate, type Table } from './table.ts';

/** Degrees between the rays of a locus, and between tensile directions. */
const RAY_STEP = 3;
const ANGLE_STEP = 5;
const AXES = [biaxial(1, 0), biaxial(0, 1)];

/** The closed section of the yield surface with the plane of σ11 and σ22. It has no rows if the surface has left it. */
export function locusOf(law: Law, state: State): Table {
  const probe = new Probe(law, state);
  const inside = probe.interior();
  // Rays from the middle of two chords fall evenly on a surface that has moved.
  const centre =
    inside &&
    AXES.reduce((from, axis) => {
      const [ahead, behind] = [axis, axis.map((x) => -x)].map((ray) => probe.yieldPoint(from, ray));
      return ahead.map((value, i) => (value + behind[i]) / 2);
    }, inside);
  const rays = range(360 / RAY_STEP + 1).map((i) => ((i * RAY_STEP) % 360) * RADIANS);
  const points = centre ? rays.map((ray) => probe.yieldPoint(centre, biaxial(Math.cos(ray), Math.sin(ray)))) : [];
  return tabulate(points, [
    ['stress11', 'MPa', (stress) => stress[0]],
    ['stress22', 'MPa', (stress) => stress[1]],
  ]);
}

/** What tensile and compressive specimens cut from the state would show at first yield, from 0° to 180°. */
export function directionsOf(law: Law, state: State): Table {
  const probe = new Probe(law, state);
  const rows = range(180 / ANGLE_STEP + 1).map((i) => {
    const angle = i * ANGLE_STEP;
    const axis = state.rolling + angle * RADIANS;
    const [pull, push] = [1, -1].map((sign) => turned(biaxial(sign, 0), -axis, 1));
    const inside = probe.interior([pull]);
    if (!inside) return { angle, tension: NaN, compression: NaN, rValue: NaN };
    const yielding = probe.yieldPoint(inside, pull);
    const [length, width] = turned(probe.flow(yielding, pull), axis, 2);
    return {
      angle,
      tension: turned(yielding, axis, 1)[0],
      compression: -turned(probe.yieldPoint(inside, push), axis, 1)[0],
      rValue: -width / (length + width),
    };
  });
  return tabulate(rows, [
    ['angle', '°', (row) => row.angle],
    ['tension', 'MPa', (row) => row.tension],
    ['compression', 'MPa', (row) => row.compression],
    ['rValue', '', (row) => row.rValue],
  ]);
}
