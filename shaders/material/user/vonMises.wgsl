// Von Mises plasticity with the material's hardening curve, by one radial return.
fn update(old: Point, increment: Increment) -> Point {
  let shear = elasticity.E / (2 * (1 + elasticity.nu));
  let lame = 2 * shear * elasticity.nu / (1 - 2 * elasticity.nu);
  let e = increment.strain;
  var next = old;
  for (var i = 0; i < 6; i++) { next.stress[i] += 2 * shear * e[i] + f32(i < 3) * lame * (e[0] + e[1] + e[2]); }

  let s = next.stress;
  let mean = (s[0] + s[1] + s[2]) / 3;
  let normal = vec3f(s[0], s[1], s[2]) - mean;
  let across = vec3f(s[3], s[4], s[5]);
  let trial = sqrt(1.5 * dot(normal, normal) + 3 * dot(across, across));
  let curve = hardeningCurve(old.plasticStrain);
  if (trial > curve.stress) {
    let dp = (trial - curve.stress) / (3 * shear + curve.slope);
    for (var i = 0; i < 6; i++) { next.stress[i] -= 3 * shear * dp / trial * (s[i] - f32(i < 3) * mean); }
    next.plasticStrain = accumulate(old.plasticStrain, dp);
    next.dissipation = curve.stress * dp;
  }
  return next;
}
