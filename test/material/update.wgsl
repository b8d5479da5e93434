// Takes each trial's point through its strain increment, `repeats` times over.

struct Slot {
  trial: PackedTrial,
  point: PackedPoint,
  outcome: PackedOutcome,
}

@group(0) @binding(0) var<storage, read_write> data: array<Slot>;

@compute @workgroup_size(8)
fn update(@builtin(global_invocation_id) id: vec3u) {
  loadLaw();
  if (id.x >= arrayLength(&data)) { return; }
  var trial = unpackTrial(data[id.x].trial);
  var point = unpackPoint(data[id.x].point);
  let end = min(trial.done + DISPATCH_STEPS, trial.repeats);
  if (trial.done == end) { return; }
  var r: Response;
  for (; trial.done < end; trial.done += 1) {
    r = updateStress(&point, Increment(trial.strain, trial.timeStep, ditherAt(u32(trial.done)), vec4f(), 20));
  }
  let outcome = Outcome(r.stress, r.thicknessStrain, r.plasticIncrement, r.flowStress, r.integrity, r.work, r.dissipation);
  data[id.x] = Slot(packTrial(trial), packPoint(point), packOutcome(outcome));
}
