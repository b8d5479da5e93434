// Lemaitre's damage tensor D. With W = I − D and H = W^(−½), the effective stress
// σ̃ = dev(H dev σ H) + tr σ/(3 − η tr D) I obeys Hooke's law and the yield function.

struct DamagedFlow {
  // Δεp and Δp.
  strain: Tensor,
  increment: f32,
  // Δr, and Δr times the undamaged flow direction, which drives the back stresses.
  hardening: f32,
  drift: Tensor,
}

// The full matrix of a traceless strain in reduced form.
fn tracelessMatrix(strain: Tensor) -> mat3x3f {
  return asMatrix(Tensor(strain[0], vec3f(strain[1].xy, -strain[0].x - strain[0].y)), 0.5);
}

// Cutting planes at frozen damage, with hardening linear over the step. The flow is
// λ̇ dev(H n H), or λ̇ n in Wang's form, and ṙ = T λ̇.
fn damagedReturn(point: Point, trial: Tensor, flow: Flow, timeStep: f32) -> DamagedFlow {
  var plastic: DamagedFlow;
  let start = recallBackStresses(point, trial, 0);
  var recall = start;
  var z = start.relative;
  var surface = hillGradient(law.yieldHill, z);
  if (!(surface.norm > flow.stress)) { return plastic; }

  let damage = asMatrix(point.damageTensor, 1);
  let principal = decompose(damage);
  let effect = compose(principal.axes, inverseSqrt(1 - principal.values));
  var multiplier = 0.0;
  for (var iteration = 0; iteration < CUTTING_PLANES; iteration++) {
    let potential = flowNormal(z, surface);
    let normal = potential.gradient * (1 / potential.norm);
    let plain = tracelessMatrix(normal);
    let turned = matrixDeviator(effect * plain * effect);
    var direction = asTensor(turned, 2);
    // T, and ṗ/λ̇.
    var rates = vec2f(contract(direction, z) / potential.norm);
    if (FORM == FREITAS) { rates = vec2f(1, sqrt(matrixDot(turned, turned) / matrixDot(plain, plain))); }
    if (FORM == WANG) {
      direction = normal;
      rates = vec2f(sqrt(matrixDot(IDENTITY - damage, IDENTITY - damage) / 3), 1);
    }

    var stiffness = contract(surface.gradient, applyModulus(law.elastic, direction));
    if (BACK_STRESSES > 0) {
      let kept = recall.growth / start.growth;
      let growing = recall.growth * contract(surface.gradient, applyModulus(UNIT_MODULUS, normal));
      stiffness += rates.x * kept * max(growing - kept * recallRate(point, surface.gradient), 0);
    }
    let slope = max(stiffness / surface.norm + rates.x * flow.slope, 0.01 * law.elastic.z);
    let overstress = surface.norm - flow.stress - flow.slope * plastic.hardening + slope * multiplier;
    let change = viscousIncrement(max(overstress, 1e-6), slope, 1, timeStep) - multiplier;
    multiplier += change;
    plastic.strain += change * direction;
    plastic.increment += change * rates.y;
    plastic.hardening += change * rates.x;
    plastic.drift += change * rates.x * normal;
    if (slope * abs(change) <= RETURN_TOLERANCE * surface.norm) { break; }

    recall = recallBackStresses(point, trial - applyModulus(law.elastic, plastic.strain), plastic.hardening);
    z = recall.relative - applyModulus(recall.growth * UNIT_MODULUS, plastic.drift);
    surface = hillGradient(law.yieldHill, z);
  }
  plastic.increment = max(plastic.increment, 0);
  return plastic;
}

// Ḋ = (Y/S)^s |ε̇p| once p passes the threshold, with Y = ½ σ̃:εe. |ε̇p| has the absolute eigenvalues of ε̇p.
// The point already holds the new effective stress and plastic strain.
fn growDamageTensor(point: ptr<function, Point>, plastic: DamagedFlow, increment: Increment) {
  let counted = clamp((*point).plasticStrain - law.damageThreshold, 0, plastic.increment);
  if (!(counted > 0)) { return; }
  let sum = trace((*point).effective);
  let distortion = misesSquared(reduced((*point).effective)) / law.elastic.z;
  let release = (distortion + sum * sum * (1 - 2 * law.poisson) / law.young) / 6;
  let flow = decompose(tracelessMatrix(plastic.strain));
  let fastest = max(largest(abs(flow.values)), 1e-30);
  let driving = fastest * counted / plastic.increment;
  let most = min(damageIncrement(driving, release, 0, increment.excess.x), law.critical);
  let growth = asTensor(compose(flow.axes, most * (abs(flow.values) / fastest)), 1);
  for (var column = 0; column < 2; column++) {
    (*point).damageTensor[column] = accumulate3((*point).damageTensor[column], growth[column], increment.dither);
  }
}

// Elastic predictor, plastic corrector at frozen damage, then damage, and σ from σ̃ with the new damage.
fn updateSpatial(point: ptr<function, Point>, increment: Increment) -> Response {
  let old = *point;
  let strain = increment.strain;
  if (old.damage >= law.critical) { return failedPoint(strain); }

  let dilatation = trace(strain);
  let distortion = Tensor(strain[0] - vec3f(dilatation, dilatation, 0) / 3, strain[1]);
  let trial = reduced(old.effective) + applyModulus(law.elastic, distortion);
  let mean = trace(old.effective) / 3 + (law.lame + 2.0 / 3 * law.elastic.z) * dilatation;
  var flow = isotropicHardening(old.hardening);
  if (PLASTIC_STRAIN_FIELD) {
    flow.stress = max(flow.stress + law.fieldModulus.z * increment.excess.z, LEAST_FLOW * law.initialYield);
    flow.slope += law.fieldModulus.z;
  }
  let plastic = damagedReturn(old, trial, flow, increment.timeStep);
  (*point).effective = expanded(trial - applyModulus(law.elastic, plastic.strain), mean);
  (*point).plasticStrain = accumulate(old.plasticStrain, plastic.increment, increment.dither);
  (*point).hardening = accumulate(old.hardening, max(plastic.hardening, 0), increment.dither);
  advanceBackStresses(point, plastic.drift, plastic.hardening);
  growDamageTensor(point, plastic, increment);

  let damage = asMatrix((*point).damageTensor, 1);
  let principal = decompose(damage);
  let bulk = 1 - own.eta * matrixTrace(damage) / 3;
  (*point).damage = max(old.damage, largest(principal.values));
  if ((*point).damage >= law.critical || bulk <= LEAST_BULK) {
    (*point).damage = law.critical;
    return failedPoint(strain);
  }

  // σ = W^½ s̃ W^½ − (s̃:W/tr W) W + (1 − η tr D/3) p̃ I.
  let intact = IDENTITY - damage;
  let root = compose(principal.axes, sqrt(1 - principal.values));
  let deviator = matrixDeviator(asMatrix((*point).effective, 1));
  let along = matrixDot(deviator, intact) / matrixTrace(intact);
  let stress = asTensor(root * deviator * root - along * intact + bulk * mean * IDENTITY, 1);
  let integrity = 1 - (*point).damage;
  (*point).stress = stress * (1 / integrity);
  let work = 0.5 * contract(strain, (1 - old.damage) * old.stress + stress);
  return Response(stress, 0, plastic.increment, flow.stress, integrity, work, 0);
}
