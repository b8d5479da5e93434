struct Correction {
  // Δλ/w, Δεp, the strain that feeds the back stresses, and the potential's last `bulge`.
  increment: f32,
  strain: Tensor,
  backStrain: Tensor,
  bulge: f32,
}

// The cutting-plane return of Ortiz and Simo (1986), for any surface that gives its value and gradient. Damage is frozen
// and hardening is linear over the step. `weight.x` is Δλ over the increment for viscosity, `weight.y` for recall.
//
// Plain cutting planes keep the normal of the trial stress, which biases r-values in proportion to the step. So each cut
// also turns the plastic strain towards the newest normal, damped by a bound on the surface's curvature, and the
// iteration tends to backward Euler without a Hessian.
fn cuttingPlane(
  point: Point, trial: Tensor, criterion: StepSurface, potential: StepSurface, flow: Flow, weight: vec2f, timeStep: f32,
) -> Correction {
  var plastic: Correction;
  for (var cut = 0; cut < MOST_CUTS; cut++) {
    let recall = recallBackStresses(point, Tensor(), weight.y * plastic.increment);
    let growth = recall.growth * select(1, weight.y, MULTIPLIER_HARDENING) * UNIT_MODULUS;
    let stress = trial - applyModulus(law.elastic, plastic.strain);
    let centre = applyModulus(growth, plastic.backStrain) - recall.relative;
    let f = tangentAt(YIELD_NORM, criterion, stress, centre);
    let excess = f.value - flow.stress - flow.slope * plastic.increment;
    if (cut == 0 && !(excess > 0)) { break; }
    var g = f;
    if (!SAME_SURFACE) { g = tangentAt(FLOW_NORM, potential, stress, centre); }

    let relief = applyModulus(law.elastic, f.normal);
    let shift = applyModulus(growth, f.backNormal);
    let stiffness = contract(g.normal, relief) + contract(g.backNormal, shift);
    let slope = max(stiffness - weight.y * recallRate(point, f.backNormal) + flow.slope, 0.1 * law.elastic.z);
    let curvature = own.curvature * abs(stiffness) / f.value;
    let damping = 1 / (1 + curvature * plastic.increment);
    let turn = damping * (plastic.increment * g.normal - plastic.strain);
    let backTurn = damping * (plastic.increment * g.backNormal - plastic.backStrain);
    let spent = slope * plastic.increment;
    let overstress = max(spent + excess - contract(turn, relief) - contract(backTurn, shift), 0.1 * spent);
    let increment = viscousIncrement(overstress, slope, weight.x, timeStep);

    let change = turn + (increment - plastic.increment) * g.normal;
    let backChange = backTurn + (increment - plastic.increment) * g.backNormal;
    plastic = Correction(increment, plastic.strain + change, plastic.backStrain + backChange, g.bulge);
    // The next cut would be smaller than this one by about curvature × increment.
    let next = sqrt(misesSquared(applyModulus(law.elastic, change))) * clamp(curvature * increment, 0.02, 1);
    if (next <= RETURN_TOLERANCE * f.value) { break; }
  }
  return plastic;
}
