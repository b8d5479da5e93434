import { InputError } from '../../scene/errors.ts';
import { type Material, nominalFlowStress } from '../../scene/materialSchema.ts';
import { PROOF_STRAIN } from './elastic.ts';
import { fitParts, hardeningPart } from './fit.ts';
import { checkSheetOptions, elasticMaterial, finishMaterial, requirePositive } from './material.ts';
import { compare } from './calibrate.ts';
import { respond } from './response.ts';
import type { Calibration, DataSheet, SheetOptions } from './types.ts';

/** A law meets a data sheet if it misses by less than this share of Rm. */
const MET = 1e-3;

/**
 * A material from a data sheet. Its three constants meet three conditions: Rp0.2 at 0.2 % plastic strain, Rm at Ag,
 * and the peak force there, dσ/dε = σ (Considère 1885). The law is Swift's unless only Voce's can meet them.
 */
export function fromDataSheet({ rp02, rm, ag }: DataSheet, options: SheetOptions): Calibration {
  requirePositive({ rp02, rm, ag });
  checkSheetOptions(options);
  const { modulus: E, law } = options;
  if (!E) throw new InputError('A data sheet needs --modulus, in MPa: about 210000 for steel and 70000 for aluminium.');
  if (law === 'table') throw new InputError('Three values make no table; give --law voce or swift.');
  if (rm <= rp02) throw new InputError(`--rm is ${rm}; it must be more than the ${rp02} of --rp02.`);
  if (rm > E / 20) throw new InputError(`--rm is ${rm}, too much for a modulus of ${E}; give both in MPa.`);
  if (ag < 1 || ag > 100) throw new InputError(`--ag is ${ag}; give it in per cent, from 1 to 100.`);

  // Both elongations are plastic, so the elastic part is added.
  const stretches = [1 + PROOF_STRAIN + rp02 / E, 1 + ag / 100 + rm / E];
  const strain = stretches.map(Math.log);
  const stress = [rp02 * stretches[0], rm * stretches[1]];
  const [proof, uniform] = strain.map((total, i) => total - stress[i] / E);
  const misfit = ({ hardening }: Material): number[] => {
    const flow = (p: number): number => nominalFlowStress(hardening, p);
    const slope = (flow(uniform + 1e-5) - flow(uniform - 1e-5)) / 2e-5;
    // The slope counts by the stress that its error makes over the uniform strain.
    return [flow(proof) - stress[0], flow(uniform) - stress[1], uniform * (slope - stress[1] / (1 - stress[1] / E))];
  };
  const fits = (law ? [law] : (['swift', 'voce'] as const)).map((each) =>
    fitParts(elasticMaterial(E, options), [hardeningPart(each, rp02, stress[1])], misfit, rm),
  );
  const fit = fits.find(({ rms }) => rms < MET * rm) ?? fits.reduce((a, b) => (b.rms < a.rms ? b : a));

  const source = `A data sheet: Rp0.2 ${rp02} MPa, Rm ${rm} MPa, Ag ${ag} %`;
  const result = finishMaterial({ material: fit.material, errors: {} }, { source, uniform, necked: true }, options);
  const constants = Object.entries(result.material.hardening).flatMap(([key, value]) =>
    typeof value === 'number' ? { name: `hardening.${key}`, value, unit: /^[KQy]/.test(key) ? 'MPa' : '' } : [],
  );
  const fitted = respond(fit.material, [strain]).stress;
  const missed = `${fit.material.hardening.type} hardening cannot meet all three values: it misses by ${fit.rms.toPrecision(2)} MPa RMS.`;
  return {
    ...result,
    curves: [
      {
        ...compare({ strain, stress }, fitted),
        name: 'Data sheet',
        reversed: false,
        leftOut: { strain: [], stress: [] },
        notes: [],
      },
    ],
    constants: result.constants.toSpliced(1, 0, ...constants),
    unfixed: [
      "The curve's shape between Rp0.2 and Rm and beyond, back stresses and viscosity: they need test curves.",
      ...result.unfixed,
    ],
    warnings: [...(fit.rms < MET * rm ? [] : [missed]), ...result.warnings],
  };
}
