import type { Decimal } from '../../formats/table.ts';
import type { Material } from '../../scene/materialSchema.ts';

export const LAWS = ['voce', 'swift', 'table'] as const;
export type LawName = (typeof LAWS)[number];

export const MEASURES = ['engineering', 'true'] as const;
export type Measure = (typeof MEASURES)[number];

/** A file as a test machine or a spreadsheet saved it. */
export interface TestFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** What settles a file that is ambiguous. Messages name each by its flag: `gaugeLength` is `--gauge-length`. */
export interface ReadOptions {
  /** The columns of strain or extension, then of stress or force: each a heading, or a number from 1. */
  readonly columns?: readonly string[];
  /** Their units, in place of the file's: fraction, percent, mm, …, then MPa, ksi, N, kN, … */
  readonly units?: readonly string[];
  readonly measure?: Measure;
  readonly decimal?: Decimal;
  /** The specimen before the test, mm. Force needs the first two, and extension the third. */
  readonly width?: number;
  readonly thickness?: number;
  readonly gaugeLength?: number;
}

/** What a tensile curve does not hold. */
export interface SheetOptions {
  /** By default Voce or Swift, whichever fits better. */
  readonly law?: LawName;
  /** r0, r45 and r90, or their mean alone. They give Hill48. */
  readonly rValues?: readonly number[];
  /** ln(A0/A) of the broken section. It gives Lemaitre damage. */
  readonly fractureStrain?: number;
  /** Young's modulus, MPa, in place of the measured slope. A data sheet needs it. */
  readonly modulus?: number;
  readonly poisson?: number;
  /** kg/m³. */
  readonly density?: number;
}

export interface CalibrationOptions extends ReadOptions, SheetOptions {
  /** The strain rate of each file, 1/s, in place of what its time column gives. */
  readonly rates?: readonly number[];
}

export interface DataSheet {
  /** The proof stress Rp0.2 and the tensile strength Rm, MPa. */
  readonly rp02: number;
  readonly rm: number;
  /** The uniform elongation Ag, per cent. */
  readonly ag: number;
}

/** Logarithmic strain and true stress, MPa. */
export interface Curve {
  readonly strain: readonly number[];
  readonly stress: readonly number[];
}

/** The part of one test that was fitted, with the material's answer at each of its strains. */
export interface FittedCurve extends Curve {
  readonly name: string;
  readonly fitted: readonly number[];
  /** `fitted` less `stress`, MPa. */
  readonly residual: readonly number[];
  /** The root mean square of the residual, and the largest stress, MPa. */
  readonly rms: number;
  readonly peak: number;
  /** Whether the metal yields in both directions. */
  readonly reversed: boolean;
  /** What follows the peak force, and is not fitted. */
  readonly leftOut: Curve;
  /** How the file was read, in sentences. */
  readonly notes: readonly string[];
}

export interface Constant {
  /** Its path in the material, such as `hardening.Q`. */
  readonly name: string;
  readonly value: number;
  readonly unit: string;
  /** The standard error as a share of the value, if it was fitted. */
  readonly error?: number;
}

export interface Calibration {
  readonly material: Material;
  /** The material's file. */
  readonly text: string;
  readonly curves: readonly FittedCurve[];
  readonly constants: readonly Constant[];
  /** What the data cannot fix, what was taken instead and what would fix it, in sentences. */
  readonly unfixed: readonly string[];
  readonly warnings: readonly string[];
}
