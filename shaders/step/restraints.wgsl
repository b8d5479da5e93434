// What holds and loads a node, and how its reactions reach the tools.

struct Grip {
  // The tool that holds the node, or −1.
  index: i32,
  advance: vec3f,
}

fn gripOf(constraint: u32) -> Grip {
  var grip = Grip(-1, vec3f());
  for (var k = i32(SURFACE_TOOLS); k < FIRST_FLUID; k++) {
    let holds = i32(constraint / GRIP) == k + 1 && toolAt(k).drive != ABSENT;
    grip = Grip(select(grip.index, k, holds), select(grip.advance, toolAdvance(k), holds));
  }
  return grip;
}

fn freeAxes(bits: u32) -> vec3f {
  return vec3f((vec3u(bits) & vec3u(1, 2, 4)) == vec3u());
}

// The node's force (0) or moment (1), as far as it has risen.
fn loadOn(cell: Cell, which: u32) -> vec3f {
  if (!LOADS) { return vec3f(); }
  return press.clock.z * bitcast<vec4f>(textureLoad(adjacency, cell.texel, LOAD_LAYER + which)).xyz;
}

// `gripForce` is the force that the node's grip, if it has one, must exert on it.
fn tallyReactions(cell: Cell, reactions: Reactions, grip: Grip, gripForce: vec3f, forceScale: f32) {
  for (var k = 0; k < TOOLS; k++) {
    let force = select(reactions.forces[k], dot(gripForce, toolAt(k).direction), k >= SURFACE_TOOLS && k == grip.index);
    let units = i32(floor(force * forceScale + 0.5));
    if (units != 0) { atomicAdd(&tally.reactions[cell.index / WORKGROUP % TALLY_ROWS][k], units); }
  }
}
