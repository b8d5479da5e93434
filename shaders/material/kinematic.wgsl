// Armstrong and Frederick's back stresses, ẋ = ⅔ C Dp − γ λ̇ x, by backward Euler.

// Turns a traceless strain into the reduced form of the same tensor.
const UNIT_MODULUS = vec3f(2, 1, 0.5);

struct Recall {
  // The trial stress less what recall leaves of the old back stresses.
  relative: Tensor,
  // Σ ⅔ C/(1 + γ Δλ), the modulus with which they grow.
  growth: f32,
}

fn recallBackStresses(point: Point, trial: Tensor, multiplier: f32) -> Recall {
  var recall = Recall(trial, 0);
  for (var k = 0; k < BACK_STRESSES; k++) {
    let kept = 1 / (1 + law.kinematic[k].y * multiplier);
    recall.relative -= kept * point.backStress[k];
    recall.growth += 2.0 / 3 * law.kinematic[k].x * kept;
  }
  return recall;
}

// gradient:Σ γ x, the rate against λ at which recall pulls the yield surface back.
fn recallRate(point: Point, gradient: Tensor) -> f32 {
  var rate = 0.0;
  for (var k = 0; k < BACK_STRESSES; k++) {
    rate += law.kinematic[k].y * contract(gradient, point.backStress[k]);
  }
  return rate;
}

fn advanceBackStresses(point: ptr<function, Point>, plasticStrain: Tensor, multiplier: f32) {
  let direction = applyModulus(2.0 / 3 * UNIT_MODULUS, plasticStrain);
  for (var k = 0; k < BACK_STRESSES; k++) {
    let kept = 1 / (1 + law.kinematic[k].y * multiplier);
    (*point).backStress[k] = kept * ((*point).backStress[k] + law.kinematic[k].x * direction);
  }
}

// The stored energy Σ ⅓ C α:α, MPa.
fn kinematicEnergy(point: Point) -> f32 {
  var energy = 0.0;
  for (var k = 0; k < BACK_STRESSES; k++) {
    energy += misesSquared(point.backStress[k]) / (2 * law.kinematic[k].x);
  }
  return energy;
}
