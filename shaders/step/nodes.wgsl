// The second pass of a step: each node sums its corners in a fixed order, meets the tools and moves.

// The corners' sum, with the mean thickness of the elements still present.
fn gatherCorners(cell: Cell) -> Corner {
  var sum: Corner;
  var count = 0.0;
  for (var slot = 0u; slot < VALENCE; slot++) {
    let link = adjacentLink(cell, slot);
    let corner = loadCorner(linked(link), max(link >> 24, 1) - 1);
    let share = f32(link != 0);
    sum.force += share * corner.force;
    sum.moment += share * corner.moment;
    sum.mass += share * corner.mass;
    sum.thickness += share * corner.thickness;
    count += share * f32(corner.thickness > 0);
  }
  sum.thickness /= max(count, 1);
  return sum;
}

// The director stays a unit vector: it turns along a chord of the sphere.
fn turnDirector(node: Node, moment: vec3f, inertia: f32, free: vec3f, kept: f32) -> vec3f {
  let pushed = free * (kept * node.turn - moment / inertia);
  let tangent = free * (pushed - dot(pushed, node.director) * node.director);
  let squared = min(dot(tangent, tangent), 1);
  return tangent - squared / (1 + sqrt(1 - squared)) * node.director;
}

fn freeAxes(bits: u32) -> vec3f {
  return vec3f((vec3u(bits) & vec3u(1, 2, 4)) == vec3u());
}

@compute @workgroup_size(WORKGROUP)
fn stepNodes(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let cell = cellAt(id, groups);
  let stage = unpackStage(setup.stage);
  let dither = ditherAt(u32(press.clock.x));
  var node = loadNode(cell);
  var sum = gatherCorners(cell);
  if (LOADS) {
    sum.force -= press.clock.z * bitcast<vec4f>(textureLoad(adjacency, cell.texel, LOAD_LAYER)).xyz;
    let moment = bitcast<vec4f>(textureLoad(adjacency, cell.texel, LOAD_LAYER + 1)).xyz;
    sum.moment -= press.clock.z * cross(moment, node.director);
  }

  let constraint = u32(node.constraint);
  var gripped = false;
  var gripAdvance = vec3f();
  for (var k = i32(SURFACE_TOOLS); k < TOOLS; k++) {
    let holds = i32(constraint / GRIP) == k + 1 && toolAt(k).drive != ABSENT;
    gripped |= holds;
    gripAdvance = select(gripAdvance, toolAdvance(k), holds);
  }
  // A node whose elements have all been removed stays where it is.
  let loose = f32(sum.thickness > 0 && !gripped);
  let free = loose * freeAxes(constraint);
  let kept = 1 - stage.damping;
  node.mass = max(max(node.mass, sum.mass), 1e-10);

  let unhindered = free * (kept * node.advance - sum.force / node.mass);
  var contact = applyContact(node, Moving(unhindered, free, node.mass, loose * sum.thickness));
  let advance = contact.advance + gripAdvance;
  for (var k = i32(SURFACE_TOOLS); k < TOOLS; k++) {
    let reaction = dot(sum.force + node.mass * (advance - node.advance), toolAt(k).direction);
    contact.reactions[k] = select(0, reaction, gripped && i32(constraint / GRIP) == k + 1);
  }
  for (var k = 0; k < TOOLS; k++) {
    let units = i32(floor(contact.reactions[k] * stage.forceScale + 0.5));
    if (units != 0) { atomicAdd(&tally.reactions[cell.index / WORKGROUP % TALLY_ROWS][k], units); }
  }
  if (contact.pinch > 0) { atomicMax(&tally.pinch, bitcast<u32>(contact.pinch)); }

  let inertia = rotaryInertia(node, sum.thickness);
  node.turn = turnDirector(node, sum.moment, inertia, loose * freeAxes(constraint / TURN_X), kept);
  node.advance = advance;
  node.position = accumulate3(node.position, advance, dither);
  let lengthError = 0.5 * (1 - dot(node.director, node.director));
  node.director = accumulate3(node.director, node.turn + lengthError * node.director, dither);
  node.contactWork = accumulate(node.contactWork, contact.work, dither);
  storeNode(cell, node);
}
