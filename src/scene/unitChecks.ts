import { formatLength } from '../geometry/plane.ts';
import { rounded, sentence, shown, type Path } from './faults.ts';
import { FileError } from './files.ts';
import type { Scene } from './schema.ts';
import { extent, outlineTools } from './shapes.ts';

/** Geometry from a file, which the keys under `owner` name. */
export interface Import {
  readonly owner: Path;
  readonly file: string;
  readonly scale: number;
  /** Its extent once scaled, mm. */
  readonly size: number;
}

const UNITS = [
  { name: 'metres', millimetres: 1000 },
  { name: 'inches', millimetres: 25.4 },
  { name: 'micrometres', millimetres: 0.001 },
  { name: 'mm', millimetres: 1 },
];

/** Says how large the import is, and proposes the unit that brings it nearest to the `usual` size. */
function proposal({ owner, file, scale, size }: Import, beside: string, usual: number): string {
  const misfit = ({ millimetres }: (typeof UNITS)[number]): number =>
    Math.abs(Math.log((size * millimetres) / scale / usual));
  const { name, millimetres } = UNITS.filter((unit) => unit.millimetres !== scale).reduce((best, unit) =>
    misfit(unit) < misfit(best) ? unit : best,
  );
  return (
    `is ${shown(file)}, which is ${formatLength(size)} mm across, while ${beside}; if the file is in ${name}, ` +
    `set ${owner.join('.')}.scale to ${millimetres}, which makes it ${rounded((size * millimetres) / scale)} mm`
  );
}

function judge(given: Import, message: string, wrong: boolean, doubtful: boolean): string[] {
  const path = [...given.owner, 'file'];
  if (wrong) throw new FileError(path, message);
  return doubtful ? [sentence({ path, message })] : [];
}

/** Throws if a blank cannot be in mm, and returns a warning if it may not be. Blanks span 20 to 2000 thicknesses. */
export function checkBlankUnit(given: Import, thickness: number): string[] {
  const slenderness = given.size / thickness;
  const message = proposal(given, `the sheet is ${thickness} mm thick`, 150 * thickness);
  return judge(given, message, slenderness < 2.5 || slenderness > 5e4, slenderness < 12 || slenderness > 1e4);
}

/** Likewise for a tool, a bead or a trim line. Inches make one 25 times too small; real ones are seldom 12 times so. */
export function checkToolUnit(given: Import, { blank }: Scene): string[] {
  const across = extent(blank.outline);
  const share = given.size / across;
  const beside = `the blank is ${formatLength(across)} mm across and ${blank.thickness} mm thick`;
  const wrong = given.size < blank.thickness || share < 1 / 200 || share > 200;
  const message = proposal(given, beside, across / 2) + (share > 1 ? "; or else check the blank's scale" : '');
  return judge(given, message, wrong, share < 1 / 12 || share > 12);
}

/** A large blank in inches passes for a small one in mm, until it is held against its punch. */
export function checkBlankAgainstPunches(given: Import, scene: Scene): string[] {
  const punches = outlineTools(scene).filter(([, { role }]) => role === 'punch');
  const least = Math.min(...punches.map(([, { outline }]) => extent(outline)));
  if (punches.length === 0) return [];
  const message = proposal(given, `the punch is ${formatLength(least)} mm across`, 2 * least);
  return judge(given, message, false, given.size < least / 5);
}
