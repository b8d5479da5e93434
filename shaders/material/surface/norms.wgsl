// Equivalent stresses of a reduced stress, each homogeneous of degree one, with their gradients.

struct Norm {
  value: f32,
  // A traceless strain.
  gradient: Tensor,
}

// What each kind keeps here is listed in norms.ts.
struct NormShape {
  hill: Hill,
  coefficients: Tensor,
  extra: vec3f,
}

// (x^(m − 1), x^m) for x from 0 to 1.
fn powerPair(x: f32, m: f32) -> vec2f {
  return pow(max(x, 1e-30), m - 1) * vec2f(1, x);
}

// Barlat et al. (2003): 2σ̄^a = |X′1 − X′2|^a + |2X″1 + X″2|^a + |X″1 + 2X″2|^a. On Mohr's circles the three terms are
// 2R′, 3C″ + R″ and 3C″ − R″, where C″ and the legs of each radius are linear in the stress.
fn yld2000Norm(shape: NormShape, z: Tensor) -> Norm {
  let a = shape.coefficients[0];
  let b = shape.coefficients[1];
  let exponent = shape.extra.x;
  let first = vec2f(2 * a.x + a.y, -a.x - 2 * a.y) / 3;
  let second = vec2f(-2 * a.z + 2 * b.x + 4 * b.y - b.z, a.z - 4 * b.x - 2 * b.y + 2 * b.z) / 6;
  let centre = vec2f(2 * a.z - 2 * b.x + 4 * b.y - b.z, -a.z + 4 * b.x - 2 * b.y + 2 * b.z) / 6;
  let s = z[0];
  let legs1 = vec2f(dot(first, s.xy), 2 * shape.extra.y * s.z);
  let legs2 = vec2f(dot(second, s.xy), shape.extra.z * s.z);
  let radii = max(vec2f(length(legs1), length(legs2)), vec2f(1e-15));
  let terms = vec3f(radii.x, dot(centre, s.xy) + vec2f(radii.y, -radii.y));
  let largest = max(terms.x, max(abs(terms.y), abs(terms.z)));
  let ratios = abs(terms) / largest;
  let powers = pow(max(ratios, vec3f(1e-30)), vec3f(exponent - 1));
  let sum = dot(powers, ratios);
  let root = pow(0.5 * sum, 1 / exponent);
  let slopes = sign(terms) * powers * root / sum;
  let along1 = slopes.x / radii.x * legs1;
  let along2 = (slopes.y - slopes.z) / radii.y * legs2;
  let normal = along1.x * first + along2.x * second + (slopes.y + slopes.z) * centre;
  let shear = 2 * shape.extra.y * along1.y + shape.extra.z * along2.y;
  return Norm(largest * root, Tensor(vec3f(normal, shear), vec3f()));
}

// The self-adjoint orthotropic map from a reduced stress to a deviator, less its 33 component, which is −(11 + 22).
// The coefficients are F, G, H, then the factors on the shears 12, 23 and 31.
fn orthotropic(c: Tensor, z: Tensor) -> Tensor {
  let s = z[0];
  let across = select(vec2f(), c[1].yz * z[1].xy, SOLID);
  return Tensor(vec3f(c[0].z * (s.xy - s.yx) + c[0].yx * s.xy, c[1].x * s.z), vec3f(across, 0));
}

// The gradient of tr(V³)/3 for such a deviator V, against its five components.
fn cubicGradient(v: Tensor) -> Tensor {
  let n = vec3f(v[0].xy, -v[0].x - v[0].y);
  let s = vec3f(v[1].xy, v[0].z);
  let diagonal = n * n - s * s;
  let off = 2 * (s.yzx * s.zxy - n * s);
  return Tensor(vec3f(diagonal.xy - diagonal.z, off.z), vec3f(off.xy, 0));
}

// Zhang (2019): σ̄³ = q³ − w det Z′, with Hill's norm q and Z′ = H′:σ.
fn zhangNorm(shape: NormShape, z: Tensor) -> Norm {
  let map = Tensor(shape.coefficients[0], 2 * shape.coefficients[1]);
  let hill = hillGradient(shape.hill, z);
  let unit = z * (1 / hill.norm);
  let skew = shape.extra.x / 3 * orthotropic(map, cubicGradient(orthotropic(map, unit)));
  let ratio = pow(1 - contract(skew, unit), 1.0 / 3);
  return Norm(hill.norm * ratio, (hill.gradient * (1 / hill.norm) - skew) * (1 / (ratio * ratio)));
}

// The divided difference of ∂φ/∂Vi over two principal values that lie `gap` of their whole range apart.
fn pauxSlope(gap: f32, m: f32) -> f32 {
  let t = max(gap, 1e-3);
  return (2 * powerPair(t, m).x + 1 - powerPair(1 - t, m).x) / t;
}

// Paux et al. (2021): φ^m = Σ |Vi − Vj|^m over the principal values of V = T:σ. The gradient is the quadratic in V that
// takes the value ∂φ/∂Vi at each of them, so it needs no eigenvectors and is regular where two coincide.
fn pauxNorm(shape: NormShape, z: Tensor) -> Norm {
  let m = shape.extra.x;
  let v = orthotropic(shape.coefficients, z);
  let v33 = -v[0].x - v[0].y;
  let shifted = Tensor(v[0] - vec3f(v33, v33, 0), v[1]);
  let values = principalValues(shifted) + v33;
  let high = max(values.x, max(values.y, values.z));
  let low = min(values.x, min(values.y, values.z));
  let range = max(high - low, 1e-15);
  let gap = saturate((2 * high + low) / range);
  let sum = 1 + powerPair(gap, m).y + powerPair(1 - gap, m).y;
  let root = pow(sum, 1 / m);
  let upper = pauxSlope(gap, m);
  let bend = upper - pauxSlope(1 - gap, m);
  let linear = Tensor(shifted[0] * vec3f(1, 1, 2), 2 * shifted[1]) * ((upper + bend * low / range) / range);
  let gradient = linear + bend * cubicGradient(v * (1 / range));
  return Norm(range * root, orthotropic(shape.coefficients, gradient) * (root / sum));
}

fn equivalentStress(kind: i32, shape: NormShape, z: Tensor) -> Norm {
  if (kind == YLD2000_NORM) { return yld2000Norm(shape, z); }
  if (kind == ZHANG_NORM) { return zhangNorm(shape, z); }
  if (kind == PAUX_NORM) { return pauxNorm(shape, z); }
  let hill = hillGradient(shape.hill, z);
  return Norm(hill.norm, hill.gradient * (1 / hill.norm));
}
