// A yield function or a flow potential over one step.
struct StepSurface {
  shape: NormShape,
  // Zhang's distortion in undamaged stresses: √g/(X1 σf) and √g/(2 X2 σf), 1/MPa².
  distortion: vec2f,
}

struct Tangent {
  value: f32,
  // The gradient against the stress, and minus that against the back stress.
  normal: Tensor,
  backNormal: Tensor,
  // The share of the value that distortion adds, MPa.
  bulge: f32,
}

// The deviator of a reduced stress as a strain, so that A:B = contract(deviatoric(a), b).
fn deviatoric(z: Tensor) -> Tensor {
  return applyModulus(vec3f(2.0 / 3, -1.0 / 3, 2), z);
}

// The norm of Z = S − X + ½ c1 (S0:S0) X − c2 (X:X) S0, where S0 is the part of S orthogonal to X (Zhang 2019).
fn tangentAt(kind: i32, surface: StepSurface, s: Tensor, x: Tensor) -> Tangent {
  if (!DISTORTED) {
    let norm = equivalentStress(kind, surface.shape, s - x);
    return Tangent(norm.value, norm.gradient, norm.gradient, 0);
  }
  let axis = deviatoric(x);
  let xx = contract(axis, x);
  let least = LEAST_AXIS * law.initialYield * law.initialYield;
  let c = select(vec2f(), surface.distortion, xx > least);
  let k = contract(axis, s) / max(xx, least);
  let s0 = s - k * x;
  let across = deviatoric(s0);
  let point = 0.5 * c.x * contract(across, s0);
  let norm = equivalentStress(kind, surface.shape, s - (1 - point) * x - c.y * xx * s0);
  let n = norm.gradient;
  let nx = contract(n, x);
  let ns = contract(n, s0);
  return Tangent(
    norm.value,
    (1 - c.y * xx) * n + c.x * nx * across + c.y * nx * axis,
    (1 - point - c.y * k * xx) * n + (c.x * k - c.y) * nx * across + c.y * (2 * ns + k * nx) * axis,
    point * nx - c.y * xx * ns,
  );
}

fn yieldSurface() -> StepSurface {
  return StepSurface(NormShape(law.yieldHill, own.yieldCoefficients, own.yieldExtra), vec2f());
}

fn flowSurface() -> StepSurface {
  return StepSurface(NormShape(law.flowHill, own.flowCoefficients, own.flowExtra), vec2f());
}
