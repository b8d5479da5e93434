// The material points through a shell, or through one layer of solids.

// Sums over the points, each by its weight.
struct Through {
  stress: Tensor,
  // Of stress times height.
  moment: Tensor,
  thicknessStrain: f32,
  plasticIncrement: f32,
  flowStress: f32,
  integrity: f32,
  work: f32,
  dissipation: f32,
  // Damage, hardening and plastic strain, for the micromorphic fields.
  source: vec3f,
  anyFailed: bool,
}

// `middle` is the increment at height 0, and `slope` the change of its strain from height −½ to ½. The points are
// given that strain less the thermal one, `expansion`.
fn updatePoints(cell: Cell, layer: u32, middle: Increment, slope: Tensor, expansion: f32) -> Through {
  var sum: Through;
  for (var k = 0u; k < LAYER_POINTS; k++) {
    let height = setup.rule[k].x;
    let weight = setup.rule[k].y;
    var increment = middle;
    increment.strain += height * slope;
    if (HEAT) { increment.strain -= Tensor(expansion, expansion, 0, 0, 0, select(0, expansion, SOLID)); }
    var point = loadPoint(cell, layer * LAYER_POINTS + k);
    let response = updateStress(&point, increment);
    storePoint(cell, layer * LAYER_POINTS + k, point);
    sum.stress += weight * response.stress;
    sum.moment += weight * height * response.stress;
    sum.thicknessStrain += weight * response.thicknessStrain;
    sum.plasticIncrement += weight * response.plasticIncrement;
    sum.flowStress += weight * response.flowStress;
    sum.integrity += weight * response.integrity;
    sum.work += weight * response.work;
    sum.dissipation += weight * response.dissipation;
    sum.source += weight * vec3f(point.damage, point.hardening, point.plasticStrain);
    sum.anyFailed |= response.integrity == 0;
  }
  if (HEAT) {
    sum.thicknessStrain += expansion;
    sum.work += expansion * trace(sum.stress);
  }
  return sum;
}

// Advances hourglass stresses, which are elastic until the element flows. Then they relax as a radial return would
// relax them, and never pass a plastic hinge's. An hourglass strain smaller than the plastic one unloads no part of the
// element: it only makes the flow uneven, and meets just the small share of the stiffness that lies across the flow.
fn relaxHourglass(old: vec4f, strain: vec4f, modulus: f32, sum: Through) -> vec4f {
  let elastic = strain - (1 - FLOWING_SHARE) * clamp(strain, vec4f(-sum.plasticIncrement), vec4f(sum.plasticIncrement));
  let kept = sum.flowStress / max(sum.flowStress + law.young * sum.plasticIncrement, 1e-20);
  return clamp(kept * (old + modulus * elastic), vec4f(-1.5 * sum.flowStress), vec4f(1.5 * sum.flowStress));
}

// Why an element must be removed, as a negative code, or 0 if it stays. `check` is a sum of its results.
fn removalCause(sum: Through, shape: Shape, check: f32) -> f32 {
  // An element that folds over once some of its points have failed is part of the crack, not a fault.
  if (sum.integrity == 0 || (shape.inverted && sum.anyFailed)) { return CRACKED; }
  if (shape.inverted && isFiniteNumber(shape.jacobian)) { return INVERTED; }
  return select(f32(NOT_FINITE), 0, isFiniteNumber(check) && !shape.inverted);
}

// The section that is kept for a removed element: where and when it went, and why.
fn removedSection(old: Section, cause: f32, shape: Shape, stage: Stage) -> Section {
  var section = old;
  if (old.thickness > 0) {
    section.thickness = cause;
    section.hourglass = vec4f(shape.position.mean, stage.firstStep + press.clock.x);
  }
  return section;
}
