// Makes `updateSpatial`, a stress update in three dimensions, serve a shell too: Δε33 is corrected until σ33 vanishes
// (de Borst 1991). The secant stands in for his consistent tangent, so a law need not supply one.
fn updateStress(point: ptr<function, Point>, increment: Increment) -> Response {
  if (SOLID) { return updateSpatial(point, increment); }
  let old = *point;
  let modulus = law.lame + 2 * law.elastic.z;
  var trial = increment;
  var response: Response;
  var strain = -law.lame / modulus * (increment.strain[0].x + increment.strain[0].y);
  var slope = modulus;
  // The last (Δε33, σ33), and the strains known to lie below and above the root.
  var last: vec2f;
  var bracket = vec2f(-1e9, 1e9);
  for (var iteration = 0; iteration < NORMAL_ITERATIONS; iteration++) {
    *point = old;
    trial.strain[1] = vec3f(0, 0, strain);
    response = updateSpatial(point, trial);
    if (response.integrity <= 0) { return failedPoint(increment.strain); }
    let residual = response.stress[1].z / response.integrity;
    if (abs(residual) <= NORMAL_TOLERANCE * law.initialYield) { break; }

    if (residual > 0) { bracket.y = strain; } else { bracket.x = strain; }
    if (iteration > 0) { slope = max((residual - last.y) / (strain - last.x), LEAST_NORMAL_SLOPE * modulus); }
    last = vec2f(strain, residual);
    strain -= residual / slope;
    if (strain < bracket.x || strain > bracket.y) { strain = 0.5 * (bracket.x + bracket.y); }
    if (strain == last.x) { break; }
  }
  response.stress[1] = vec3f();
  response.thicknessStrain = trial.strain[1].z;
  return response;
}
