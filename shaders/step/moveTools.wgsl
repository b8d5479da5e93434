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

// The furthest that a tool may advance while it closes by force. It brakes evenly towards home, and slows down further
// as the share of its force that the sheet has `carried` grows, so it lands without a blow.
fn closingAdvance(tool: Tool, stage: Stage, spacer: f32, carried: f32) -> f32 {
  let braked = sqrt(tool.creep * tool.creep + 2 * stage.braking * max(spacer - tool.slack, 0));
  return min(stage.toolAdvanceLimit, braked) * saturate(STALL - carried);
}

// Starts the next step: advances the clock, and moves each tool by its travel or under its force.
// The first invocations of the element pass do this, one a tool, for the node pass that follows.
fn moveTools(invocation: u32, stage: Stage, dither: f32) {
  let step = press.clock.x + 1;
  let left = stage.steps - step;
  // A closing runs the clock backwards.
  let closing = stage.braking > 0;
  let shares = vec4f(step - 0.5, left + 0.5, step, left) / stage.steps;
  let ordered = select(shares, shares.yxwz, closing);
  let timeStep = stage.timeStep * pace(ordered.x, ordered.y);
  let loadShare = smoothstep(0, 1, step / stage.forceRamp);
  let share = elapsedShare(ordered.z, ordered.w);
  let elapsed = select(share, 1 - share, closing);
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
    let stroke = abs(tool.demand.y);
    motion.advance = sign(tool.demand.y) * select(0, tool.demand.x * timeStep, abs(motion.travel) < stroke);
    motion.travel = sign(tool.demand.y) * min(tool.demand.x * stage.duration * elapsed, stroke);
  } else if (tool.drive == BY_FORCE) {
    let force = mix(tool.demand.x, tool.demand.y, loadShare);
    // The first step has no reaction yet, and the sheet still carries the force of the phase before.
    let carried = select(reaction, tool.preload, step == 1);
    let free = (1 - stage.damping) * motion.advance + (force - carried) / stage.toolMass;
    let other = motionAt(i32(tool.opposite));
    let spacer = tool.room - tool.coupling * other.travel - tool.coupling * other.advance - motion.travel;
    var limit = stage.toolAdvanceLimit;
    if (stage.braking > 0) { limit = closingAdvance(tool, stage, spacer, carried / max(force, 1e-20)); }
    motion.advance = min(min(free, limit), spacer);
    motion.travel = accumulate(motion.travel, motion.advance, dither);
  }
  nextPress.motion[k] = packToolMotion(motion);
}
