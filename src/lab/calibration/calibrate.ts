import { InputError } from '../../scene/errors.ts';
import { rounded } from '../../scene/faults.ts';
import { dot } from '../control.ts';
import { answer, distinctRates, fitSpecimens, stressesOf, USUAL_EXPONENT } from './fit.ts';
import { checkSheetOptions, elasticMaterial, finishMaterial, requirePositive } from './material.ts';
import { largest, readRecord } from './record.ts';
import { prepareSpecimen, type Specimen } from './specimen.ts';
import type { Calibration, CalibrationOptions, Curve, FittedCurve, TestFile } from './types.ts';

/** A fit whose RMS error is a larger share of the peak than this gets a warning. */
const POOR_FIT = 0.03;
/** MPa: magnesium, aluminium, titanium and copper, steel and nickel. */
const USUAL_MODULI = [
  [38e3, 48e3],
  [60e3, 82e3],
  [95e3, 135e3],
  [165e3, 235e3],
];

export function compare(
  curve: Curve,
  fitted: readonly number[],
): Omit<FittedCurve, 'name' | 'reversed' | 'leftOut' | 'notes'> {
  const residual = fitted.map((stress, i) => stress - curve.stress[i]);
  return {
    ...curve,
    fitted,
    residual,
    rms: Math.sqrt(dot(residual, residual) / residual.length),
    peak: largest(curve.stress),
  };
}

function checkOptions(files: readonly TestFile[], options: CalibrationOptions): void {
  const { width, thickness, gaugeLength, rates, columns, units } = options;
  if (files.length === 0)
    throw new InputError('Calibration needs a CSV file, or --rp02, --rm and --ag of a data sheet.');
  checkSheetOptions(options);
  requirePositive({ width, thickness, 'gauge-length': gaugeLength, rates });
  if (rates && rates.length !== files.length)
    throw new InputError(`--rates needs one rate for each file: ${files.length}, not ${rates.length}.`);
  for (const [flag, pair] of Object.entries({ columns, units })) {
    if (pair && pair.length !== 2)
      throw new InputError(`--${flag} needs two entries: the strain's, then the stress's.`);
  }
}

function readSpecimen({ name, bytes }: TestFile, options: CalibrationOptions, rate?: number): Specimen {
  try {
    const specimen = prepareSpecimen(readRecord(bytes, options), options.modulus);
    return { ...specimen, rate: rate ?? specimen.rate };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
  }
}

/** The mean elastic slope and its standard error, from the specimens that have more than a chord if any do. */
function meanModulus(specimens: readonly Specimen[]): [modulus: number, error: number] {
  const sound = specimens.filter(({ modulusError }) => modulusError < Infinity);
  const used = sound.length > 0 ? sound : specimens;
  const mean = used.reduce((sum, { modulus }) => sum + modulus, 0) / used.length;
  return [
    mean,
    Math.hypot(...used.flatMap(({ modulus, modulusError }) => [modulusError, modulus / mean - 1])) / used.length,
  ];
}

function untested(specimens: readonly Specimen[], reach: number): string[] {
  const rates = distinctRates(specimens).length;
  return [
    `Hardening past a plastic strain of ${reach.toPrecision(2)}: it is extrapolated; a bulge test reaches further.`,
    !specimens.some(({ reversed }) => reversed) && 'Back stresses: there are none; they need a reversed test.',
    rates < 2 && 'Viscosity: there is none; it needs files at --rates that differ by a factor of 3 or more.',
    rates === 2 && `viscosity.n: ${USUAL_EXPONENT} is taken; it needs a third rate.`,
  ].filter((sentence) => typeof sentence === 'string');
}

/** Fits one material to tensile or reversed tests along the rolling direction. Throws `InputError`. */
export function calibrate(files: readonly TestFile[], options: CalibrationOptions = {}): Calibration {
  checkOptions(files, options);
  const specimens = files.map((file, i) => readSpecimen(file, options, options.rates?.[i]));
  const [E, error] = options.modulus ? [options.modulus] : meanModulus(specimens);
  const fit = fitSpecimens(elasticMaterial(E, options), specimens, error ?? 0, options.law);
  const responses = specimens.map((specimen) => answer(fit.material, specimen));
  const curves = specimens.map((specimen, i): FittedCurve => {
    const { branches, reversed, leftOut, rate } = specimen;
    const curve = { strain: branches.flatMap(({ strain }) => strain), stress: stressesOf(specimen) };
    const notes = [...specimen.notes, ...(rate ? [`The strain rate is ${rate.toPrecision(2)}/s.`] : [])];
    return { name: files[i].name, ...compare(curve, responses[i].stress), reversed, leftOut, notes };
  });

  // Damage must leave every fitted curve as it is, so it starts after the longest.
  const reaches = responses.map(({ plasticStrain }) => largest(plasticStrain));
  const uniform = Math.max(...reaches);
  const source = files.length === 1 ? 'Fitted to one test' : `Fitted to ${files.length} tests`;
  const result = finishMaterial(
    { material: fit.material, errors: { ...fit.errors, ...(error !== undefined && { 'elasticity.E': error }) } },
    { source, uniform, necked: specimens[reaches.indexOf(uniform)].necked },
    options,
  );
  const doubtful =
    error !== undefined && (error > 0.1 || !USUAL_MODULI.some(([least, most]) => E >= least && E <= most));
  return {
    ...result,
    curves,
    unfixed: [...result.unfixed, ...untested(specimens, uniform)],
    warnings: [
      ...specimens.flatMap(({ warnings }, i) => warnings.map((warning) => `${files[i].name}: ${warning}`)),
      ...(doubtful
        ? [`E = ${rounded(E)} MPa rests on few rows or is no common metal's; check the units, or give --modulus.`]
        : []),
      ...curves
        .filter(({ rms, peak }) => rms > POOR_FIT * peak)
        .map(({ name }) => `${name}: the fit is poor; look at its plot, and try --law table.`),
      ...result.warnings,
    ],
  };
}
