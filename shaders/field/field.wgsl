// Micromorphic fields on the sheet's mid-surface: damage, hardening and plastic strain in x, y and z. Each obeys
//
//   τ² ∂²φ/∂t² = l² ∇²φ + source − φ
//
// where the source is the mean through the thickness, so that pure bending feels nothing. Only the fields that the
// material has are stored; the compiler drops the arithmetic on the others.

fn loadFields(quad: vec4u) -> Modes {
  let a = loadField(linked(quad.x), 0).value;
  let b = loadField(linked(quad.y), 0).value;
  return modesOf(a, b, loadField(linked(quad.z), 0).value, loadField(linked(quad.w), 0).value);
}

// What the stress update needs: source − field, and |∇r̆|².
fn fieldExcess(cell: Cell, shape: Shape, fields: Modes) -> vec4f {
  let gradient = gradientOf(shape, fields);
  let slope = vec2f(gradient.along1.y, gradient.along2.y);
  return vec4f(loadSource(cell, 0).value - fields.mean, dot(slope, slope));
}

// Sums over the layers that are still present, each by its volume. A removed layer adds nothing, so the faces of a
// crack carry no flux and the crack does not widen.
struct FieldSums {
  resistance: Modes,
  source: vec3f,
  integrity: f32,
  volume: f32,
  // The volume times the largest eigenvalue of Σ ∇N ∇Nᵀ.
  stiffness: f32,
}

fn addFieldLayer(sums: ptr<function, FieldSums>, shape: Shape, fields: Modes, volume: f32, through: Through) {
  let gradient = gradientOf(shape, fields);
  let diffusion = volume * law.fieldLength * law.fieldLength;
  let old = (*sums).resistance;
  // The reaction term is lumped at the corners, or the checkerboard mode would have no stiffness.
  let reaction = Modes(
    old.mean + volume * fields.mean,
    old.xi + volume * fields.xi,
    old.eta + volume * fields.eta,
    old.twist + volume * fields.twist,
  );
  let flux = Gradient(diffusion * gradient.along1, diffusion * gradient.along2, vec3f());
  (*sums).resistance = addGradientForce(shape, flux, reaction);
  (*sums).source += volume * through.source;
  (*sums).integrity += volume * through.integrity;
  (*sums).volume += volume;
  (*sums).stiffness += volume * stiffnessFactor(shape, 0) / (4 * shape.jacobian);
}

fn storeFieldSums(cell: Cell, sums: FieldSums) {
  let perVolume = 1 / max(sums.volume, 1e-30);
  var resistance = sums.resistance;
  resistance.mean -= sums.source;
  // Damage weakens the hardening field as it does the hardening, by g² (Liu 2017).
  let weight = -vec3f(1, 1 - pow(max(1 - sums.integrity * perVolume, 1e-30), law.gamma), 1);
  let corners = array(
    weight * atCorner(resistance, -1, -1),
    weight * atCorner(resistance, 1, -1),
    weight * atCorner(resistance, 1, 1),
    weight * atCorner(resistance, -1, 1),
  );
  storeSource(cell, 0, Source(sums.source * perVolume));
  storeFlux(cell, 0, Flux(corners, 0.25 * sums.volume, sums.stiffness));
}

// Advances a node's fields. Their response time τ is a fixed multiple of the least that keeps the step stable.
fn stepFields(cell: Cell, stage: Stage, dither: f32) {
  var force = vec3f();
  var volume = 0.0;
  var stiffness = 0.0;
  for (var slot = 0u; slot < VALENCE; slot++) {
    let link = adjacentLink(cell, slot);
    let flux = loadFlux(linked(link), 0);
    let corner = link >> 24;
    let own = select(
      select(flux.corners[0], flux.corners[1], corner == 2),
      select(flux.corners[2], flux.corners[3], corner == 4),
      corner > 2,
    );
    let share = f32(link != 0);
    force += share * own;
    volume += share * flux.volume;
    stiffness += share * flux.stiffness;
  }

  var field = loadField(cell, 0);
  let perVolume = 1 / max(volume, 1e-30);
  let lengths = unpackLaw(material.law).fieldLength;
  let inertia = 0.25 * stage.fieldInertia * (1 + lengths * lengths * stiffness * perVolume);
  let damping = stage.fieldDamping * sqrt(inertia);
  // Where no element is left, the fields freeze.
  field.advance = f32(volume > 0) * ((inertia - damping) * field.advance + force * perVolume) / (inertia + damping);
  field.value = accumulate3(field.value, field.advance, dither);
  storeField(cell, 0, field);
}
