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
  // x and ln(1 + 2x) both lie above asinh x, and need no x², which could overflow.
  let x = fastest / shape;
  var viscous = min(total, scale * select(select(log(1 + 2 * x), x, x < 1), pow(fastest, 1 / shape), norton));
  var rate = 0.0;
  // Two to four iterations do. Mesa unrolls a loop of up to 32, and llvmpipe then runs every one of them.
  for (var iteration = 0; iteration < 33; iteration++) {
    // Norton: λ̇ = (σv/K)^n. Sinh: λ̇ = rate sinh(σv/K).
    let hyperbolic = shape * sinhCosh(viscous / scale);
    rate = select(hyperbolic.x, pow(viscous / scale, shape), norton);
    let derivative = select(hyperbolic.y / scale, shape * rate / viscous, norton);
    let change = (viscous + stiffness * rate - total) / (1 + stiffness * derivative);
    viscous -= change;
    rate -= derivative * change;
    if (abs(derivative * change) <= 0.02 * rate) { break; }
  }
  return max(rate, 0) * timeStep / weight;
}

// For x ≥ 0. WGSL's own sinh is a difference of exponentials, which leaves no digits near zero.
fn sinhCosh(x: f32) -> vec2f {
  let rising = 0.5 * exp(x);
  let falling = 0.25 / rising;
  return vec2f(select(rising - falling, x * (1 + x * x / 6), x < 0.1), rising + falling);
}
