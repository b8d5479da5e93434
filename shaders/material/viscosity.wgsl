// The Δp that leaves just the viscous stress: overstress − slope Δp = σv(λ̇)/w, with λ̇ = w Δp/Δt.
//
// The unknown is σv, because dσv/dλ̇ is infinite at rest. The rate is convex in σv, so Newton's method falls to the root
// from an upper bound without overshooting.
fn viscousIncrement(overstress: f32, slope: f32, weight: f32, timeStep: f32) -> f32 {
  if (VISCOSITY == NONE) { return overstress / slope; }
  const norton = VISCOSITY == NORTON;
  let scale = law.viscosity.x;
  let shape = law.viscosity.y;
  let total = weight * overstress;
  let stiffness = slope * timeStep;
  let fastest = total / stiffness;
  var viscous = min(total, scale * select(asinh(fastest / shape), pow(fastest, 1 / shape), norton));
  var rate = 0.0;
  for (var iteration = 0; iteration < 24; iteration++) {
    // Norton: λ̇ = (σv/K)^n. Sinh: λ̇ = rate sinh(σv/K).
    rate = select(shape * sinh(viscous / scale), pow(viscous / scale, shape), norton);
    let derivative = select(length(vec2f(shape, rate)) / scale, shape * rate / viscous, norton);
    let change = (viscous + stiffness * rate - total) / (1 + stiffness * derivative);
    viscous -= change;
    rate -= derivative * change;
    if (abs(derivative * change) <= 0.02 * rate) { break; }
  }
  return max(rate, 0) * timeStep / weight;
}
