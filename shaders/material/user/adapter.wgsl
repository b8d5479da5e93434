// Presents a user's law as one of ours. Every name that the user sees or declares has been given the prefix `user_`.

const user_PLANE_STRESS = !SPATIAL;

var<private> userDither: f32;

fn user_accumulate(total: f32, increment: f32) -> f32 {
  // `accumulate` would turn an infinite sum into a finite one.
  return select(total + increment, accumulate(total, increment, userDither), isFiniteNumber(total + increment));
}

fn user_hardeningCurve(plasticStrain: f32) -> user_Hardening {
  let flow = isotropicHardening(plasticStrain);
  return user_Hardening(flow.stress, flow.slope);
}

// In Abaqus/Explicit's order, with the shears scaled.
fn userComponents(t: Tensor, shear: f32) -> array<f32, 6> {
  let across = select(vec3f(), t[1], SPATIAL);
  return array(t[0].x, t[0].y, across.z, shear * t[0].z, shear * across.x, shear * across.y);
}

fn updateUserLaw(point: ptr<function, Point>, increment: Increment) -> Response {
  let old = *point;
  if (old.damage >= 1) { return failedPoint(increment.strain); }
  userDither = increment.dither;
  user_constants = userConstants();
  user_elasticity = user_Elasticity(law.young, law.poisson);
  let next = user_update(
    user_Point(userComponents(old.stress, 1), old.plasticStrain, old.damage, userState(old), 0, 0, false),
    user_Increment(userComponents(increment.strain, 0.5), increment.timeStep, increment.temperature),
  );

  let s = next.stress;
  let stress = Tensor(vec3f(s[0], s[1], s[3]), select(vec3f(), vec3f(s[4], s[5], s[2]), SPATIAL));
  (*point).stress = stress;
  (*point).plasticStrain = next.plasticStrain;
  let stateSum = keepUserState(point, next.state);

  // `max` and `clamp` would swallow a NaN. It ends the run by way of the work, and a point's path by way of its state.
  let check = s[0] + s[1] + s[2] + s[3] + s[4] + s[5] + next.plasticStrain + next.damage + next.dissipation +
    next.thicknessStrain + stateSum;
  if (!isFiniteNumber(check)) {
    (*point).plasticStrain = check;
    return Response(Tensor(), 0, 0, law.initialYield, 1, check, 0);
  }

  // Hourglass control needs the size of the yield surface: that is the stress at which the point last flowed.
  let plasticIncrement = max(next.plasticStrain - old.plasticStrain, 0);
  let before = select(law.initialYield, old.flowStress, old.flowStress > 0);
  let flowing = max(sqrt(max(misesSquared(reduced(stress)), 0)), LEAST_FLOW * law.initialYield);
  (*point).flowStress = select(before, flowing, plasticIncrement > 0);

  (*point).damage = select(saturate(next.damage), 1, next.failed);
  if ((*point).damage >= 1) { return failedPoint(increment.strain); }
  let work = 0.5 * contract(increment.strain, old.stress + stress);
  return Response(stress, next.thicknessStrain, plasticIncrement, (*point).flowStress, 1, work, next.dissipation);
}
