// A four-node shell with one point in its plane and a director at each node.
//
// Every strain is the change of a dot product of two material vectors, so a rigid motion of any size strains nothing,
// however warped the element. Bending is Koiter and Sanders's measure. Transverse shear is elastic and sampled on the
// edges (Dvorkin and Bathe 1984), which neither locks nor leaves an hourglass mode. Membrane and bending hourglass
// modes are the linear variation of the strain along each natural direction, which one point cannot see.

// A nodal vector field as mean + ξ xi + η eta + ξη twist.
struct Modes {
  mean: vec3f,
  xi: vec3f,
  eta: vec3f,
  twist: vec3f,
}

// The same field's derivatives along the material axes at the centre, and the twist that no linear field explains.
struct Gradient {
  along1: vec3f,
  along2: vec3f,
  hourglass: vec3f,
}

struct Shape {
  position: Modes,
  director: Modes,
  // The gradients of position, whose first two members are the material axes, and of the director.
  surface: Gradient,
  bend: Gradient,
  // Columns ∇ξ and ∇η, and the position's twist, in the material axes.
  inverse: mat2x2f,
  taper: vec2f,
  // The cosine and sine of the angle from the ξ direction to axis 1.
  axis: vec2f,
  // |aξ|² and |aη|², and |aξ × aη|: a quarter of the area.
  baseSquared: vec2f,
  jacobian: f32,
  // 11, 22, 12.
  curvature: vec3f,
  inverted: bool,
}

// Strain increments, or the resultants that do work on them.
struct Generalised {
  membrane: vec3f,
  bending: vec3f,
  // Covariant: the means along ξ and η, then their slopes across the element.
  shear: vec4f,
  // Membrane along ξ and η, then bending along ξ and η.
  hourglass: vec4f,
}

fn modesOf(a: vec3f, b: vec3f, c: vec3f, d: vec3f) -> Modes {
  let lower = b - a;
  let upper = c - d;
  return Modes(0.25 * (a + b + c + d), 0.25 * (upper + lower), 0.25 * ((c - b) + (d - a)), 0.25 * (upper - lower));
}

// The transpose of modesOf, for one corner.
fn atCorner(modes: Modes, xi: f32, eta: f32) -> vec3f {
  return 0.25 * (modes.mean + xi * modes.xi + eta * modes.eta + xi * eta * modes.twist);
}

fn gradientOf(shape: Shape, modes: Modes) -> Gradient {
  let along1 = shape.inverse[0].x * modes.xi + shape.inverse[1].x * modes.eta;
  let along2 = shape.inverse[0].y * modes.xi + shape.inverse[1].y * modes.eta;
  return Gradient(along1, along2, modes.twist - shape.taper.x * along1 - shape.taper.y * along2);
}

// The transpose of gradientOf, added to `modes`.
fn addGradientForce(shape: Shape, force: Gradient, modes: Modes) -> Modes {
  let along = mat2x3f(force.along1 - shape.taper.x * force.hourglass, force.along2 - shape.taper.y * force.hourglass);
  let xi = modes.xi + along * shape.inverse[0];
  return Modes(modes.mean, xi, modes.eta + along * shape.inverse[1], modes.twist + force.hourglass);
}

fn shellShape(position: Modes, director: Modes, halfTangent: f32) -> Shape {
  var shape: Shape;
  shape.position = position;
  shape.director = director;
  let normal = cross(position.xi, position.eta);
  shape.inverted = !(dot(normal, director.mean) > 0);
  shape.jacobian = length(normal);
  shape.baseSquared = vec2f(dot(position.xi, position.xi), dot(position.eta, position.eta));
  shape.axis = vec2f(1 - halfTangent * halfTangent, 2 * halfTangent) / (1 + halfTangent * halfTangent);

  let edge = position.xi / sqrt(shape.baseSquared.x);
  let across = cross(normal, edge) / shape.jacobian;
  let axes = mat2x3f(shape.axis.x * edge + shape.axis.y * across, shape.axis.x * across - shape.axis.y * edge);
  let xi = position.xi * axes;
  let eta = position.eta * axes;
  shape.inverse = mat2x2f(eta.y, -eta.x, -xi.y, xi.x) * (1 / shape.jacobian);
  shape.taper = position.twist * axes;
  shape.surface = Gradient(axes[0], axes[1], position.twist - axes * shape.taper);
  shape.bend = gradientOf(shape, director);
  let along1 = shape.bend.along1 * axes;
  let along2 = shape.bend.along2 * axes;
  shape.curvature = vec3f(along1.x, along2.y, 0.5 * (along1.y + along2.x));
  return shape;
}

// The change of a·b over the step in which a and b changed by da and db.
fn change(a: vec3f, da: vec3f, b: vec3f, db: vec3f) -> f32 {
  return dot(a - da, db) + dot(da, b);
}

fn shellStrains(shape: Shape, advance: Modes, turn: Modes) -> Generalised {
  let x = shape.position;
  let d = shape.director;
  let e = shape.surface;
  let b = shape.bend;
  let v = gradientOf(shape, advance);
  let w = gradientOf(shape, turn);

  let membrane = vec3f(
    dot(e.along1 - 0.5 * v.along1, v.along1),
    dot(e.along2 - 0.5 * v.along2, v.along2),
    change(e.along1, v.along1, e.along2, v.along2),
  );
  // Less the part of the change of curvature that stretching alone causes.
  let k = shape.curvature;
  let bending = vec3f(
    change(e.along1, v.along1, b.along1, w.along1) - k.x * membrane.x - 0.5 * k.z * membrane.z,
    change(e.along2, v.along2, b.along2, w.along2) - k.y * membrane.y - 0.5 * k.z * membrane.z,
    change(e.along1, v.along1, b.along2, w.along2) + change(e.along2, v.along2, b.along1, w.along1)
      - k.z * (membrane.x + membrane.y) - 0.5 * (k.x + k.y) * membrane.z,
  );
  let meanShear = vec2f(
    change(x.xi, advance.xi, d.mean, turn.mean) + change(x.twist, advance.twist, d.eta, turn.eta),
    change(x.eta, advance.eta, d.mean, turn.mean) + change(x.twist, advance.twist, d.xi, turn.xi),
  );
  // Less the slope that a uniform shear has in a tapered element.
  let warp = change(x.twist, advance.twist, d.mean, turn.mean) - dot(shape.taper * shape.inverse, meanShear);
  let slopes = vec2f(change(x.xi, advance.xi, d.eta, turn.eta), change(x.eta, advance.eta, d.xi, turn.xi)) + warp;
  let hourglass = vec4f(
    change(x.xi, advance.xi, e.hourglass, v.hourglass),
    change(x.eta, advance.eta, e.hourglass, v.hourglass),
    change(x.xi, advance.xi, b.hourglass, w.hourglass),
    change(x.eta, advance.eta, b.hourglass, w.hourglass),
  );
  return Generalised(membrane, bending, vec4f(meanShear, slopes), hourglass / shape.baseSquared.xyxy);
}

struct ShellForces {
  force: Modes,
  moment: Modes,
}

// The transpose of shellStrains.
fn shellForces(shape: Shape, resultants: Generalised) -> ShellForces {
  let x = shape.position;
  let d = shape.director;
  let e = shape.surface;
  let b = shape.bend;
  let k = shape.curvature;
  let m = resultants.bending;
  let slopes = resultants.shear.zw;
  let q = vec4f(resultants.shear.xy - (slopes.x + slopes.y) * (shape.taper * shape.inverse), slopes);
  let h = resultants.hourglass / shape.baseSquared.xyxy;
  let n = resultants.membrane - vec3f(k.xy * m.xy + k.z * m.z, 0.5 * (k.z * (m.x + m.y) + (k.x + k.y) * m.z));

  let stretching = Gradient(
    n.x * e.along1 + n.z * e.along2 + m.x * b.along1 + m.z * b.along2,
    n.z * e.along1 + n.y * e.along2 + m.z * b.along1 + m.y * b.along2,
    h.x * x.xi + h.y * x.eta,
  );
  let force = Modes(
    vec3f(),
    h.x * e.hourglass + h.z * b.hourglass + q.x * d.mean + q.z * d.eta,
    h.y * e.hourglass + h.w * b.hourglass + q.y * d.mean + q.w * d.xi,
    q.x * d.eta + q.y * d.xi + (q.z + q.w) * d.mean,
  );
  let bending = Gradient(m.x * e.along1 + m.z * e.along2, m.z * e.along1 + m.y * e.along2, h.z * x.xi + h.w * x.eta);
  let moment = Modes(
    q.x * x.xi + q.y * x.eta + (q.z + q.w) * x.twist,
    q.y * x.twist + q.w * x.eta,
    q.x * x.twist + q.z * x.xi,
    vec3f(),
  );
  return ShellForces(addGradientForce(shape, stretching, force), addGradientForce(shape, bending, moment));
}

// The material axes turn with the spin (Jaumann). The ξ direction, a material line, turns faster by its shear strain.
fn turnAxis(halfTangent: f32, axis: vec2f, strain: vec3f, dither: f32) -> f32 {
  let edgeShear = axis.x * axis.y * (strain.x - strain.y) + 0.5 * (axis.x * axis.x - axis.y * axis.y) * strain.z;
  let turned = accumulate(halfTangent, -0.5 * (1 + halfTangent * halfTangent) * edgeShear, dither);
  // After shears of 3 or more the tangent nears its pole. Half a turn of the axes changes no plane stress, and avoids it.
  return select(turned, -1 / turned, abs(turned) > 50);
}

// The largest in-plane stiffness, over the thickness times the direct modulus (see stability.ts).
fn stiffnessFactor(shape: Shape, poisson: f32) -> f32 {
  let ratio = 0.5 * (shape.baseSquared.x + shape.baseSquared.y) / shape.jacobian;
  return ratio + sqrt(max(ratio * ratio - 1 + poisson * poisson, 0));
}
