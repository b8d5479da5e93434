// The laws of Zhang (2019) and of Paux et al. (2021), in undamaged stresses: σ = g Λ:εe with g = 1 − h d.

struct StressState {
  // The Lode parameter θ: 1 in uniaxial tension, 0 in shear, −1 in uniaxial compression.
  lode: f32,
  // The share h of the damage that is open.
  open: f32,
}

// A GPU's tanh may overflow on its way to ±1.
fn boundedTanh(x: f32) -> f32 {
  return tanh(clamp(x, -10, 10));
}

fn stressState(stress: Tensor) -> StressState {
  let z = reduced(stress);
  let mises = max(sqrt(misesSquared(z)), 1e-6);
  let unit = z * (1 / mises);
  let deviator = applyModulus(vec3f(2.0 / 3, -1.0 / 3, 1), unit);
  let lode = asin(clamp(4.5 * contract(cubicGradient(deviator), deviator), -1, 1)) / radians(90.0);
  let opening = boundedTanh(own.closureRate * trace(stress) / (3 * mises));
  return StressState(lode, 1 - 0.5 * (1 - law.closure) * (1 - opening));
}

// What twinning adds to the recall rates a and b.
fn twinningRecall(lode: f32, p: f32) -> vec2f {
  if (!TWINNING) { return vec2f(); }
  let spent = boundedTanh(own.phi2 * (p - own.ps));
  let plateau = vec2f(own.a2, own.b2);
  return 0.5 * (1 - boundedTanh(own.phi1 * lode)) * (plateau - (plateau + vec2f(own.a3, own.b3)) * spent);
}

// Tij = A1 + A2 exp(−k Ē) + A3 Ē + A4 Ē² + A5/(1 − d).
fn evolvedCoefficients(strain: f32, damage: f32) -> Tensor {
  let a = own.evolution;
  let decay = Tensor(a[1][0] * exp(-strain * a[2][0]), a[1][1] * exp(-strain * a[2][1]));
  return a[0] + decay + strain * (a[3] + strain * a[4]) + a[5] * (1 / (1 - damage));
}

// 1/X, where a limit of zero stands for none.
fn reciprocal(limit: f32) -> f32 {
  return select(1 / limit, 0, limit == 0);
}

fn updateStress(point: ptr<function, Point>, increment: Increment) -> Response {
  let old = *point;
  let strain = increment.strain;
  if (DAMAGE != NONE && old.damage >= law.critical) { return failedPoint(strain); }

  let before = stressState(old.stress);
  let g = 1 - before.open * old.damage;
  let weight = sqrt(g);
  let lower = pow(max(old.damage, 1e-30), law.gamma - 1);
  let hardeningWeight = sqrt(1 - before.open * lower * old.damage);
  // The point keeps σ/(1 − d), as under every law.
  let start = old.stress * (1 - (1 - before.open) * old.damage / g);
  let dilatation = select(0, trace(strain), SOLID);
  let trial = reduced(start) + applyModulus(law.elastic, Tensor(strain[0] - vec3f(dilatation, dilatation, 0) / 3, strain[1]));
  let mean = trace(start) / 3 + (law.lame + 2.0 / 3 * law.elastic.z) * dilatation;

  // ṙ = λ̇ (source − recall r).
  let pathLength = sqrt(1.5) * old.plasticStrain;
  let twinning = twinningRecall(before.lode, old.plasticStrain);
  let modulus = law.hardening.y * select(law.hardening.z, 1, PAUX_HARDENING);
  let recall = select(law.hardening.z + twinning.y, 0, PAUX_HARDENING);
  var source = select(1 / hardeningWeight, own.H1 * exp(-law.hardening.z * pathLength), PAUX_HARDENING);
  let size = (law.hardening.x + hardeningWeight * modulus * old.hardening + law.fieldModulus.z * increment.excess.z) / weight;
  let slope = hardeningWeight * modulus * (source - recall * old.hardening) + law.fieldModulus.z / weight;
  let flow = Flow(max(size, LEAST_FLOW * law.initialYield), slope);

  var criterion = yieldSurface();
  var potential = flowSurface();
  if (EVOLVING) {
    criterion.shape.coefficients = evolvedCoefficients(pathLength, old.damage);
    potential.shape.coefficients = criterion.shape.coefficients;
  }
  criterion.distortion = weight / flow.stress * vec2f(reciprocal(own.X1c), 0.5 * reciprocal(own.X2));
  potential.distortion.x = weight / flow.stress * reciprocal(own.X1p);
  let recallWeight = weight * select(1, 1 + twinning.x / law.kinematic[0].y, TWINNING);
  let plastic = cuttingPlane(old, trial, criterion, potential, flow, vec2f(weight, recallWeight), increment.timeStep);

  let z = trial - applyModulus(law.elastic, plastic.strain);
  let undamaged = expanded(z, mean);
  let after = stressState(undamaged);
  let multiplier = weight * plastic.increment;
  let flowed = sqrt(2.0 / 3 * max(contract(plastic.strain, applyModulus(UNIT_MODULUS, plastic.strain)), 0));
  if (!PAUX_HARDENING) { source *= 1 + plastic.bulge / flow.stress; }
  let hardened = multiplier * (source - recall * old.hardening) / (1 + recall * multiplier);
  (*point).hardening = accumulate(old.hardening, hardened, increment.dither);
  (*point).plasticStrain = accumulate(old.plasticStrain, flowed, increment.dither);
  advanceBackStresses(point, plastic.backStrain, recallWeight * plastic.increment);

  let bulk = (1 - 2 * law.poisson) / law.young;
  let elasticEnergy = (misesSquared(z) / law.elastic.z + bulk * trace(undamaged) * trace(undamaged)) / 6;
  let backEnergy = kinematicEnergy(*point);
  let r = (*point).hardening;
  let release = after.open * (elasticEnergy + backEnergy + 0.5 * law.gamma * lower * modulus * r * r);
  var growth = 0.0;
  if (DAMAGE != NONE) {
    // S(θ) = Ssh + (S − Ssh) tanh |θ|^ξs
    let share = tanh(pow(max(abs(after.lode), 1e-30), own.lodeExponent));
    let strength = select(1, mix(own.shearStrength / law.damageStrength, 1, share), LODE_DAMAGE);
    let logFactor = -law.beta * log2(1 - after.open * old.damage) - law.damageExponent * log2(strength);
    growth = damageIncrement(multiplier, release - law.damageThreshold, logFactor, increment.excess.x);
    growth = min(growth, 1 - old.damage);
    (*point).damage = min(accumulate(old.damage, growth, increment.dither), law.critical);
  }

  let damage = (*point).damage;
  let integrity = select(1 - damage, 0, DAMAGE != NONE && damage >= law.critical);
  (*point).stress = undamaged * (1 + (1 - after.open) * damage / (1 - damage));
  let stress = integrity * (*point).stress;
  let work = 0.5 * contract(strain, g * start + stress);
  // Paux's ½ Q r² exceeds the plastic work, so it is no stored energy and stays out of the heat.
  let isotropic = select(hardeningWeight * hardeningWeight * modulus * r * hardened, 0, PAUX_HARDENING);
  let released = select(release, elasticEnergy + backEnergy, PAUX_HARDENING) * growth;
  let heat = g * (contract(plastic.strain, z) - backEnergy + kinematicEnergy(old)) - isotropic + released;
  let thinning = bulk * trace(undamaged - start) - strain[0].x - strain[0].y;
  return Response(stress, thinning, flowed, flow.stress, integrity, work, heat);
}
