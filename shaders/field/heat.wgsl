// Temperature on the sheet's mid-surface, in real press time and with the real density:
//
//   ρ c t ∂T/∂τ = div(κ t ∇T) + t φ + Σ h (T∞ − T)
//
// for the thickness t, the dissipation φ, and each face's exchange with a tool or the air. Capacity is lumped.

// The temperature, then the constants of the law that change with it.
alias Sample = array<vec4f, SAMPLE_TEXELS>;

struct Heating {
  thermal: PackedThermal,
  // Each tool's, then the air's.
  exchanges: array<PackedExchange, TOOLS + 1>,
  samples: array<Sample, LAW_SAMPLES>,
}

// Sets `law` and `own` to their values at a temperature.
fn warmLaw(temperature: f32) {
  let last = u32(unpackThermal(heating.thermal).samples) - 2;
  var below = 0u;
  for (var stride = u32(LAW_SAMPLES) / 2; stride > 0; stride /= 2) {
    let next = min(below + stride, last);
    below = select(below, next, heating.samples[next][0].x <= temperature);
  }
  var sample = heating.samples[below];
  let above = heating.samples[below + 1];
  let share = saturate((temperature - sample[0].x) / (above[0].x - sample[0].x));
  for (var k = 0; k < SAMPLE_TEXELS; k++) { sample[k] += share * (above[k] - sample[k]); }
  sample[0].x = temperature;
  loadSample(sample);
}

struct Warmth {
  // In x.
  temperature: Modes,
  // The thermal strain of the last step.
  expansion: f32,
}

// Reads a quadrilateral's temperatures, and brings the law to their mean.
fn warmElement(quad: vec4u) -> Warmth {
  if (!HEAT) { return Warmth(); }
  var corners: mat4x3f;
  for (var k = 0; k < 4; k++) {
    let heat = loadHeat(linked(quad[k]), 0);
    corners[k] = vec3f(heat.temperature, heat.change, 0);
  }
  let modes = modesOf(corners[0], corners[1], corners[2], corners[3]);
  warmLaw(modes.mean.x);
  return Warmth(modes, unpackThermal(heating.thermal).expansion * modes.mean.y);
}

// Adds a layer that is still present. A removed one adds nothing, so no heat crosses a crack.
fn addHeatLayer(flux: ptr<function, HeatFlux>, shape: Shape, warmth: Warmth, volume: f32, through: Through) {
  let gradient = gradientOf(shape, warmth.temperature);
  // The mean of |∇(ξη)|²: with it a rectangle conducts as under full integration, and a checkerboard dies out.
  let twist = (dot(shape.inverse[0], shape.inverse[0]) + dot(shape.inverse[1], shape.inverse[1])) / 3;
  let out = addGradientForce(shape, Gradient(gradient.along1, gradient.along2, twist * gradient.hourglass), Modes());
  (*flux).outflow += volume
    * vec4f(atCorner(out, -1, -1).x, atCorner(out, 1, -1).x, atCorner(out, 1, 1).x, atCorner(out, -1, 1).x);
  (*flux).released += 0.25 * volume * through.dissipation;
  (*flux).volume += 0.25 * volume;
  (*flux).area = max((*flux).area, shape.jacobian);
  (*flux).stiffness += volume * stiffnessFactor(shape, 0) / (4 * shape.jacobian);
}

// Advances a column's temperature. `lower` and `upper` hold its faces' distances from the tools, plus `reach`.
fn stepHeat(cell: Cell, stage: Stage, lower: Touch, upper: Touch, reach: f32, grip: i32, dither: f32) {
  var sum: HeatFlux;
  var outflow = 0.0;
  for (var slot = 0u; slot < VALENCE; slot++) {
    let link = adjacentLink(cell, slot);
    let flux = loadHeatFlux(linked(link), 0);
    let share = f32(link != 0);
    outflow += dot(flux.outflow, vec4f(vec4u(link >> 24) == vec4u(1, 2, 3, 4)));
    sum.released += share * flux.released;
    sum.volume += share * flux.volume;
    sum.area += share * flux.area;
    sum.stiffness += share * flux.stiffness;
  }

  var heat = loadHeat(cell, 0);
  let thermal = unpackThermal(heating.thermal);
  // A springback takes no real time. Where no element is left, the temperature freezes.
  let timeStep = select(press.clock.y, 0, stage.settling > 0);
  let capacity = max(thermal.capacity * sum.volume, 1e-20);
  let gapLimit = max(TOUCHING_GAP * sum.volume / max(sum.area, 1e-20), 1e-20);

  // Σ h (T∞ − T) and Σ h over both faces.
  var exchange = vec2f();
  var bare = 2.0;
  for (var k = 0; k < FIRST_FLUID; k++) {
    let gap = min(lower.surfaces[k].w, upper.surfaces[k].w) - reach;
    let faces = select(2 * f32(k == grip), saturate(1 - gap / gapLimit), k < SURFACE_TOOLS);
    let tool = unpackExchange(heating.exchanges[k]);
    exchange += faces * tool.transfer * vec2f(tool.temperature - heat.temperature, 1);
    bare -= faces;
  }
  let air = unpackExchange(heating.exchanges[TOOLS]);
  exchange += max(bare, 0) * air.transfer * vec2f(air.temperature - heat.temperature, 1);
  exchange *= timeStep * sum.area;

  // Past its stable limit conduction is slowed, and the run warns of it. Exchange is by backward Euler.
  let overload = timeStep * thermal.conductivity * sum.stiffness / (capacity * CONDUCTION_LIMIT);
  let conducted = timeStep * thermal.conductivity * outflow / max(overload, 1);
  heat.change = (sum.released - conducted + exchange.x) / (capacity + exchange.y);
  heat.temperature = accumulate(heat.temperature, heat.change, dither);
  heat.overload = max(heat.overload, overload);
  storeHeat(cell, 0, heat);
}
