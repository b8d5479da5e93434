// Johnson and Cook's plasticity (1983) and fracture strain (1985), as an example of a user's law.
// To start your own, copy this file and johnson-cook.json. The interface is described in docs/user-laws.md.
//
//   flow stress      σy = (A + B pⁿ) (1 + C ln ṗ*) (1 − T*ᵐ)
//   fracture strain  εf = (D1 + D2 exp(D3 η)) (1 + D4 ln ṗ*) (1 + D5 T*)
//   damage           D = Σ Δp/εf, which does not soften; the point fails at 1
//
// ṗ* is the plastic strain rate over `referenceRate`, η the triaxiality and T* the homologous temperature.
// The law is written for three dimensions. In a shell, deepdraw finds the Δε33 that makes σ33 vanish.

// Components are 11, 22, 33, 12, 23, 31.
alias Tensor = array<f32, 6>;

// ln ṗ*. Rates below the reference rate count as quasi-static.
fn logRate(rate: f32) -> f32 {
  return log(max(rate / constants.referenceRate, 1));
}

fn flowStress(p: f32, rate: f32, homologous: f32) -> f32 {
  // WGSL leaves pow(0, n) undefined.
  let hardening = constants.A + constants.B * pow(max(p, 1e-20), constants.n);
  return hardening * (1 + constants.C * logRate(rate)) * (1 - pow(max(homologous, 1e-20), constants.m));
}

fn fractureStrain(triaxiality: f32, rate: f32, homologous: f32) -> f32 {
  // The bound keeps exp finite under any pressure.
  let pressure = constants.D1 + constants.D2 * exp(min(constants.D3 * triaxiality, 30));
  return pressure * (1 + constants.D4 * logRate(rate)) * (1 + constants.D5 * homologous);
}

// Solves trial − 3G Δp = σy(p + Δp, Δp/Δt) by the Illinois method (Dowell and Jarratt 1971). It needs no derivative,
// so any `flowStress` that rises with p and the rate will do. `excess` is the residual at Δp = 0.
fn plasticIncrement(trial: f32, excess: f32, shear: f32, p: f32, timeStep: f32, homologous: f32) -> f32 {
  // Each holds a Δp and its residual.
  var low = vec2f(0, excess);
  var high = vec2f();
  var dp = excess / (3 * shear);
  var last = 0.0;
  // Give every loop a bound. Mesa's drivers run all the turns of a loop of up to 32, so make it larger than that.
  for (var i = 0; i < 40; i++) {
    let residual = trial - 3 * shear * dp - flowStress(p + dp, dp / timeStep, homologous);
    if (abs(residual) <= 1e-5 * trial) { break; }
    let weight = select(1, 0.5, residual * last > 0);
    if (residual > 0) {
      low = vec2f(dp, residual);
      high.y *= weight;
    } else {
      high = vec2f(dp, residual);
      low.y *= weight;
    }
    last = residual;
    dp = mix(low.x, high.x, low.y / (low.y - high.y));
  }
  return dp;
}

// deepdraw calls this for every point in every step.
fn update(old: Point, increment: Increment) -> Point {
  let shear = elasticity.E / (2 * (1 + elasticity.nu));
  let bulk = elasticity.E / (3 * (1 - 2 * elasticity.nu));
  let range = constants.meltingTemperature - constants.roomTemperature;
  let homologous = saturate((increment.temperature - constants.roomTemperature) / range);

  // The elastic trial stress, as its mean and its deviator. Shear strains are tensor components, so 2G serves all six.
  let dilatation = increment.strain[0] + increment.strain[1] + increment.strain[2];
  let oldMean = (old.stress[0] + old.stress[1] + old.stress[2]) / 3;
  let mean = oldMean + bulk * dilatation;
  var deviator: Tensor;
  var squared = 0.0;
  for (var i = 0; i < 6; i++) {
    let normal = f32(i < 3);
    deviator[i] = old.stress[i] - normal * oldMean + 2 * shear * (increment.strain[i] - normal * dilatation / 3);
    squared += (2 - normal) * deviator[i] * deviator[i];
  }
  let trial = sqrt(1.5 * squared);

  // Start from the old point, so that whatever is not set keeps its value.
  var next = old;
  next.state.strainRate = 0;
  var scale = 1.0;
  let excess = trial - flowStress(old.plasticStrain, 0, homologous);
  if (excess > 0) {
    // The radial return.
    let dp = plasticIncrement(trial, excess, shear, old.plasticStrain, increment.timeStep, homologous);
    let mises = max(trial - 3 * shear * dp, 1e-6);
    let rate = dp / increment.timeStep;
    scale = mises / trial;

    // `accumulate` adds without the bias that f32 gives a long sum of small terms.
    next.plasticStrain = accumulate(old.plasticStrain, dp);
    next.damage = accumulate(old.damage, dp / fractureStrain(mean / mises, rate, homologous));
    next.failed = next.damage >= 1;
    next.dissipation = mises * dp;
    // State variables, named in the material. They show in the app and the result files.
    next.state.triaxiality = mean / mises;
    next.state.strainRate = rate;
  }
  for (var i = 0; i < 6; i++) { next.stress[i] = scale * deviator[i] + f32(i < 3) * mean; }
  return next;
}
