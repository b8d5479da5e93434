// Δd = flow × ⟨(Y − H̆ (d − d̆))/S⟩^s × 2^logFactor, where `release` is Y above its threshold and `excess` is d − d̆.
fn damageIncrement(flow: f32, release: f32, logFactor: f32, excess: f32) -> f32 {
  let drive = release - select(0, law.fieldModulus.x * excess, DAMAGE_FIELD);
  // Kept finite, so that an elastic step adds 0 and not 0 × ∞.
  var growth = flow * exp2(min(law.damageExponent * log2(drive / law.damageStrength) + logFactor, 100));
  // The field's term is stiff: linearly implicit in it, damage cannot overshoot the value at which it would stall.
  if (DAMAGE_FIELD) { growth /= 1 + growth * law.damageExponent * law.fieldModulus.x / drive; }
  return select(0, growth, drive > 0);
}
