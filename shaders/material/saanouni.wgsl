// Damage coupled with elasticity and both hardenings by total energy equivalence (Paris and Saanouni 2011), with the
// exponent γ and the crack closure of Liu (2017). The papers' hardening modulus is Voce's Q times b.
// Ben Said et al. (2023) add a second Voce term, and take w = g = (1 − d)^δ for any δ.

struct Coupling {
  // w = √(1 − d) and g = √(1 − d^γ).
  weight: f32,
  hardeningWeight: f32,
  // γ d^(γ − 1), the rate at which damage releases the energy of isotropic hardening.
  hardeningRelease: f32,
}

fn damageCoupling(damage: f32) -> Coupling {
  if (DAMAGE != SAANOUNI) { return Coupling(1, 1, 0); }
  if (!ENERGY_EQUIVALENCE) { return Coupling(pow(1 - damage, law.delta), pow(1 - damage, law.delta), 1); }
  let lower = pow(max(damage, 1e-30), law.gamma - 1);
  return Coupling(sqrt(1 - damage), sqrt(1 - lower * damage), law.gamma * lower);
}

// The yield surface of the undamaged stress: ‖σ − X‖/(1 − d) = (σy + g [Qb r + Q̆ (r − r̆)])/w.
fn coupledHardening(point: Point, coupling: Coupling, excess: f32) -> Flow {
  let b = law.hardening.z;
  let modulus = law.hardening.y * b;
  let hardened = coupling.hardeningWeight * (modulus * point.hardening + hardeningFieldStress(excess));
  let slope = (modulus - b * hardened) * (1 + hardeningFieldStress(1) / max(modulus, 1e-10));
  let share = select(coupling.weight * coupling.weight / (1 - point.damage), 1, ENERGY_EQUIVALENCE);
  let first = Flow((share * law.hardening.x + hardened) / coupling.weight, slope);
  if (!SECOND_VOCE) { return first; }
  let second = law.secondVoce;
  let further = coupling.hardeningWeight * second.x * second.y * point.secondHardening;
  return Flow(first.stress + further / coupling.weight, first.slope + second.y * (second.x - further));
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
  if (SECOND_VOCE) {
    let second = law.secondVoce;
    let rate = 1 / coupling.hardeningWeight - second.y * (*point).secondHardening;
    let r2 = accumulate((*point).secondHardening, multiplier * rate / (1 + second.y * multiplier), increment.dither);
    (*point).secondHardening = r2;
  }
  let release = saanouniRelease(*point, coupling, excess);
  return damageIncrement(multiplier, release - law.damageThreshold, -law.beta * log2(1 - (*point).damage), excess.x);
}

// Y, MPa.
fn saanouniRelease(point: Point, coupling: Coupling, excess: vec4f) -> f32 {
  var stored = law.hardening.y * law.hardening.z * point.hardening * point.hardening;
  if (SECOND_VOCE) { stored += law.secondVoce.x * law.secondVoce.y * point.secondHardening * point.secondHardening; }
  // Closure weighs the negative principal elastic strains, and a negative dilatation, by h.
  let sum = trace(point.stress);
  let principal = (1 + law.poisson) * principalValues(point.stress) - law.poisson * sum;
  let strain = vec4f(principal, (1 - 2 * law.poisson) * sum) / law.young;
  let squares = select(vec4f(law.closure), vec4f(1), strain > vec4f(0)) * strain * strain;
  let fieldEnergy = law.fieldModulus.y * (excess.y * excess.y + law.fieldLength.y * law.fieldLength.y * excess.w);
  return dot(squares, vec4f(vec3f(law.elastic.z), 0.5 * law.lame))
    + kinematicEnergy(point)
    + 0.5 * coupling.hardeningRelease * (stored + select(0, fieldEnergy, HARDENING_FIELD));
}
