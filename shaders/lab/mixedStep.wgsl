// Advances the driving strain by `size`, and finds the other strains that meet the stress conditions: fixed-point
// iteration with the elastic stiffness, accelerated after Irons and Tuck (1969). It needs no tangent from the law.
fn mixedStep(
  control: Control,
  gauge: ptr<function, Gauge>,
  point: ptr<function, Point>,
  size: f32,
  timeStep: f32,
  dither: f32,
) {
  if ((*gauge).failed != 0) { return; }
  let old = *point;
  var strain: Tensor;
  var response: Response;
  var previous: Tensor;
  var relaxation = 1.0;
  var misfit = 0.0;
  for (var iteration = 0; iteration < CONTROL_ITERATIONS; iteration++) {
    *point = old;
    strain = size * (*gauge).direction;
    response = updateStress(point, Increment(strain, timeStep, dither));

    let stress = (*point).stress;
    let correction = applyFeedback(control, stress);
    misfit = sqrt(contract(correction, correction)) / (sqrt(contract(stress, stress)) / law.young + abs(size));
    if (misfit <= CONTROL_TOLERANCE) { break; }
    let change = correction - previous;
    let along = contract(previous, change);
    relaxation = select(1, -relaxation * along / contract(change, change), along < 0);
    previous = correction;
    (*gauge).direction += relaxation / size * correction;
  }

  (*gauge).strain += strain;
  (*gauge).misfit = max((*gauge).misfit, misfit);
  if (response.integrity == 0) { (*gauge).failed = 1; }
  else { (*gauge).stress = response.stress; }
}

fn applyFeedback(control: Control, stress: Tensor) -> Tensor {
  let columns = control.feedback;
  let inPlane = stress[0].x * columns[0] + stress[0].y * columns[1] + stress[0].z * columns[2];
  if (!SOLID) { return inPlane; }
  return inPlane + stress[1].x * columns[3] + stress[1].y * columns[4] + stress[1].z * columns[5];
}
