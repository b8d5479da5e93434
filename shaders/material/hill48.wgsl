// Hill's (1948) norm as the matrix P with ‖σ‖² = z·Pz for the reduced stress z.
// Column 0 holds G + H, F + H, 2N and column 1 holds 2L, 2M, −H.
alias Hill = mat2x3f;

struct Normal {
  // Pz: the norm times the normal to the surface.
  gradient: Tensor,
  norm: f32,
}

fn hillGradient(hill: Hill, z: Tensor) -> Normal {
  let gradient = Tensor(hill[0] * z[0] + vec3f(hill[1].z * z[0].yx, 0), vec3f(hill[1].xy * z[1].xy, 0));
  return Normal(gradient, sqrt(max(contract(gradient, z), 1e-30)));
}

// Solves (I + MP) z = trial for z, where M is the isotropic modulus (direct, cross, shear).
fn hillRelax(hill: Hill, modulus: vec3f, trial: Tensor) -> Tensor {
  let diagonal = 1 + modulus.x * hill[0].xy + modulus.y * hill[1].z;
  let coupling = modulus.x * hill[1].z + modulus.y * hill[0].yx;
  let determinant = diagonal.x * diagonal.y - coupling.x * coupling.y;
  let normal = (diagonal.yx * trial[0].xy - coupling * trial[0].yx) / determinant;
  return Tensor(
    vec3f(normal, trial[0].z / (1 + modulus.z * hill[0].z)),
    vec3f(trial[1].xy / (1 + modulus.z * hill[1].xy), 0),
  );
}
