// A symmetric tensor: column 0 holds 11, 22, 12 and column 1 holds 23, 31, 33. Strains carry engineering shears.
// Unless the stress update is SPATIAL, nothing reads column 1, so the compiler drops the arithmetic on it.
alias Tensor = mat2x3f;

// Plasticity does not feel pressure, so it works on the reduced stress (σ11 − σ33, σ22 − σ33, σ12, σ23, σ31, 0),
// which in plane stress is the stress itself. One return map then serves shells and solids.
fn reduced(s: Tensor) -> Tensor {
  if (!SPATIAL) { return s; }
  return Tensor(s[0] - vec3f(s[1].z, s[1].z, 0), vec3f(s[1].xy, 0));
}

// The stress that has this reduced stress and this mean normal stress.
fn expanded(z: Tensor, mean: f32) -> Tensor {
  if (!SPATIAL) { return z; }
  let s33 = mean - (z[0].x + z[0].y) / 3;
  return Tensor(z[0] + vec3f(s33, s33, 0), vec3f(z[1].xy, s33));
}

fn trace(s: Tensor) -> f32 {
  return s[0].x + s[0].y + select(0, s[1].z, SPATIAL);
}

// The double contraction of a strain with a stress.
fn contract(strain: Tensor, stress: Tensor) -> f32 {
  return dot(strain[0], stress[0]) + select(0, dot(strain[1], stress[1]), SPATIAL);
}

// An isotropic modulus (direct, cross, shear) applied to a traceless strain gives a reduced stress.
fn applyModulus(modulus: vec3f, strain: Tensor) -> Tensor {
  let e = strain[0];
  return Tensor(vec3f(modulus.x * e.xy + modulus.y * e.yx, modulus.z * e.z), vec3f(modulus.z * strain[1].xy, 0));
}

// The square of the von Mises norm of a reduced stress.
fn misesSquared(z: Tensor) -> f32 {
  let s = z[0];
  return s.x * s.x - s.x * s.y + s.y * s.y + 3 * (s.z * s.z + select(0, dot(z[1].xy, z[1].xy), SPATIAL));
}

// The principal values of a stress, in no particular order.
fn principalValues(s: Tensor) -> vec3f {
  if (!SPATIAL) {
    let centre = 0.5 * (s[0].x + s[0].y);
    let radius = length(vec2f(0.5 * (s[0].x - s[0].y), s[0].z));
    return vec3f(centre + radius, centre - radius, 0);
  }
  // The trigonometric roots of the deviator's characteristic cubic.
  let mean = trace(s) / 3;
  let normal = vec3f(s[0].xy, s[1].z) - mean;
  let shear = vec3f(s[1].xy, s[0].z);
  let radius = sqrt((dot(normal, normal) + 2 * dot(shear, shear)) / 6);
  let determinant = normal.x * normal.y * normal.z + 2 * shear.x * shear.y * shear.z - dot(normal, shear * shear);
  let cosine = determinant / max(2 * radius * radius * radius, 1e-30);
  let along = cos(acos(clamp(cosine, -1, 1)) / 3);
  let across = sqrt(3 * max(1 - along * along, 0));
  return mean + radius * vec3f(2 * along, across - along, -across - along);
}
