// A node during its step.
struct Moving {
  // The advance that the forces so far would give it.
  advance: vec3f,
  // 1 along the axes in which it is free, else 0.
  free: vec3f,
  mass: f32,
  // 0 keeps the node out of contact.
  thickness: f32,
}

struct Contact {
  advance: vec3f,
  // Work lost to friction and to the penalty.
  work: f32,
  // By how much the sheet is thicker than the gap between punch and die.
  pinch: f32,
  reactions: array<f32, TOOL_SLOTS>,
}

// The normal force is a damped penalty on the overlap with the sheet's face. Friction is the force that would stop the
// slip in this step, cut to Coulomb's limit, so a sticking node does not creep and needs no history.
fn applyContact(node: Node, moving: Moving) -> Contact {
  var contact: Contact;
  var surfaces: array<vec4f, TOOL_SLOTS>;
  var punch = FAR;
  var die = FAR;
  for (var k = 0; k < SURFACE_TOOLS; k++) {
    let tool = toolAt(k);
    surfaces[k] = toolDistance(tool, motionAt(k).travel, node.position);
    surfaces[k].w = select(surfaces[k].w, FAR, tool.drive == ABSENT || moving.thickness == 0);
    punch = select(punch, min(punch, surfaces[k].w), tool.jaw > 0);
    die = select(die, min(die, surfaces[k].w), tool.jaw < 0);
  }
  // A shell cannot be ironed. Where it is thicker than the gap between punch and die, it only has to find the middle.
  contact.pinch = max(moving.thickness - punch - die, 0);
  let reach = 0.5 * (moving.thickness - contact.pinch);

  // For each tool, the change of advance that it causes, then the normal part's size.
  var pushes: array<vec4f, TOOL_SLOTS>;
  var advance = moving.advance;
  for (var k = 0; k < SURFACE_TOOLS; k++) {
    let overlap = reach - surfaces[k].w;
    let parting = dot(node.advance - toolAdvance(k), surfaces[k].xyz);
    let push = select(0, max(PENALTY * overlap - CONTACT_DAMPING * parting, 0), overlap > 0);
    pushes[k] = push * vec4f(moving.free * surfaces[k].xyz, 1);
    advance += pushes[k].xyz;
  }

  for (var k = 0; k < SURFACE_TOOLS; k++) {
    let normal = surfaces[k].xyz;
    let relative = advance - toolAdvance(k);
    let slip = moving.free * (relative - dot(relative, normal) * normal);
    let stopped = min(toolAt(k).friction * pushes[k].w * inverseSqrt(max(dot(slip, slip), 1e-36)), 1) * slip;
    advance -= stopped;
    pushes[k] -= vec4f(stopped, 0);
  }

  for (var k = 0; k < SURFACE_TOOLS; k++) {
    let force = moving.mass * pushes[k].xyz;
    contact.reactions[k] = force.z * toolAt(k).direction.z;
    contact.work += dot(force, toolAdvance(k) - 0.5 * (node.advance + advance));
  }
  contact.advance = advance;
  return contact;
}
