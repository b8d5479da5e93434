// A shell's resultants: those of its points, transverse shear and hourglass control.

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

  let lever = vec4f(1, 1, vec2f(thickness / sqrt(12.0)));
  let hourglass = relaxHourglass(old.hourglass, lever * strains.hourglass, law.young, sum);
  let hourglassScale = sum.integrity * volume / 3 * lever;

  let internalWork = volume * sum.work + shearScale * dot(shearMetric(shape, strains.shear), 0.5 * (old.shear + shear));
  let hourglassWork = 0.5 * dot(hourglassScale * (old.hourglass + hourglass), strains.hourglass);
  *section = Section(
    thickness,
    turnAxis(old.axis, shape.axis, strains.membrane, dither),
    accumulate(old.internalWork, internalWork, dither),
    old.hourglassWork + hourglassWork,
    hourglass,
    shear,
  );
  let moment = volume * thickness * sum.moment[0];
  return Generalised(volume * sum.stress[0], moment, shearForce, hourglassScale * hourglass);
}

// The matrix whose quadratic form in the covariant shear strains is the element's mean squared shear angle.
fn shearMetric(shape: Shape, shear: vec4f) -> vec4f {
  let squares = shape.baseSquared.yx / (shape.jacobian * shape.jacobian);
  return vec4f(squares * shear.xy + dot(shape.inverse[0], shape.inverse[1]) * shear.yx, squares / 3 * shear.zw);
}

// The mass over Δt² that each corner needs, per mm of thickness (see stability.ts).
fn cornerMass(shape: Shape) -> f32 {
  return law.plate * stiffnessFactor(shape, law.poisson) / (4 * STABLE_SHARE);
}
