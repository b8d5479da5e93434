// Functions of symmetric 3 × 3 matrices.

const IDENTITY = mat3x3f(1, 0, 0, 0, 1, 0, 0, 0, 1);

// `shear` is 1 for a stress, and ½ for a strain with engineering shears.
fn asMatrix(t: Tensor, shear: f32) -> mat3x3f {
  let off = shear * vec3f(select(vec2f(), t[1].xy, SOLID), t[0].z);
  return mat3x3f(t[0].x, off.z, off.y, off.z, t[0].y, off.x, off.y, off.x, t[1].z);
}

// `shear` is 1 for a stress, and 2 for a strain.
fn asTensor(m: mat3x3f, shear: f32) -> Tensor {
  let across = select(vec2f(), shear * vec2f(m[1].z, m[2].x), SOLID);
  return Tensor(vec3f(m[0].x, m[1].y, shear * m[0].y), vec3f(across, m[2].z));
}

fn matrixTrace(m: mat3x3f) -> f32 {
  return m[0].x + m[1].y + m[2].z;
}

fn matrixDeviator(m: mat3x3f) -> mat3x3f {
  return m - matrixTrace(m) / 3 * IDENTITY;
}

fn matrixDot(a: mat3x3f, b: mat3x3f) -> f32 {
  return dot(a[0], b[0]) + dot(a[1], b[1]) + dot(a[2], b[2]);
}

// Eigenvalues in no particular order, and their axes as columns.
struct Spectrum {
  values: vec3f,
  axes: mat3x3f,
}

// Jacobi's method, which is untroubled by repeated eigenvalues. Each rotation clears the 12 entry, and then the axes
// change places. In a shell the normal is a principal axis, so one rotation is exact.
fn decompose(m: mat3x3f) -> Spectrum {
  var values = vec3f(m[0].x, m[1].y, m[2].z);
  var off = vec3f(m[1].z, m[2].x, m[0].y);
  var axes = IDENTITY;
  for (var rotation = 0; rotation < JACOBI_ROTATIONS; rotation++) {
    let gap = 0.5 * (values.y - values.x);
    let tangent = clamp(select(off.z, -off.z, gap < 0) / (abs(gap) + length(vec2f(gap, off.z)) + 1e-20), -1, 1);
    let c = inverseSqrt(1 + tangent * tangent);
    let s = tangent * c;
    values = vec3f(values.y + tangent * off.z, values.z, values.x - tangent * off.z);
    off = vec3f(c * off.y - s * off.x, 0, s * off.y + c * off.x);
    axes = mat3x3f(s * axes[0] + c * axes[1], axes[2], c * axes[0] - s * axes[1]);
  }
  return Spectrum(values, axes);
}

// The matrix that has these eigenvalues along these axes.
fn compose(axes: mat3x3f, values: vec3f) -> mat3x3f {
  return mat3x3f(values.x * axes[0], values.y * axes[1], values.z * axes[2]) * transpose(axes);
}

fn largest(values: vec3f) -> f32 {
  return max(values.x, max(values.y, values.z));
}
