struct Sample {
  gauge: PackedGauge,
  point: PackedPoint,
}

struct Batch {
  control: PackedControl,
  // The driving strain and the time of one step, for each leg.
  legs: array<vec4f, BATCH_LEGS>,
}

@group(0) @binding(0) var<uniform> batch: Batch;
// Sample 0 is the start, and sample n + 1 the end of leg n.
@group(0) @binding(1) var<storage, read_write> samples: array<Sample>;
@group(0) @binding(2) var<storage, read_write> stepsDone: u32;

// Takes the next few steps. A batch is many dispatches of this one invocation.
@compute @workgroup_size(1)
fn advance() {
  loadLaw();
  let control = unpackControl(batch.control);
  let first = stepsDone;
  let leg = first / LEG_STEPS;
  let step = batch.legs[leg];
  let begins = first % LEG_STEPS == 0;
  let sample = samples[select(leg + 1, leg, begins)];
  var gauge = unpackGauge(sample.gauge);
  var point = unpackPoint(sample.point);
  if (begins) {
    gauge.strain = Tensor();
    gauge.misfit = 0;
  }
  for (var i = 0u; i < DISPATCH_STEPS; i++) {
    mixedStep(control, &gauge, &point, step.x, step.y, ditherAt(first + i));
  }
  samples[leg + 1] = Sample(packGauge(gauge), packPoint(point));
  stepsDone = first + DISPATCH_STEPS;
}
