// Lemaitre's damage, Ḋ = ṗ (Y/S)^s once p passes the threshold, with the crack closure of Teixeira (2010):
// Y = {(1 + ν) Σ⟨σi⟩² − ν ⟨tr σ⟩²}/(2E(1 − D)²) + h {(1 + ν) Σ⟨−σi⟩² − ν ⟨−tr σ⟩²}/(2E(1 − hD)²).
fn lemaitreRelease(point: Point) -> f32 {
  let open = (1 - point.damage) / (1 - law.closure * point.damage);
  let compression = law.closure * open * open;
  let stress = vec4f(principalValues(point.stress), trace(point.stress));
  let squares = select(vec4f(compression), vec4f(1), stress > vec4f(0)) * stress * stress;
  return dot(squares, vec4f(vec3f(1 + law.poisson), -law.poisson)) / (2 * law.young);
}

// The point already holds the new stress and plastic strain. Returns ΔD.
fn growLemaitreDamage(point: Point, plasticIncrement: f32, excess: f32) -> f32 {
  let counted = clamp(point.plasticStrain - law.damageThreshold, 0, plasticIncrement);
  return damageIncrement(counted, lemaitreRelease(point), 0, excess);
}
