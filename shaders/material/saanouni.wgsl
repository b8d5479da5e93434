// Damage coupled with elasticity and both hardenings by total energy equivalence (Paris and Saanouni 2011), with the
// exponent γ and the crack closure of Liu (2017). The papers' hardening modulus is Voce's Q times b.

struct Coupling {
  // w = √(1 − d) and g = √(1 − d^γ).
  weight: f32,
  hardeningWeight: f32,
  // γ d^(γ − 1), the rate at which damage releases the energy of isotropic hardening.
  hardeningRelease: f32,
}

fn damageCoupling(damage: f32) -> Coupling {
  if (DAMAGE != SAANOUNI) { return Coupling(1, 1, 0); }
  let lower = pow(max(damage, 1e-30), law.gamma - 1);
  return Coupling(sqrt(1 - damage), sqrt(1 - lower * damage), law.gamma * lower);
}

// The yield surface of the undamaged stress: ‖σ − X‖/(1 − d) = (σy + g [Qb r + Q̆ (r − r̆)])/w.
fn coupledHardening(point: Point, coupling: Coupling, excess: f32) -> Flow {
  let b = law.hardening.z;
  let modulus = law.hardening.y * b;
  let hardened = coupling.hardeningWeight * (modulus * point.hardening + hardeningFieldStress(excess));
  let slope = (modulus - b * hardened) * (1 + hardeningFieldStress(1) / max(modulus, 1e-10));
  return Flow((law.hardening.x + hardened) / coupling.weight, slope);
}

fn hardeningFieldStress(excess: f32) -> f32 {
  return select(0, law.fieldModulus.y * excess, HARDENING_FIELD);
}

// ṙ = λ̇ (1/g − b r − (Q̆/Q)(r − r̆)), then ḋ = λ̇ ⟨(Y − Y0)/S⟩^s/(1 − d)^β, where Y is the stored energy that damage
// releases. The point already holds the new stress and back stresses. Returns Δd.
fn growSaanouniDamage(point: ptr<function, Point>, coupling: Coupling, multiplier: f32, increment: Increment) -> f32 {
  let b = law.hardening.z;
  let excess = increment.excess;
  let recall = b * (*point).hardening + hardeningFieldStress(excess.y) / max(law.hardening.y, 1e-30);
  let hardened = multiplier * (1 / coupling.hardeningWeight - recall) / (1 + b * multiplier);
  let r = accumulate((*point).hardening, hardened, increment.dither);
  (*point).hardening = r;

  // Closure weighs the negative principal elastic strains, and a negative dilatation, by h.
  let sum = trace((*point).stress);
  let principal = (1 + law.poisson) * principalValues((*point).stress) - law.poisson * sum;
  let strain = vec4f(principal, (1 - 2 * law.poisson) * sum) / law.young;
  let squares = select(vec4f(law.closure), vec4f(1), strain > vec4f(0)) * strain * strain;
  let fieldEnergy = law.fieldModulus.y * (excess.y * excess.y + law.fieldLength.y * law.fieldLength.y * excess.w);
  let release = dot(squares, vec4f(vec3f(law.elastic.z), 0.5 * law.lame))
    + kinematicEnergy(*point)
    + 0.5 * coupling.hardeningRelease * (law.hardening.y * b * r * r + select(0, fieldEnergy, HARDENING_FIELD));
  return damageIncrement(multiplier, release - law.damageThreshold, -law.beta * log2(1 - (*point).damage), excess.x);
}
