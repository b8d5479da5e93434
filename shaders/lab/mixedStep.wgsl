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
    strain = size * (control.direction + applyMatrix(control.modes, (*gauge).amplitudes));
    response = updateStress(point, Increment(strain, timeStep, dither, vec4f(), law.temperature));

    // A law in three dimensions need not leave a stress at failure.
    if (SPATIAL && response.integrity == 0) {
      misfit = 0;
      break;
    }
    let stress = (*point).stress;
    let residual = applyMatrix(control.sensors, stress);
    misfit = sqrt(contract(residual, residual)) / (sqrt(contract(stress, stress)) / law.young + abs(size));
    if (misfit <= CONTROL_TOLERANCE) { break; }
    let change = residual - previous;
    let along = contract(previous, change);
    relaxation = select(1, -relaxation * along / contract(change, change), along < 0);
    previous = residual;
    (*gauge).amplitudes += relaxation / size * residual;
  }

  (*gauge).strain += strain;
  (*gauge).misfit = max((*gauge).misfit, misfit);
  if (response.integrity == 0) { (*gauge).failed = 1; }
  else { (*gauge).stress = response.stress; }
}

fn applyMatrix(columns: array<Tensor, 6>, x: Tensor) -> Tensor {
  let inPlane = x[0].x * columns[0] + x[0].y * columns[1] + x[0].z * columns[2];
  if (!SOLID) { return inPlane; }
  return inPlane + x[1].x * columns[3] + x[1].y * columns[4] + x[1].z * columns[5];
}
