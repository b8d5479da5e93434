// What every law's `updateStress(point: ptr<function, Point>, increment: Increment) -> Response` works with.

struct MaterialConstants {
  law: PackedLaw,
  own: PackedOwn,
  // Plastic strain, flow stress and the slope onwards.
  table: array<vec4f, TABLE_ROWS>,
}

@group(0) @binding(7) var<uniform> material: MaterialConstants;

// A kernel calls loadLaw once, outside any branch: llvmpipe gathers a uniform lane by lane inside one.
var<private> law: Law;
var<private> own: Own;

fn loadLaw() {
  law = unpackLaw(material.law);
  own = unpackOwn(material.own);
}

// What a stress update is given, in the manner of an Abaqus VUMAT. Tensors are in the rotated frame.
struct Increment {
  strain: Tensor,
  timeStep: f32,
  // For `accumulate`.
  dither: f32,
  // For the micromorphic fields: d − d̆, r − r̆ and p − p̆, then |∇r̆|².
  excess: vec4f,
  // °C.
  temperature: f32,
}

struct Response {
  stress: Tensor,
  // Δε33 in plane stress.
  thicknessStrain: f32,
  plasticIncrement: f32,
  // The undamaged, rate-free size of the yield surface, MPa.
  flowStress: f32,
  // 1 − d, or 0 once the point has failed.
  integrity: f32,
  // σ:Δε over the step, MPa.
  work: f32,
  // The part of it that became heat, MPa.
  dissipation: f32,
}

// What a return map gives.
struct Plastic {
  // Δp and Δεp.
  increment: f32,
  strain: Tensor,
}

// A failed point keeps its state, carries no stress and follows its neighbours at constant volume.
fn failedPoint(strain: Tensor) -> Response {
  return Response(Tensor(), -strain[0].x - strain[0].y, 0, 0, 0, 0, 0);
}
