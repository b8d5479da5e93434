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

// The yield surface of the undamaged stress: ‖σ − X‖/(1 − d) = (σy + g Qb r)/w.
fn coupledHardening(point: Point, coupling: Coupling) -> Flow {
  let b = law.hardening.z;
  let modulus = law.hardening.y * b;
  let weakened = coupling.hardeningWeight * point.hardening;
  return Flow((law.hardening.x + modulus * weakened) / coupling.weight, modulus * (1 - b * weakened));
}

// ṙ = λ̇ (1/g − b r), then ḋ = λ̇ ⟨(Y − Y0)/S⟩^s/(1 − d)^β, where Y is the stored energy that damage releases.
// The point already holds the new stress and back stresses. Returns Δd.
fn growSaanouniDamage(point: ptr<function, Point>, coupling: Coupling, multiplier: f32, dither: f32) -> f32 {
  let b = law.hardening.z;
  let hardened = multiplier * (1 / coupling.hardeningWeight - b * (*point).hardening) / (1 + b * multiplier);
  let r = accumulate((*point).hardening, hardened, dither);
  (*point).hardening = r;

  // Closure weighs the negative principal elastic strains, and a negative dilatation, by h.
  let sum = trace((*point).stress);
  let principal = (1 + law.poisson) * principalValues((*point).stress) - law.poisson * sum;
  let strain = vec4f(principal, (1 - 2 * law.poisson) * sum) / law.young;
  let squares = select(vec4f(law.closure), vec4f(1), strain > vec4f(0)) * strain * strain;
  let release = dot(squares, vec4f(vec3f(law.elastic.z), 0.5 * law.lame))
    + kinematicEnergy(*point)
    + 0.5 * coupling.hardeningRelease * law.hardening.y * b * r * r;

  let drive = release - law.damageThreshold;
  let logRate = law.damageExponent * log2(drive / law.damageStrength) - law.beta * log2(1 - (*point).damage);
  // Kept finite, so that an elastic step adds 0 and not 0 × ∞.
  return select(0, multiplier * exp2(min(logRate, 100)), drive > 0);
}
