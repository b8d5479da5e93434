import type { Model } from '../model/model.ts';
import { isTilted } from '../results/placed.ts';
import { PALETTE, type Plot } from './plot.ts';
import type { Section, SectionPoint } from './section.ts';

type Pair = readonly [x: number, y: number];

/** The coordinates of a series, with a gap between pieces. */
function joined(pieces: readonly (readonly Pair[])[]): { x: number[]; y: number[] } {
  const pairs = pieces.flatMap((piece, k): readonly Pair[] => (k > 0 ? [[NaN, NaN], ...piece] : piece));
  return { x: pairs.map(([x]) => x), y: pairs.map(([, y]) => y) };
}

/** Along the upper face and back along the lower, each half a thickness from the mid-surface. */
function outline(piece: readonly SectionPoint[]): Pair[] {
  // Every second point is on an element's edge, where the mid-surface turns.
  const corners = piece.filter((_, k) => k % 2 === 0);
  const face = (side: number): Pair[] =>
    corners.map(({ along, height, thickness }, k) => {
      const [before, after] = [corners[Math.max(k - 1, 0)], corners[Math.min(k + 1, corners.length - 1)]];
      const slope = Math.atan2(after.height - before.height, after.along - before.along);
      return [along - side * thickness * Math.sin(slope), height + side * thickness * Math.cos(slope)];
    });
  return [...face(0.5), ...face(-0.5).reverse()];
}

/** A section's shape to scale, and its thickness against arc length. Both ring its thinnest point. */
export function sectionPlots(
  sheet: Pick<Model, 'thickness' | 'placement'>,
  section: Section,
): { profile: Plot; thickness: Plot } {
  const points = section.flat();
  const thinnest = points
    .slice(0, 1)
    .map((first) => points.reduce((a, b) => (b.thickness < a.thickness ? b : a), first));
  // Room for the labels, which also keeps an even sheet from being magnified down to its rounding.
  const [lowest, room] = [thinnest.at(0)?.thickness ?? sheet.thickness, 0.04 * sheet.thickness];
  const caption = points.length > 0 ? undefined : 'The plane misses the part.';
  const drawn = { label: 'Sheet', colour: PALETTE[0], unlisted: true };
  const thicknesses = section.map((piece) => piece.map(({ distance, thickness }): Pair => [distance, thickness]));
  return {
    profile: {
      title: 'Section',
      caption,
      x: { label: 'Along the cut', unit: 'mm' },
      y: { label: isTilted(sheet.placement) ? "Along the blank's normal" : 'z', unit: 'mm' },
      equalScales: true,
      series: [{ ...drawn, ...joined(section.map(outline)), style: 'area' }],
      marks: thinnest.map(({ along, height }) => ({ x: along, y: height })),
    },
    thickness: {
      title: 'Thickness along the section',
      caption,
      x: { label: 'Arc length', unit: 'mm', min: 0, max: points.at(-1)?.distance },
      y: { label: 'Thickness', unit: 'mm', including: [lowest - room, sheet.thickness + room] },
      series: [{ ...drawn, ...joined(thicknesses), style: 'line' }],
      rules: [{ axis: 'y', value: sheet.thickness, label: 'blank' }],
      marks: thinnest.map(({ distance: x, thickness: y }) => ({ x, y, label: `${y.toFixed(3)} mm` })),
    },
  };
}
