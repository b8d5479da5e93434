// What a user's law sees, besides the structs `Constants` and `State` that its material declares. This is public:
// see docs/user-laws.md. Tensors hold 11, 22, 33, 12, 23, 31, and strains carry tensor shears.

struct Point {
  stress: array<f32, 6>,
  plasticStrain: f32,
  damage: f32,
  state: State,
  // These describe one step, and come in as zero.
  dissipation: f32,
  thicknessStrain: f32,
  failed: bool,
}

struct Increment {
  strain: array<f32, 6>,
  timeStep: f32,
  temperature: f32,
}

struct Elasticity {
  E: f32,
  nu: f32,
}

struct Hardening {
  stress: f32,
  slope: f32,
}

var<private> constants: Constants;
var<private> elasticity: Elasticity;
