import { DECIMALS } from '../../formats/table.ts';
import { calibrate, fromDataSheet, LAWS, MEASURES, type Calibration } from '../../lab/calibration/index.ts';
import type { Series } from '../../lab/numerics/series.ts';
import { nominalFlowStress } from '../../scene/materialSchema.ts';
import { capitalise, formatPercent } from '../../report/format.ts';
import { choiceOf, numberOf, numbersOf, wordsOf } from './form.ts';
import type { Curve, Inputs, Plot, Report } from './report.ts';

const strains = (values: readonly number[], name = 'strain'): Series => ({ name, unit: '', values });
const stresses = (values: readonly number[], name = 'stress'): Series => ({ name, unit: 'MPa', values });

/** Nothing, while there are no files or the data sheet is incomplete. */
function calibrationOf({ form, files = [] }: Inputs): Calibration | undefined {
  const sheet = {
    law: choiceOf(form, 'law', LAWS),
    rValues: numbersOf(form, 'r-values'),
    fractureStrain: numberOf(form, 'fracture-strain'),
    modulus: numberOf(form, 'modulus'),
    poisson: numberOf(form, 'poisson'),
    density: numberOf(form, 'density'),
  };
  if (form.from) {
    const [rp02, rm, ag] = ['rp02', 'rm', 'ag'].map((key) => numberOf(form, key));
    if (rp02 === undefined || rm === undefined || ag === undefined) return undefined;
    return fromDataSheet({ rp02, rm, ag }, sheet);
  }
  if (files.length === 0) return undefined;
  return calibrate(files, {
    ...sheet,
    columns: wordsOf(form, 'columns'),
    units: wordsOf(form, 'units'),
    measure: choiceOf(form, 'measure', MEASURES),
    decimal: choiceOf(form, 'decimal', DECIMALS),
    width: numberOf(form, 'width'),
    thickness: numberOf(form, 'thickness'),
    gaugeLength: numberOf(form, 'gauge-length'),
    rates: numbersOf(form, 'rates'),
  });
}

function fitPlots({ curves }: Calibration): Plot[] {
  const fits = curves.flatMap(({ name, strain, stress, fitted, leftOut }, colour): Curve[] => [
    { label: name, x: strains(strain), y: stresses(stress), style: 'band', colour },
    { label: 'Fit', x: strains(strain), y: stresses(fitted), colour },
    { label: 'Not fitted', x: strains(leftOut.strain), y: stresses(leftOut.stress), style: 'dashed', colour },
  ]);
  const residuals = curves.map(({ name, strain, residual }) => ({
    label: name,
    x: strains(strain),
    y: stresses(residual, 'residual'),
  }));
  return [
    { title: 'Fit', axes: ['True strain', 'True stress'], curves: fits.filter(({ x }) => x.values.length > 0) },
    { title: 'Residual', axes: ['True strain', 'Fit less test'], curves: residuals },
  ];
}

/** A data sheet has two points and no residual, so the law is drawn through them and on to twice their strain. */
function flowPlot({ material: { hardening, elasticity }, curves: [{ strain, stress }] }: Calibration): Plot {
  const given = strain.map((total, i) => total - stress[i] / elasticity.E);
  const drawn = Array.from({ length: 101 }, (_, i) => 2 * Math.max(...given) * (i / 100) ** 2);
  const flow = drawn.map((p) => nominalFlowStress(hardening, p));
  const curves: Curve[] = [
    { label: capitalise(hardening.type), x: strains(drawn, 'plasticStrain'), y: stresses(flow) },
    { label: 'Rp0.2 and Rm', x: strains(given, 'plasticStrain'), y: stresses(stress), style: 'dots' },
  ];
  return { title: 'Flow curve', axes: ['Plastic strain', 'True stress'], curves };
}

export function* calibrationReport(inputs: Inputs): Generator<Report> {
  const calibration = calibrationOf(inputs);
  if (!calibration) return;
  const { material, text, curves, constants, unfixed, warnings } = calibration;
  const tests = inputs.form.from ? [] : curves;
  yield {
    title: `Calibrated sheet, with ${capitalise(material.hardening.type)} hardening`,
    plots: tests.length > 0 ? fitPlots(calibration) : [flowPlot(calibration)],
    warnings,
    facts: constants.map(({ name, value, unit, error = Infinity }) => [
      name,
      `${Number(value.toPrecision(5))} ${unit}`.trim(),
      error < 1 ? `± ${formatPercent(error)}` : undefined,
    ]),
    lists: [
      ['Not fixed by the data', unfixed],
      ...tests.map(({ name, notes, rms, peak }) => {
        const residual = `The RMS residual is ${rms.toFixed(2)} MPa, ${formatPercent(rms / peak)} of the peak.`;
        return [name, [...notes, residual]] as const;
      }),
    ],
    made: { material, text },
  };
}
