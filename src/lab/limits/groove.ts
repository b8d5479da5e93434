import { range } from '../../layout/wgsl.ts';
import { equilibrate, freedom } from '../paths/equilibrium.ts';
import { plasticStrainOf, RADIANS, strained, turned, ZERO, type State, type Tensor } from '../paths/state.ts';
import { LEAST_STEP, MOST_STRAIN, type Sheet, type Stage } from './sheet.ts';

/** The groove has necked once it flows this many times faster than the sheet. */
const LOCALISED = 10;
/** A groove that leads the sheet by less plastic strain than this may only be crossing a yield plateau. */
const LEAST_LEAD = 0.05;
/** Degrees between the grooves that are tried first, and between those tried last. */
const COARSE = 10;
const FINE = 0.5;

/** The sheet when a groove, whose normal starts `start` degrees from the major axis, necks or breaks; if before `bound`. */
function grooveLimit(sheet: Sheet, imperfection: number, start: number, bound: number): Stage | undefined {
  const { law } = sheet;
  // In the groove's axes (n, t), Δεnn and Δγnt are unknown.
  const unknown = freedom(law, [0, 2]);
  let outside = sheet.stage(0) as Stage;
  let groove = outside.state;
  let thickness = imperfection;
  let lead = ZERO;
  for (let step = sheet.step, index = 1; outside.strain < bound;) {
    const known = step === sheet.step ? sheet.stage(index) : undefined;
    const next = known?.strain === outside.strain + step ? known : sheet.advance(outside, step);
    // The groove is a line of the material, and turns with the stretch: tan ψ = tan ψ0 exp(ε1 − ε2).
    const stretch = Math.exp((1 - sheet.ratio) * (outside.strain + step / 2));
    const normal = Math.atan2(Math.sin(start * RADIANS) * stretch, Math.cos(start * RADIANS));
    const from = { ...groove, rolling: outside.state.rolling - normal };
    const attempt = (strain: Tensor): State => strained(law, from, strain, step / sheet.rate);
    const isAhead = (state: State): boolean =>
      plasticStrainOf(law, state) - plasticStrainOf(law, outside.state) > LEAST_LEAD;

    const traction = turned(next?.state.stress ?? ZERO, normal, 1);
    const shared = turned(next?.state.increment ?? ZERO, normal, 2);
    const thinned = ({ increment }: State): number => thickness * Math.exp(increment[5] - shared[5]);
    const guess = shared.map((value, i) => value + lead[i] * step);
    const inside =
      next && equilibrate(law, unknown, guess, attempt, (state) => traction.map((t) => t / thinned(state)));
    const racing = next && inside && inside.plasticIncrement >= LOCALISED * next.state.plasticIncrement;
    if (next && inside?.integrity && !(racing && isAhead(inside))) {
      thickness = thinned(inside);
      lead = inside.increment.map((value, i) => (unknown.free.includes(i) ? (value - shared[i]) / step : 0));
      [outside, groove] = [next, inside];
      index++;
      if (!isAhead(inside)) step = Math.min(2 * step, sheet.step);
    } else if (step > LEAST_STEP) step /= 2;
    else {
      // The groove cannot carry the force, and runs on alone. If it is on a yield plateau, hardening will stop it.
      groove = strained(law, from, [sheet.step, 0, 0, 0, 0, 0], sheet.step / sheet.rate);
      if (!next || groove.integrity === 0 || isAhead(groove)) return outside;
      thickness *= Math.exp(groove.increment[5]);
      lead = ZERO;
    }
  }
  return undefined;
}

/**
 * Marciniak and Kuczynski (1967): a groove with `imperfection` times the sheet's thickness shares its force across and its
 * strain along itself with the sheet. The limit is the least over the groove's angle, of both signs unless `symmetric`.
 */
export function grooveStage(sheet: Sheet, imperfection: number, symmetric: boolean): Stage | undefined {
  let best: { angle: number; stage: Stage } | undefined;
  const tryAngle = (angle: number): void => {
    const stage = grooveLimit(sheet, imperfection, angle, best?.stage.strain ?? MOST_STRAIN);
    if (stage) best = { angle, stage };
  };
  for (const i of range(90 / COARSE + 1)) {
    tryAngle(i * COARSE);
    if (!symmetric && i > 0) tryAngle(-i * COARSE);
  }
  for (let span = COARSE / 2; best && span >= FINE; span /= 2) {
    for (const angle of [best.angle - span, best.angle + span]) tryAngle(angle);
  }
  return best?.stage;
}
