import { near, type Case } from './cases.ts';
import { agreementCases, cupCases } from './cup.ts';
import { damageModelCases } from './damageModels.ts';
import { exportCases } from './exported.ts';
import { heatCases } from './heat.ts';
import { materialCases } from './material.ts';
import { cupMeshCases, stripAgreementCases, stripCases } from './micromorphic.ts';
import { experimentCases, meshToolCases, springbackCases } from './parts.ts';
import { pressCases } from './press.ts';
import { beamCases, hemisphereCases } from './shell.ts';
import { solidAgreementCases, solidBeamCases, solidCupCases } from './solid.ts';
import { userLawCases } from './userLaw.ts';

/** The tables of docs/validation.md. Its material table keeps the ends of each curve; `npm test` checks all the rest. */
export const tables: Record<string, Case[]> = {
  cup: cupCases,
  'solid-cup': solidCupCases,
  'mesh-tools': meshToolCases,
  press: pressCases,
  experiments: experimentCases,
  springback: springbackCases,
  export: exportCases,
  strip: stripCases,
  'cup-mesh': cupMeshCases,
  agreement: [...agreementCases, ...solidAgreementCases, ...stripAgreementCases],
  'user-law': userLawCases(),
  heat: heatCases,
  solid: solidBeamCases,
  shell: [...beamCases, ...hemisphereCases],
  material: [...materialCases, ...damageModelCases]
    .filter(({ name }) => /peak|at failure/.test(name))
    .map(({ name, expected, tolerance, measure }) => ({ name, ...near(expected, tolerance), measure })),
};
