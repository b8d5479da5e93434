// One step at one material point: elastic predictor, plastic corrector at frozen damage, then damage.
fn updateStress(point: ptr<function, Point>, increment: Increment) -> Response {
  let old = *point;
  let strain = increment.strain;
  if (DAMAGE != NONE && old.damage >= law.critical) { return failedPoint(strain); }

  let dilatation = select(0, trace(strain), SPATIAL);
  let distortion = Tensor(strain[0] - vec3f(dilatation, dilatation, 0) / 3, strain[1]);
  let trial = reduced(old.stress) + applyModulus(law.elastic, distortion);
  let mean = trace(old.stress) / 3 + (law.lame + 2.0 / 3 * law.elastic.z) * dilatation;

  let coupling = damageCoupling(old.damage);
  var flow: Flow;
  if (DAMAGE == SAANOUNI) { flow = coupledHardening(old, coupling, increment.excess.y); }
  else { flow = isotropicHardening(select(old.plasticStrain, old.hardening, MULTIPLIER_HARDENING)); }
  // Costa and Alves let hardening and back stresses follow dλ = (1 − D) dp.
  let share = select(1, 1 - old.damage, MULTIPLIER_HARDENING);
  flow.slope *= share;
  if (PLASTIC_STRAIN_FIELD || HARDENING_FIELD) {
    // Material that has flowed more than its surroundings is harder, and its surroundings are softer.
    let spreading = law.fieldModulus.z * increment.excess.z / coupling.weight;
    flow.stress = max(flow.stress + spreading, LEAST_FLOW * law.initialYield);
    // The excess is a step old. Left at that, it would act as a negative viscosity and make uniform flow unstable.
    flow.slope += law.fieldModulus.z / coupling.weight;
  }
  let plastic = returnMap(old, trial, flow, share * coupling.weight, increment.timeStep);

  let multiplier = share * coupling.weight * plastic.increment;
  (*point).stress = expanded(trial - applyModulus(law.elastic, plastic.strain), mean);
  (*point).plasticStrain = accumulate(old.plasticStrain, plastic.increment, increment.dither);
  if (MULTIPLIER_HARDENING) { (*point).hardening = accumulate(old.hardening, multiplier, increment.dither); }
  advanceBackStresses(point, share * plastic.strain, multiplier);
  var integrity = 1.0;
  if (DAMAGE != NONE) {
    var growth: f32;
    if (DAMAGE == LEMAITRE) { growth = growLemaitreDamage(*point, plastic.increment, increment.excess.x); }
    else { growth = growSaanouniDamage(point, coupling, multiplier, increment); }
    (*point).damage = min(accumulate(old.damage, growth, increment.dither), law.critical);
    integrity = select(1 - (*point).damage, 0, (*point).damage >= law.critical);
  }

  let stress = integrity * (*point).stress;
  // Only the elastic strain changes the volume.
  let swelling = (1 - 2 * law.poisson) / law.young * trace((*point).stress - old.stress);
  let work = 0.5 * contract(strain, (1 - old.damage) * old.stress + stress);
  let heat = dissipationOf(old, *point, plastic, coupling, increment.excess);
  return Response(stress, swelling - strain[0].x - strain[0].y, plastic.increment, flow.stress, integrity, work, heat);
}

// φ Δt = σ:Δεp − X:Δα − R Δr + Y Δd (Liu 2017), MPa. Swift's law and tables define no stored energy.
fn dissipationOf(old: Point, point: Point, plastic: Plastic, coupling: Coupling, excess: vec4f) -> f32 {
  let integrity = 1 - old.damage;
  let kinematic = kinematicEnergy(point) - kinematicEnergy(old);
  var heat = integrity * (contract(plastic.strain, reduced(point.stress)) - kinematic);
  // Of Voce's two terms.
  let Q = vec2f(law.hardening.y, select(0, law.secondVoce.x, SECOND_VOCE));
  let b = vec2f(law.hardening.z, law.secondVoce.y);
  if (DAMAGE == SAANOUNI) {
    let r = vec2f(point.hardening, point.secondHardening);
    let change = r - vec2f(old.hardening, old.secondHardening);
    heat -= coupling.hardeningWeight * coupling.hardeningWeight * dot(Q * b * r, change);
    heat += saanouniRelease(point, coupling, excess) * (point.damage - old.damage);
  } else if (HARDENING == VOCE) {
    // As in Saanouni's law without damage: R = Q (1 − exp(−bp)) and ṙ = ṗ exp(−bp).
    let remaining = exp(-b * select(point.plasticStrain, point.hardening, MULTIPLIER_HARDENING));
    let flow = select(1, integrity, MULTIPLIER_HARDENING) * plastic.increment;
    heat -= integrity * dot(Q * (1 - remaining), remaining) * flow;
  }
  if (DAMAGE == LEMAITRE) { heat += lemaitreRelease(point) * (point.damage - old.damage); }
  return heat;
}
