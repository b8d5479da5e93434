struct Flow {
  // The undamaged, rate-free size of the yield surface, MPa, and its slope against p.
  stress: f32,
  slope: f32,
}

fn isotropicHardening(p: f32) -> Flow {
  let constants = law.hardening;
  if (HARDENING == VOCE) {
    // σy + Q (1 − exp(−bp))
    let remaining = constants.y * exp(-constants.z * p);
    let first = Flow(constants.x + constants.y - remaining, constants.z * remaining);
    if (!SECOND_VOCE) { return first; }
    let further = law.secondVoce.x * exp(-law.secondVoce.y * p);
    return Flow(first.stress + law.secondVoce.x - further, first.slope + law.secondVoce.y * further);
  }
  if (HARDENING == SWIFT) {
    // K (e0 + p)^n
    let stress = constants.x * pow(constants.y + p, constants.z);
    return Flow(stress, constants.z * stress / (constants.y + p));
  }
  var low = 0u;
  var high = u32(constants.x);
  while (high - low > 1) {
    let middle = (low + high) / 2;
    let passed = material.table[middle].x <= p;
    low = select(low, middle, passed);
    high = select(middle, high, passed);
  }
  let row = material.table[low];
  // Softening waits for the next step: a steep drop, as after an upper yield point, would extrapolate past zero.
  return Flow(row.y + row.z * (p - row.x), max(row.z, 0));
}
