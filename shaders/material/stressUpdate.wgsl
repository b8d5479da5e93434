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
  else { flow = isotropicHardening(old.plasticStrain); }
  if (PLASTIC_STRAIN_FIELD || HARDENING_FIELD) {
    // Material that has flowed more than its surroundings is harder, and its surroundings are softer.
    let spreading = law.fieldModulus.z * increment.excess.z / coupling.weight;
    flow.stress = max(flow.stress + spreading, LEAST_FLOW * law.initialYield);
    // The excess is a step old. Left at that, it would act as a negative viscosity and make uniform flow unstable.
    flow.slope += law.fieldModulus.z / coupling.weight;
  }
  let plastic = returnMap(old, trial, flow, coupling.weight, increment.timeStep);

  let multiplier = coupling.weight * plastic.increment;
  (*point).stress = expanded(trial - applyModulus(law.elastic, plastic.strain), mean);
  (*point).plasticStrain = accumulate(old.plasticStrain, plastic.increment, increment.dither);
  advanceBackStresses(point, plastic.strain, multiplier);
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
  return Response(stress, swelling - strain[0].x - strain[0].y, plastic.increment, flow.stress, integrity, work, 0);
}
