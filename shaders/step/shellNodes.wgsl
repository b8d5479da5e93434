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

@compute @workgroup_size(WORKGROUP)
fn stepNodes(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let cell = cellAt(id, groups);
  let stage = unpackStage(setup.stage);
  let dither = ditherAt(u32(press.clock.x));
  if (FIELDS) { stepFields(cell, stage, dither); }
  var node = loadNode(cell, 0);
  var sum = gatherCorners(cell);
  sum.force -= loadOn(cell, 0);
  if (GRAVITY) { sum.force -= f32(sum.thickness > 0) * node.volume * stage.weight; }
  sum.moment -= cross(loadOn(cell, 1), node.director);

  let constraint = u32(node.constraint);
  let grip = gripOf(constraint);
  // A node whose elements have all been removed stays where it is.
  let loose = sum.thickness > 0 && grip.index < 0;
  let free = f32(loose) * freeAxes(constraint);
  let kept = 1 - dampingNow(stage);
  loadLaw();
  node.mass = max(max(node.mass, sum.mass), 1e-10);

  var reactions: Reactions;
  let area = select(0, node.volume / sum.thickness, sum.thickness > 0);
  sum.force -= fluidForce(&reactions, node, area * node.director, stage.elementSize);
  var touch = probeTools(node.position, trackFacets(cell, node.position), loose);
  // A shell cannot be ironed. Where it is thicker than the gap between punch and die, it only has to find the middle.
  let pinch = max(sum.thickness - touch.punch - touch.die, 0);
  if (pinch > 0) { atomicMax(&tally.pinch, bitcast<u32>(pinch)); }
  watchBreach(cell, touch, touch, sum.thickness);
  if (HEAT) { stepHeat(cell, stage, touch, touch, 0.5 * (sum.thickness - pinch), grip.index, dither); }
  let pressed = pressNormal(&touch, node.advance, 0.5 * (sum.thickness - pinch), node.mass, vec2f());
  var advance = free * (kept * node.advance + (pressed - sum.force) / node.mass);
  let restraint = free * beadForce(node.position, area, advance, node.mass, stage.elementSize);
  advance += restraint / node.mass;
  advance += rub(&touch, advance, node.mass, free) / node.mass + grip.advance;

  let mean = 0.5 * (node.advance + advance);
  addReactions(&reactions, touch, mean);
  keepPressure(cell, stage, largestNormalForce(touch), area);
  reactions.work += dot((1 - kept) * node.mass * free * node.advance - restraint, mean);
  tallyReactions(cell, reactions, grip, sum.force + node.mass * (advance - node.advance), stage.forceScale);

  let inertia = rotaryInertia(node, sum.thickness);
  let turn = turnDirector(node, sum.moment, inertia, f32(loose) * freeAxes(constraint / TURN_X), kept);
  reactions.work += 0.5 * (1 - kept) * inertia * dot(node.turn, node.turn + turn);
  node.turn = turn;
  node.advance = advance;
  node.position = accumulate3(node.position, advance, dither);
  let lengthError = 0.5 * (1 - dot(node.director, node.director));
  node.director = accumulate3(node.director, node.turn + lengthError * node.director, dither);
  node.contactWork = accumulate(node.contactWork, reactions.work, dither);
  storeNode(cell, 0, node);
}
