import type { Model } from '../model/model.ts';
import type { Summary, Verdict } from './types.ts';
import { limitsOf } from './verdict.ts';

/** A flange's wrinkles are some 20 to 30 thicknesses long, and a wave needs five or six elements. */
const COARSEST_FOR_WRINKLES = 4;
/** Past this share of a limit, a small change to the model may turn the verdict. */
const CLOSE = 0.8;

/** How far a verdict can be trusted, in sentences. */
export function doubtsAbout(
  { scene, law, thickness }: Model,
  { outcome, findings, thinning, wrinkleHeight }: Omit<Verdict, 'doubts'>,
  { status, maxDamage, warnings }: Pick<Summary, 'status' | 'maxDamage' | 'warnings'>,
): string[] {
  const { material, mesh, planeStrain } = scene.blank;
  const limits = limitsOf(scene);
  const found = (kind: string): boolean => findings.some((finding) => finding.kind === kind);
  const canWrinkle = !planeStrain && Object.values(scene.tools).some(({ role }) => role === 'punch');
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
    [found('wrinkles'), 'The blank is perfectly flat and even, so a real one may wrinkle sooner.'],
    [
      canWrinkle && !found('wrinkles') && !found('tears') && mesh.size > COARSEST_FOR_WRINKLES * thickness,
      `Elements of ${mesh.size} mm are too large to show short wrinkles in this sheet.`,
    ],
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
