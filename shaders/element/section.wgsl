// From a shell's strains to its resultants: the thickness points, transverse shear and hourglass control.

// Sums over the thickness points, each by its weight.
struct Through {
  stress: vec3f,
  // Of stress times height over thickness.
  moment: vec3f,
  thicknessStrain: f32,
  plasticIncrement: f32,
  flowStress: f32,
  integrity: f32,
  work: f32,
  anyFailed: bool,
}

fn updatePoints(cell: Cell, thickness: f32, strains: Generalised, timeStep: f32, dither: f32) -> Through {
  var sum: Through;
  for (var k = 0u; k < THICKNESS_POINTS; k++) {
    let height = setup.rule[k].x;
    let weight = setup.rule[k].y;
    let strain = Tensor(strains.membrane + height * thickness * strains.bending, vec3f());
    var point = loadPoint(cell, k);
    let response = updateStress(&point, Increment(strain, timeStep, dither));
    storePoint(cell, k, point);
    sum.stress += weight * response.stress[0];
    sum.moment += weight * height * response.stress[0];
    sum.thicknessStrain += weight * response.thicknessStrain;
    sum.plasticIncrement += weight * response.plasticIncrement;
    sum.flowStress += weight * response.flowStress;
    sum.integrity += weight * response.integrity;
    sum.work += weight * response.work;
    sum.anyFailed |= response.integrity == 0;
  }
  return sum;
}

// Advances the section and returns its resultants, integrated over the element.
fn updateSection(
  section: ptr<function, Section>,
  shape: Shape,
  strains: Generalised,
  sum: Through,
  dither: f32,
) -> Generalised {
  let old = *section;
  let stretch = sum.thicknessStrain * (1 + 0.5 * sum.thicknessStrain);
  let thickness = accumulate(old.thickness, old.thickness * stretch, dither);
  let volume = 4 * shape.jacobian * thickness;

  let shear = old.shear + strains.shear;
  let shearScale = SHEAR_FACTOR * law.elastic.z * sum.integrity * volume;
  let shearForce = shearScale * shearMetric(shape, shear);

  // Hourglass stresses are elastic until the element flows. Then they relax as a radial return would relax them, so
  // they stay at the level of the flow stress times the unevenness of the flow, and they never pass a plastic hinge's.
  let lever = vec4f(1, 1, vec2f(thickness / sqrt(12.0)));
  let relaxed = sum.flowStress / max(sum.flowStress + law.young * sum.plasticIncrement, 1e-20);
  let limit = vec4f(1.5 * sum.flowStress);
  let hourglass = clamp(relaxed * (old.hourglass + law.young * lever * strains.hourglass), -limit, limit);
  let hourglassScale = sum.integrity * volume / 3 * lever;

  let internalWork = volume * sum.work + shearScale * dot(shearMetric(shape, strains.shear), 0.5 * (old.shear + shear));
  let hourglassWork = 0.5 * dot(hourglassScale * (old.hourglass + hourglass), strains.hourglass);
  *section = Section(
    thickness,
    turnAxis(old.axis, shape.axis, strains.membrane, dither),
    accumulate(old.internalWork, internalWork, dither),
    old.hourglassWork + hourglassWork,
    shear,
    hourglass,
  );
  return Generalised(volume * sum.stress, volume * thickness * sum.moment, shearForce, hourglassScale * hourglass);
}

// The matrix whose quadratic form in the covariant shear strains is the element's mean squared shear angle.
fn shearMetric(shape: Shape, shear: vec4f) -> vec4f {
  let squares = shape.baseSquared.yx / (shape.jacobian * shape.jacobian);
  return vec4f(squares * shear.xy + dot(shape.inverse[0], shape.inverse[1]) * shear.yx, squares / 3 * shear.zw);
}

// The material axes turn with the spin (Jaumann). The ξ direction, a material line, turns faster by its shear strain.
fn turnAxis(halfTangent: f32, axis: vec2f, strain: vec3f, dither: f32) -> f32 {
  let edgeShear = axis.x * axis.y * (strain.x - strain.y) + 0.5 * (axis.x * axis.x - axis.y * axis.y) * strain.z;
  let turned = accumulate(halfTangent, -0.5 * (1 + halfTangent * halfTangent) * edgeShear, dither);
  // Half a turn of the axes changes no plane stress, and keeps the tangent bounded.
  return select(turned, -1 / turned, abs(turned) > 2);
}

// The mass over Δt² that each corner needs, per mm of thickness (see stability.ts).
fn cornerMass(shape: Shape) -> f32 {
  let ratio = 0.5 * (shape.baseSquared.x + shape.baseSquared.y) / shape.jacobian;
  let eigenvalue = ratio + sqrt(max(ratio * ratio - 1 + law.poisson * law.poisson, 0));
  return law.elastic.x * eigenvalue / (4 * STABLE_SHARE);
}
