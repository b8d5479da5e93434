import { recallBackStresses, recallRate } from '../kinematic.ts';
import type { Hill } from '../hill48.ts';
import type { Law } from '../law.ts';
import { PARTS } from '../parts.ts';
import { RETURN_TOLERANCE } from '../returnMap.ts';
import { Reduced } from '../tensor.ts';
import { viscousIncrement } from '../viscosity.ts';
import type { Workspace } from '../workspace.ts';
import { offsets, TENSOR_DAMAGE } from './constants.ts';
import { complement, makeTraceless, sandwich, Spectrum, tensorDot } from './spectrum.ts';

const { FREITAS, WANG, CUTTING_PLANES } = TENSOR_DAMAGE;

/** What a return gives. Its tensors are deviators with tensor shears. */
export class DamagedFlow {
  /** Δεp and Δp. */
  readonly strain = new Float64Array(6);
  increment = NaN;
  /** Δr, and Δr times the undamaged flow direction, which drives the back stresses. */
  hardening = NaN;
  readonly drift = new Float64Array(6);
}

/** The unit normal to a Hill surface, as a deviator, and the norm of the stress at which it is taken. */
class Normal {
  readonly tensor = new Float64Array(6);
  norm = NaN;

  take(P: Hill, z: Float64Array): void {
    const n = this.tensor;
    n[0] = P.p11 * (z[0] - z[5]) + P.coupling * (z[1] - z[5]);
    n[1] = P.coupling * (z[0] - z[5]) + P.p22 * (z[1] - z[5]);
    n[2] = 0.5 * P.p12 * z[2];
    n[3] = 0.5 * P.p23 * z[3];
    n[4] = 0.5 * P.p31 * z[4];
    n[5] = -n[0] - n[1];
    this.norm = Math.sqrt(Math.max(tensorDot(n, z), 1e-30));
    for (let i = 0; i < 6; i++) n[i] /= this.norm;
  }
}

const surface = new Normal();
const separate = new Normal();
const principal = new Spectrum();
const gradient = new Reduced();
const [z, intact, effect, turned] = Array.from({ length: 4 }, () => new Float64Array(6));

/** Writes a traceless strain in reduced form, with engineering shears. */
export function reduceStrain(strain: Float64Array, out: Reduced): void {
  out.c11 = strain[0];
  out.c22 = strain[1];
  out.c12 = 2 * strain[2];
  out.c23 = 2 * strain[3];
  out.c31 = 2 * strain[4];
}

/** Sets `z` to σ̃ − X after the flow so far, up to a pressure, and takes the normal to the yield surface there. */
function relax(law: Law, state: Float64Array, point: number, plastic: DamagedFlow, work: Workspace): void {
  work.plasticIncrement = plastic.hardening;
  recallBackStresses(law, state, point + law.point.at.backStress, work);
  const { relative, growth } = work;
  z[0] = relative.c11;
  z[1] = relative.c22;
  z[2] = relative.c12;
  z[3] = relative.c23;
  z[4] = relative.c31;
  z[5] = 0;
  for (let i = 0; i < 6; i++) z[i] -= 2 * law.shear * plastic.strain[i] + growth * plastic.drift[i];
  surface.take(law.yieldEntries, z);
}

/**
 * Cutting planes from the trial stress in `work.reduced`, at frozen damage, with hardening linear
 * over the step. The flow is λ̇ dev(H n H), or λ̇ n in Wang's form, and ṙ = T λ̇.
 */
export function damagedReturn(
  law: Law,
  state: Float64Array,
  point: number,
  plastic: DamagedFlow,
  work: Workspace,
): void {
  for (let i = 0; i < 6; i++) plastic.strain[i] = plastic.drift[i] = 0;
  plastic.increment = plastic.hardening = 0;
  work.weight = 1;
  relax(law, state, point, plastic, work);
  if (!(surface.norm > work.flowStress)) return;

  const at = offsets(law);
  const form = law.family?.switches.FORM;
  const potential = law.associated ? surface : separate;
  const normal = potential.tensor;
  const direction = form === WANG ? normal : turned;
  const firstGrowth = work.growth;
  complement(state, point + at.damageTensor, intact);
  if (form !== WANG) {
    principal.decompose(intact, 0, law.solid);
    for (let i = 0; i < 3; i++) principal.values[i] = 1 / Math.sqrt(principal.values[i]);
    principal.compose(effect);
  }

  let multiplier = 0;
  for (let iteration = 0; iteration < CUTTING_PLANES; iteration++) {
    if (!law.associated) separate.take(law.flowEntries, z);
    // T, and ṗ/λ̇.
    let hardeningRate = 1;
    let plasticRate = 1;
    if (form === WANG) hardeningRate = Math.sqrt(tensorDot(intact, intact) / 3);
    else {
      sandwich(effect, normal, turned);
      makeTraceless(turned);
      if (form === FREITAS) plasticRate = Math.sqrt(tensorDot(turned, turned) / tensorDot(normal, normal));
      else hardeningRate = plasticRate = tensorDot(turned, z) / potential.norm;
    }

    let slope = 2 * law.shear * tensorDot(surface.tensor, direction) + hardeningRate * work.hardeningSlope;
    if (law.backStresses > 0) {
      reduceStrain(surface.tensor, gradient);
      recallRate(law, state, point + at.backStress, gradient, work);
      const kept = work.growth / firstGrowth;
      slope += hardeningRate * kept * Math.max(work.growth * tensorDot(surface.tensor, normal) - kept * work.recall, 0);
    }
    slope = Math.max(slope, 0.01 * law.shear);
    const overstress = surface.norm - work.flowStress - work.hardeningSlope * plastic.hardening + slope * multiplier;
    work.overstress = Math.max(overstress, 1e-6);
    work.relaxationSlope = slope;
    if (law.viscosityPart === PARTS.NONE) work.plasticIncrement = work.overstress / slope;
    else viscousIncrement(law, work);

    const change = work.plasticIncrement - multiplier;
    multiplier += change;
    plastic.increment += change * plasticRate;
    plastic.hardening += change * hardeningRate;
    for (let i = 0; i < 6; i++) {
      plastic.strain[i] += change * direction[i];
      plastic.drift[i] += change * hardeningRate * normal[i];
    }
    if (slope * Math.abs(change) <= RETURN_TOLERANCE * surface.norm) break;
    relax(law, state, point, plastic, work);
  }
}
