// Contact between one node and the tools. The normal force is a damped penalty on the overlap. Friction is the force
// that would stop the slip in this step, cut to Coulomb's limit, so a sticking node does not creep and needs no history.

// The contact pressure on each column, MPa.
@group(0) @binding(9) var<storage, read_write> pressures: array<f32>;

struct Touch {
  // Each tool's normal and distance.
  surfaces: array<vec4f, TOOL_SLOTS>,
  // Each tool's force on the node, and the size of its normal part.
  forces: array<vec4f, TOOL_SLOTS>,
  // The distances from the nearest upper jaw and the nearest lower one, between which the sheet may be pinched.
  punch: f32,
  die: f32,
}

// What a node's step does to the tools and the energy balance.
struct Reactions {
  forces: array<f32, TOOL_SLOTS>,
  // Work lost to friction, the penalty, beads and damping.
  work: f32,
}

fn probeTools(position: vec3f, meshed: Meshed, enabled: bool) -> Touch {
  var touch: Touch;
  touch.punch = FAR;
  touch.die = FAR;
  for (var k = 0; k < SURFACE_TOOLS; k++) {
    let tool = toolAt(k);
    // A solid's face may lie within a tool, where an unsigned distance would mislead; its column's middle cannot.
    var surface = meshed.surfaces[k] + vec4f(0, 0, 0, dot(meshed.surfaces[k].xyz, position - meshed.origin));
    if (k >= MESH_TOOLS) { surface = toolDistance(tool, motionAt(k).travel, position); }
    let distance = select(FAR, surface.w, enabled && tool.drive != ABSENT);
    touch.surfaces[k] = vec4f(surface.xyz, distance);
    touch.punch = select(touch.punch, min(touch.punch, distance), tool.jaw > 0);
    touch.die = select(touch.die, min(touch.die, distance), tool.jaw < 0);
  }
  return touch;
}

// The sum of the normal forces on a node whose face lies `reach` from it. `squeeze` is a further force from the
// nearest punch (x) or the nearest die (y).
fn pressNormal(touch: ptr<function, Touch>, lastAdvance: vec3f, reach: f32, mass: f32, squeeze: vec2f) -> vec3f {
  var sum = vec3f();
  for (var k = 0; k < SURFACE_TOOLS; k++) {
    let surface = (*touch).surfaces[k];
    let overlap = reach - surface.w;
    let parting = dot(lastAdvance - toolAdvance(k), surface.xyz);
    var force = select(0, mass * max(PENALTY * overlap - CONTACT_DAMPING * parting, 0), overlap > 0);
    if (SOLID) {
      let jaw = toolAt(k).jaw;
      force += dot(squeeze, vec2f(vec2(jaw > 0, jaw < 0) & (vec2f(surface.w) == vec2f((*touch).punch, (*touch).die))));
    }
    (*touch).forces[k] = force * vec4f(surface.xyz, 1);
    sum += force * surface.xyz;
  }
  return sum;
}

// The sum of the friction forces on a node that would otherwise make `advance`. `free` is 0 along axes that are held.
fn rub(touch: ptr<function, Touch>, advance: vec3f, mass: f32, free: vec3f) -> vec3f {
  var sum = vec3f();
  for (var k = 0; k < SURFACE_TOOLS; k++) {
    let normal = (*touch).surfaces[k].xyz;
    let relative = mass * (advance - toolAdvance(k)) + sum;
    let stopping = free * (dot(relative, normal) * normal - relative);
    let limit = toolAt(k).friction * (*touch).forces[k].w;
    let force = min(limit * inverseSqrt(max(dot(stopping, stopping), 1e-30)), 1) * stopping;
    (*touch).forces[k] += vec4f(force, 0);
    sum += force;
  }
  return sum;
}

// Notes a column whose middle has come to a tool's surface, through which it is about to pass. `lower` and `upper` are
// as its two faces meet the tools. The edge of a sheet of solids may rest on an outline, whose distances have a sign.
fn watchBreach(cell: Cell, lower: Touch, upper: Touch, thickness: f32) {
  var breach = 0u;
  for (var k = 0; k < SURFACE_TOOLS; k++) {
    let least = select(BREACH, SOLID_BREACH, SOLID && k >= MESH_TOOLS) * thickness;
    let distance = 0.5 * (lower.surfaces[k].w + upper.surfaces[k].w);
    breach = select(breach, cell.index * MAX_TOOLS + u32(k) + 1, distance < least);
  }
  if (breach > 0) { atomicMax(&tally.breach, breach); }
}

// The largest normal force that one tool puts on the node.
fn largestNormalForce(touch: Touch) -> f32 {
  var largest = 0.0;
  for (var k = 0; k < SURFACE_TOOLS; k++) { largest = max(largest, touch.forces[k].w); }
  return largest;
}

// Keeps a column's contact pressure for the frames, which fall on the ends of rows.
fn keepPressure(cell: Cell, stage: Stage, force: f32, area: f32) {
  if (u32(press.clock.x) % u32(stage.rowSteps) == 0) { pressures[cell.index] = force / max(area, 1e-20); }
}

// `advance` is the mean of the node's last advance and its new one.
fn addReactions(reactions: ptr<function, Reactions>, touch: Touch, advance: vec3f) {
  for (var k = 0; k < SURFACE_TOOLS; k++) {
    (*reactions).forces[k] += dot(touch.forces[k].xyz, toolAt(k).direction);
    (*reactions).work += dot(touch.forces[k].xyz, toolAdvance(k) - advance);
  }
}
