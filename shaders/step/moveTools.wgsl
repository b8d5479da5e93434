@group(0) @binding(1) var<storage, read_write> nextPress: Press;

fn smoothstepIntegral(x: vec3f) -> vec3f {
  return select(x * x * x * (1 - 0.5 * x), x - 0.5, x >= vec3f(1));
}

// The opening, the rise and the fall of the time step (see clock.ts).
const SPANS = vec3f(OPENING, RISE, FALL);
const RISING = vec3f(OPENING_PACE, 1 - OPENING_PACE, 0);

// The time step over the full one, given the shares of the stage's steps that are done and left.
fn pace(done: f32, left: f32) -> f32 {
  let ramps = smoothstep(vec3f(0), vec3f(1), vec3f(done, done, left) / SPANS);
  return select(dot(RISING, ramps), ramps.z, done >= RISE);
}

// The share of the stage's duration that has passed by then.
fn elapsedShare(done: f32, left: f32) -> f32 {
  let ramps = SPANS / MEAN_PACE * smoothstepIntegral(vec3f(done, done, left) / SPANS);
  return select(dot(RISING, ramps), 1 - ramps.z, done >= RISE);
}

// Starts the next step: advances the clock, and moves each tool by its travel or under its force.
// The first invocations of the element pass do this, one a tool, for the node pass that follows.
fn moveTools(invocation: u32, stage: Stage, dither: f32) {
  let step = press.clock.x + 1;
  let left = stage.steps - step;
  let timeStep = stage.timeStep * pace((step - 0.5) / stage.steps, (left + 0.5) / stage.steps);
  let loadShare = smoothstep(0, 1, step / stage.forceRamp);
  let elapsed = elapsedShare(step / stage.steps, left / stage.steps);
  if (invocation == 0) { nextPress.clock = vec4f(step, timeStep, loadShare, elapsed); }
  if (TOOLS == 0 || invocation >= TOOLS) { return; }

  let k = i32(invocation);
  var reaction = 0.0;
  for (var row = 0u; row < TALLY_ROWS; row++) {
    reaction += f32(atomicExchange(&tally.reactions[row][k], 0));
  }
  reaction /= stage.forceScale;

  let tool = toolAt(k);
  var motion = motionAt(k);
  if (FIRST_FLUID < TOOLS && tool.drive == BY_PRESSURE) {
    // A fluid's tally is the volume that the sheet swept.
    motion.advance = reaction / (tool.volumeScale * tool.area);
    motion.travel = accumulate(motion.travel, motion.advance, dither);
    reaction = mix(tool.demand.x, tool.demand.y, press.clock.w) * tool.area;
  }
  motion.impulse = accumulate(motion.impulse, reaction, dither);
  motion.work = accumulate(motion.work, reaction * motion.advance, dither);
  if (tool.drive == BY_TRAVEL) {
    let travel = tool.demand.x * stage.duration * elapsed;
    motion.advance = select(0, tool.demand.x * timeStep, motion.travel < tool.demand.y);
    motion.travel = min(travel, tool.demand.y);
  } else if (tool.drive == BY_FORCE) {
    let force = mix(tool.demand.x, tool.demand.y, loadShare);
    let free = (1 - stage.damping) * motion.advance + (force - reaction) / stage.toolMass;
    let other = motionAt(i32(tool.opposite));
    let spacer = tool.room - other.travel - other.advance - motion.travel;
    motion.advance = min(min(free, stage.toolAdvanceLimit), spacer);
    motion.travel = accumulate(motion.travel, motion.advance, dither);
  }
  nextPress.motion[k] = packToolMotion(motion);
}
