import { PARTS } from '../../material/parts.ts';
import { biaxial, Probe, withDamageHeld } from '../paths/probe.ts';
import { plasticStrainOf, type State } from '../paths/state.ts';
import type { Sheet, Stage } from './sheet.ts';

/** In major strain: the spacing at which a criterion is evaluated, the step of its tangent, and the longest plateau. */
const SPACING = 0.01;
const TANGENT_STEP = 2.5e-4;
const PLATEAU = 0.05;
/** Radians to either side of the stress, between which the yield locus is differentiated. */
const SWEEP = 0.01;

/** What the sheet gains and loses in strength for a unit of major strain, as shares of σ1. It necks when this is ≤ 0. */
type Margin = (sheet: Sheet, state: State, tangent: Tangent) => number;

/** Along the path: (dσ1/dε1)/σ1 and dp/dε1. */
interface Tangent {
  readonly hardening: number;
  readonly flow: number;
}

/** Hill (1952), a local neck along the line of no extension: dσ1/dε1 = (1 + β) σ1. */
export const hill: Margin = ({ ratio }, _, { hardening }) => hardening - (1 + ratio);

/** Swift (1952), a diffuse neck when both forces peak: dσ1/dε1 = σ1 (1 + αβ²)/(1 + αβ). */
export const swift: Margin = ({ ratio }, { stress }, { hardening }) =>
  hardening - (stress[0] + stress[1] * ratio ** 2) / (stress[0] + stress[1] * ratio);

/**
 * Hora's modified maximum force criterion, as Teixeira (2010, eqs. 7.34 and 7.52) gives it. The drift towards plane strain
 * strengthens the sheet too: dσ1/dε1 − (∂σ1/∂β) (β/p) dp/dε1 = σ1, with ∂σ1/∂β taken along the present yield locus.
 */
export const maximumForce: Margin = ({ law, ratio }, state, { hardening, flow }) => {
  const probe = new Probe(law, state);
  const inside = probe.interior();
  if (!inside) return NaN;
  const bearing = Math.atan2(state.stress[1] - inside[1], state.stress[0] - inside[0]);
  const [below, above] = [bearing - SWEEP, bearing + SWEEP].map((angle) => {
    const ray = biaxial(Math.cos(angle), Math.sin(angle));
    const stress = probe.yieldPoint(inside, ray);
    const [major, minor] = probe.flow(stress, ray);
    return { stress: stress[0], ratio: minor / major };
  });
  const slope = Math.log(above.stress / below.stress) / (above.ratio - below.ratio);
  return hardening - (slope * ratio * flow) / plasticStrainOf(law, state) - 1;
};

/**
 * Lemaitre's damage is held, as in Teixeira (2010). Saanouni's is not: it shapes the hardening curve from the start.
 * Damage acts a step late, so the first of two short steps only catches up. The rise is read from σ1 + β σ2, which
 * stays the same while the stress slides along the yield locus.
 */
function tangentAt(sheet: Sheet, stage: Stage): Tangent | undefined {
  const law = sheet.law.damagePart === PARTS.SAANOUNI ? sheet.law : withDamageHeld(sheet.law);
  const from = sheet.advance(stage, TANGENT_STEP, law);
  const to = from && sheet.advance(from, TANGENT_STEP, law);
  if (!from || !to?.state.plasticIncrement) return undefined;
  const conjugate = ({ state: { stress } }: Stage): number => stress[0] + sheet.ratio * stress[1];
  return {
    hardening: Math.log(conjugate(to) / conjugate(from)) / TANGENT_STEP,
    flow: to.state.plasticIncrement / TANGENT_STEP,
  };
}

/** The stage at which the margin falls through zero, to stay there for longer than a yield plateau lasts. */
export function neckingStage(sheet: Sheet, margin: Margin): Stage | undefined {
  const stride = Math.round(SPACING / sheet.step);
  let last: { strain: number; value: number } | undefined;
  let neck: number | undefined;
  let highest = 0;
  for (let index = stride, stage; (stage = sheet.stage(index)); index += stride) {
    const tangent = stage.state.plasticIncrement > 0 && tangentAt(sheet, stage);
    if (!tangent) continue;
    const { strain } = stage;
    const value = margin(sheet, stage.state, tangent);
    if (Number.isNaN(value)) throw new Error(`the yield locus was not found on the strain ratio ${sheet.ratio}`);
    // A plateau ends at a new highest stress. The last jumps of Saanouni's damage, which also lift the margin, do not.
    if (value > 0 && stage.state.stress[0] > highest) neck = undefined;
    highest = Math.max(highest, stage.state.stress[0]);
    if (value <= 0) neck ??= last ? strain - ((strain - last.strain) * value) / (value - last.value) : strain;
    if (neck !== undefined && strain > neck + PLATEAU) break;
    last = { strain, value };
  }
  return neck === undefined ? undefined : sheet.at(neck);
}
