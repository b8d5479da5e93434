import { formatLength } from '../geometry/plane.ts';
import type { Model } from '../model/model.ts';
import { nextSlot } from './connectivity.ts';
import { FRAME_CELL, FRAME_NODE, type Frame } from './frame.ts';
import type { Summary, Verdict } from './types.ts';
import { limitsOf } from './verdict.ts';

/** A flange's wrinkles are some 20 to 30 thicknesses long, and a wave needs five or six elements. */
const COARSEST_FOR_WRINKLES = 4;
/** Past this share of a limit, a small change to the model may turn the verdict. */
const CLOSE = 0.8;

/** An element that spans a tool's radius and bends by 60° stands off it by about this share of its size, as a wave does. */
const KINK = 0.13;

/** Degrees. With three elements round a right angle, each bends by 30. */
const SHARPEST_BEND = 35;

/** The largest angle between the directors at the two ends of an element's edge, in degrees. */
function sharpestBend({ quads, layers, levels }: Model, { nodes, cells }: Frame): number {
  let cosine = 1;
  quads.forEach((column, slot) => {
    if (cells[FRAME_CELL.stride * (slot >> 2) * layers + FRAME_CELL.intact] !== 1) return;
    const a = FRAME_NODE.stride * column * levels + FRAME_NODE.director;
    const b = FRAME_NODE.stride * quads[nextSlot(slot)] * levels + FRAME_NODE.director;
    cosine = Math.min(cosine, nodes[a] * nodes[b] + nodes[a + 1] * nodes[b + 1] + nodes[a + 2] * nodes[b + 2]);
  });
  return (Math.acos(Math.max(cosine, -1)) * 180) / Math.PI;
}

/** How far a verdict can be trusted, in sentences. */
export function doubtsAbout(
  model: Model,
  frame: Frame,
  { outcome, findings, thinning, wrinkleHeight }: Omit<Verdict, 'doubts'>,
  { status, maxDamage, warnings: all }: Pick<Summary, 'status' | 'maxDamage' | 'warnings'>,
): string[] {
  const { scene, law, thickness } = model;
  const { material, mesh, planeStrain } = scene.blank;
  const limits = limitsOf(scene);
  const warnings = all.filter((warning) => !model.notes.includes(warning));
  const size = formatLength(mesh.size);
  const found = (kind: string): boolean => findings.some((finding) => finding.kind === kind);
  const canWrinkle = !planeStrain && Object.values(scene.tools).some(({ role }) => role === 'punch');
  const isCoarse = mesh.size > COARSEST_FOR_WRINKLES * thickness;
  // The radii of outline tools are known beforehand, and earn a warning.
  const isSmooth = model.meshes && !found('wrinkles') && !found('tears');
  const bend = isSmooth ? sharpestBend(model, frame) : 0;
  const kinked = model.meshes ? KINK * mesh.size : 0;
  const doubts: [applies: unknown, text: string][] = [
    [status === 'failed' && findings.length > 0, 'The run did not reach its end.'],
    [
      !material.damage && !material.law,
      'The material has no damage law, so it cannot tear here. Judge it by its thinning and its forming limit.',
    ],
    [
      found('tears') && !material.micromorphic,
      'The depth of the crack depends on the element size. A mesh study shows by how much.',
    ],
    [
      found('wrinkles') && isCoarse && wrinkleHeight < Math.max(2 * limits.wrinkleHeight, kinked),
      `Waves this low may come from elements of ${size} mm alone. Try smaller ones.`,
    ],
    [found('wrinkles'), 'The blank is perfectly flat and even, so a real one may wrinkle sooner.'],
    [
      canWrinkle && !found('wrinkles') && !found('tears') && isCoarse,
      `Elements of ${size} mm are too large to show short wrinkles in this sheet.`,
    ],
    [bend > SHARPEST_BEND, `One element bends by ${bend.toFixed(0)}°, so the mesh is too coarse for the tools' radii.`],
    [outcome === 'forms' && thinning > CLOSE * limits.thinning, 'The thinning is close to its limit.'],
    [outcome === 'forms' && wrinkleHeight > CLOSE * limits.wrinkleHeight, 'The wrinkles are close to their limit.'],
    [
      material.damage && !found('tears') && maxDamage > CLOSE * law.critical,
      'The damage is close to its critical value, so the sheet nearly tears.',
    ],
    [warnings.length > 0, `Mind the run's ${warnings.length > 1 ? `${warnings.length} warnings` : 'warning'}.`],
  ];
  return doubts.flatMap(([applies, text]) => (applies ? text : []));
}
