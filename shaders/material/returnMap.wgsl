fn flowNormal(z: Tensor, yieldNormal: Normal) -> Normal {
  if (ASSOCIATED) { return yieldNormal; }
  return hillGradient(law.flowHill, z);
}

// The backward Euler corrector for a reduced trial stress, with damage frozen and hardening linear over the step.
//
// With Δεp = k P′z, the stress relative to the back stress solves (I + k M P′) z = trial, which leaves the one unknown
// Δp = k ‖z‖′. The yield function is nearly linear in it, so a secant through the trial state converges at once for the
// increments of an explicit step.
fn returnMap(point: Point, trial: Tensor, flow: Flow, weight: f32, timeStep: f32) -> Plastic {
  var plastic: Plastic;
  let start = recallBackStresses(point, trial, 0);
  var surface = hillGradient(law.yieldHill, start.relative);
  let trialNorm = surface.norm;
  let overstress = trialNorm - flow.stress;
  if (!(overstress > 0)) { return plastic; }

  let growthModulus = select(1, weight, MULTIPLIER_HARDENING) * UNIT_MODULUS;
  var potential = flowNormal(start.relative, surface);
  let relaxation = applyModulus(law.elastic + start.growth * growthModulus, potential.gradient);
  let stiffness = contract(surface.gradient, relaxation);
  var slope = (stiffness / potential.norm - weight * recallRate(point, surface.gradient)) / trialNorm + flow.slope;

  for (var iteration = 0; iteration < RETURN_ITERATIONS; iteration++) {
    slope = max(slope, 0.01 * law.elastic.z);
    plastic.increment = viscousIncrement(overstress, slope, weight, timeStep);
    let goal = trialNorm - (slope - flow.slope) * plastic.increment;
    let k = plastic.increment * select(surface.norm / potential.norm, 1, ASSOCIATED) / goal;
    let recall = recallBackStresses(point, trial, weight * plastic.increment);
    let z = hillRelax(law.flowHill, k * (law.elastic + recall.growth * growthModulus), recall.relative);
    surface = hillGradient(law.yieldHill, z);
    potential = flowNormal(z, surface);
    plastic.strain = k * potential.gradient;
    let reached = k * potential.norm;
    let aligned = ASSOCIATED || slope * abs(reached - plastic.increment) <= RETURN_TOLERANCE * trialNorm;
    if (aligned && abs(surface.norm - goal) <= RETURN_TOLERANCE * goal) { break; }
    slope = (trialNorm - surface.norm) / reached + flow.slope;
  }
  return plastic;
}
