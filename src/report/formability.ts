import { hillMatrix } from '../material/hill48.ts';
import type { Model } from '../model/model.ts';
import { FRAME_CELL, type FrameArrays } from '../results/frame.ts';
import type { InitialMesh, Strains } from '../results/strains.ts';
import type { Criterion } from '../scene/materialSchema.ts';
import { type FormingLimit, limitAt, type LimitPoints, limitPoints } from './limit.ts';
import type { Plot, Series } from './plot.ts';

/** The colours differ in lightness as well as in hue, so that colour-blind readers can tell them apart. */
export const ZONES = [
  { label: 'Crack', colour: '#c0282d' },
  { label: 'Risk of crack', colour: '#f5b81c' },
  { label: 'Safe', colour: '#2fa58a' },
  { label: 'Too little stretch', colour: '#c5c8cf' },
  { label: 'Wrinkling tendency', colour: '#5560d8' },
] as const;

/** Indices into `ZONES`. An element that was trimmed off is in none of them. */
export const ZONE = { crack: 0, risk: 1, safe: 2, slack: 3, wrinkling: 4, trimmed: 255 } as const;

/** Maps the number of each zone onto its colour. */
export const ZONE_SCALE = { low: 0, middle: (ZONES.length - 1) / 2, high: ZONES.length - 1, decimals: 0 };

/** There is a risk within this share of the limit's major strain. */
export const SAFETY_MARGIN = 0.2;
/** The thickness strain below which a panel is too little stretched to hold its shape. */
export const LEAST_THINNING = 0.02;
/** How far the minor strain must fall short of that of uniaxial tension, lest noise and elastic strain count. */
export const WRINKLING_STRAIN = 0.01;

/** The largest of r0, r45 and r90. It is 1 for a potential that is not quadratic: `formingLimitOf` knows better. */
function hillRValue(flow: Criterion): number {
  const [p11, p22, p12, , , coupling] = hillMatrix(flow);
  const [F, G, H] = [p22 + coupling, p11 + coupling, -coupling];
  return Math.max(H / G, H / F, p12 / (2 * (F + G)) - 0.5);
}

/** Minor over major strain in uniaxial tension. */
const uniaxialRatio = (rValue: number): number => -rValue / (1 + rValue);

/**
 * The `ZONE` of each element: the first of these that holds.
 * - Crack: removed, or on or above the limit curve.
 * - Risk: within `SAFETY_MARGIN` of it.
 * - Wrinkling tendency: narrower than uniaxial tension would leave it in any direction, so under compression.
 * - Too little stretch: thinned by less than `LEAST_THINNING`.
 * Without a curve, only removed elements are cracks and none is at risk.
 */
export function zonesOf(
  { scene }: Pick<Model, 'scene'>,
  { cells }: Pick<FrameArrays, 'cells'>,
  { major, minor }: Strains,
  limit?: FormingLimit,
): Uint8Array {
  const points = limitPoints(limit);
  const uniaxial = uniaxialRatio(limit?.rValue ?? hillRValue(scene.blank.material.flow));
  const zones = new Uint8Array(major.length);
  for (let element = 0; element < zones.length; element++) {
    const intact = cells[FRAME_CELL.stride * element + FRAME_CELL.intact];
    const used = points && intact === 1 ? major[element] / limitAt(points, minor[element]) : 0;
    if (intact < 0) zones[element] = ZONE.trimmed;
    else if (intact === 0 || used >= 1) zones[element] = ZONE.crack;
    else if (used >= 1 - SAFETY_MARGIN) zones[element] = ZONE.risk;
    else if (minor[element] < uniaxial * major[element] - WRINKLING_STRAIN) zones[element] = ZONE.wrinkling;
    else zones[element] = major[element] + minor[element] < LEAST_THINNING ? ZONE.slack : ZONE.safe;
  }
  return zones;
}

/** The share of each of `ZONES` in the area of the flat blank, leaving out what was trimmed off. */
export function zoneShares({ positions, quads, layers }: InitialMesh, zones: Uint8Array): number[] {
  const areas = ZONES.map(() => 0);
  const diagonal = (slot: number, axis: number): number =>
    positions[3 * quads[slot + 2] + axis] - positions[3 * quads[slot] + axis];
  zones.forEach((zone, element) => {
    if (zone === ZONE.trimmed) return;
    const slot = 4 * Math.floor(element / layers);
    areas[zone] += diagonal(slot, 0) * diagonal(slot + 1, 1) - diagonal(slot, 1) * diagonal(slot + 1, 0);
  });
  const whole = areas.reduce((sum, area) => sum + area);
  return areas.map((area) => area / (whole || 1));
}

function zoneDots({ major, minor }: Strains, zones: Uint8Array): Series[] {
  const counts = new Uint32Array(ZONE.trimmed + 1);
  for (let element = 0; element < zones.length; element++)
    if (major[element] >= minor[element]) counts[zones[element]]++;
  const dots = ZONES.map((zone, k) => ({ ...zone, x: new Float32Array(counts[k]), y: new Float32Array(counts[k]) }));
  counts.fill(0);
  for (let element = 0; element < zones.length; element++) {
    const zone = zones[element];
    if (zone === ZONE.trimmed || !(major[element] >= minor[element])) continue;
    dots[zone].x[counts[zone]] = minor[element];
    dots[zone].y[counts[zone]++] = major[element];
  }
  // Cracks come last, to be drawn on top.
  const order = [ZONE.slack, ZONE.wrinkling, ZONE.safe, ZONE.risk, ZONE.crack];
  return order.map((zone) => ({ ...dots[zone], style: 'dots' }));
}

/** The curve, continued to the minor strain `left`, and its margin. */
function limitLines(points: LimitPoints, left: number): Series[] {
  const before = [left, 0].filter((minor) => minor < points[0][0]);
  const x = [...before, ...points.map(([minor]) => minor)];
  const y = x.map((minor) => limitAt(points, minor));
  const margin = y.map((major) => (1 - SAFETY_MARGIN) * major);
  return [
    { label: 'Margin', x, y: margin, colour: ZONES[ZONE.risk].colour, style: 'dashed', unlisted: true },
    { label: 'Limit', x, y, colour: 'text', style: 'line' },
  ];
}

/**
 * The forming limit diagram. Take the `strains` of a named surface, which leave out removed elements. The axes move in
 * steps of 0.1, so that they keep still through most of a replay.
 */
export function limitDiagram(strains: Strains, zones: Uint8Array, limit?: FormingLimit): Plot {
  const points = limitPoints(limit);
  const dots = zoneDots(strains, zones);
  const [end, planeStrain] = points ? [points[points.length - 1], limitAt(points, 0)] : [[0, 0], 0];
  let [left, right, low, high] = [-planeStrain, end[0], 0, Math.max(1.5 * planeStrain, end[1])];
  for (const { x, y } of dots) {
    for (let i = 0; i < x.length; i++) {
      left = Math.min(left, x[i]);
      right = Math.max(right, x[i]);
      low = Math.min(low, y[i]);
      high = Math.max(high, y[i]);
    }
  }
  const beyond = (strain: number): number => Math.ceil(10 * strain + 0.1) / 10;
  const top = beyond(high);
  const isTorn = zones.some((zone, element) => zone === ZONE.crack && Number.isNaN(strains.major[element]));
  const guide = (label: string, ratio: number): Series => {
    return { label, x: [0, ratio * top], y: [0, top], colour: 'muted', style: 'line', guide: true };
  };
  return {
    title: 'Forming limit diagram',
    caption: [limit && ('points' in limit ? limit.source : limit.reason), isTorn && 'Torn elements are not shown.']
      .filter(Boolean)
      .join(' '),
    x: { label: 'Minor strain', unit: '', min: -beyond(-left), max: beyond(right) },
    y: { label: 'Major strain', unit: '', min: low < -0.005 ? low - 0.01 : -0.005, max: top },
    series: [
      guide('shear', -1),
      ...(limit?.rValue ? [guide('uniaxial', uniaxialRatio(limit.rValue))] : []),
      guide('biaxial', 1),
      ...dots,
      ...(points ? limitLines(points, -beyond(-left)) : []),
    ],
  };
}
