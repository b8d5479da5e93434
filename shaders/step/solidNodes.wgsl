// The second pass of a step: each column of nodes sums its corners in a fixed order, meets the tools and moves.
//
// Mass is scaled selectively (after Olovsson, Simonsson and Unosson 2005). The column as a whole has only the mass that
// the elements' size in the plane asks for. Motion of its nodes against one another is `fibreScale` times heavier, which
// is what thin layers ask for, and carries next to no energy.

// The lowest or the highest node that is still part of the sheet.
struct Face {
  level: i32,
  position: vec3f,
  lastAdvance: vec3f,
  advance: vec3f,
  // The advance that a unit force on it gives it, beyond what the whole column gets.
  own: f32,
}

fn pickFace(face: Face, other: Face, take: bool) -> Face {
  if (take) { return other; }
  return face;
}

@compute @workgroup_size(WORKGROUP)
fn stepNodes(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let cell = cellAt(id, groups);
  let stage = unpackStage(setup.stage);
  let dither = ditherAt(u32(press.clock.x));
  if (FIELDS) { stepFields(cell, stage, dither); }

  var forces: array<vec3f, LEVELS>;
  var needs: array<vec2f, LEVELS>;
  for (var layer = 0u; layer < LAYERS; layer++) {
    for (var slot = 0u; slot < VALENCE; slot++) {
      let link = adjacentLink(cell, slot);
      let corner = loadCorner(linked(link), 4 * layer + max(link >> 24, 1) - 1);
      let share = f32(link != 0);
      forces[layer] -= share * corner.lower;
      forces[layer + 1] -= share * corner.upper;
      needs[layer] += share * vec2f(corner.mass, corner.fibreMass);
      needs[layer + 1] += share * vec2f(corner.mass, corner.fibreMass);
    }
  }

  // A node whose elements have all been removed has no mass in the column, and stays where it is.
  var nodes: array<Node, LEVELS>;
  var masses: array<f32, LEVELS>;
  var mass = 1e-10;
  var fibreScale = 1.0;
  for (var level = 0u; level < LEVELS; level++) {
    nodes[level] = loadNode(cell, level);
    nodes[level].mass = max(max(nodes[level].mass, needs[level].x), 1e-10);
    masses[level] = select(0, nodes[level].mass, needs[level].x > 0);
    mass += masses[level];
    fibreScale = max(fibreScale, 1 + needs[level].y / nodes[level].mass);
  }
  let centre = 0.5 * (nodes[0].position + nodes[LAYERS].position);
  let arm = nodes[LAYERS].position - centre;
  let perArm = inverseSqrt(max(dot(arm, arm), 1e-20));
  let area = f32(mass > 1e-9) * nodes[0].volume * 0.5 * perArm;
  var reactions: Reactions;
  forces[LAYERS] += fluidForce(&reactions, nodes[LAYERS], area * perArm * arm, stage.elementSize);
  if (LOADS) {
    let couple = cross(loadOn(cell, 1), arm) / (2 * dot(arm, arm));
    for (var level = 0u; level < LEVELS; level++) { forces[level] += masses[level] / mass * loadOn(cell, 0); }
    forces[0] -= couple;
    forces[LAYERS] += couple;
  }
  if (GRAVITY) {
    for (var level = 0u; level < LEVELS; level++) { forces[level] += masses[level] / mass * nodes[0].volume * stage.weight; }
  }
  var total = vec3f();
  for (var level = 0u; level < LEVELS; level++) { total += forces[level]; }

  let constraint = u32(nodes[0].constraint);
  let grip = gripOf(constraint);
  let free = f32(grip.index < 0) * freeAxes(constraint);
  let together = (1 - 1 / fibreScale) / mass;
  let kept = 1 - dampingNow(stage);
  var momentum = vec3f();
  for (var level = 0u; level < LEVELS; level++) { momentum += free * masses[level] * nodes[level].advance; }
  let restraint = free * beadForce(centre, area, (kept * momentum + total) / mass, mass, stage.elementSize);
  reactions.work = dot((1 - kept) * momentum - restraint, momentum / mass);
  var advances: array<vec3f, LEVELS>;
  var lower = Face(-1, vec3f(), vec3f(), vec3f(), 1);
  var upper = lower;
  for (var level = 0; level < LEVELS; level++) {
    let node = nodes[level];
    let own = 1 / (fibreScale * node.mass);
    let within = free * node.advance - momentum / mass;
    reactions.work += (1 - kept) * fibreScale * masses[level] * dot(within, within);
    advances[level] = kept * node.advance + restraint / mass + together * total + own * forces[level];
    let face = Face(level, node.position, node.advance, advances[level], own);
    lower = pickFace(lower, face, masses[level] > 0 && lower.level < 0);
    upper = pickFace(upper, face, masses[level] > 0);
  }

  let meshed = trackFacets(cell, centre);
  var below = probeTools(lower.position, meshed, grip.index < 0 && lower.level >= 0);
  var above = probeTools(upper.position, meshed, grip.index < 0 && upper.level >= 0);
  watchBreach(cell, below, above, 2 / perArm);
  if (HEAT) { stepHeat(cell, stage, below, above, 0, grip.index, dither); }
  // Ironing takes a far stiffer spring than the column's mass could bear. It acts on both faces alike, against the
  // heavy motion within the column.
  let squeeze = max(-below.die - above.punch, 0) * min(SQUEEZE / max(lower.own, upper.own), SQUEEZE_LIMIT * mass);
  let lowerMass = 1 / (together + lower.own);
  let upperMass = 1 / (together + upper.own);
  var onLower = pressNormal(&below, lower.lastAdvance, 0, lowerMass, vec2f(0, squeeze));
  var onUpper = pressNormal(&above, upper.lastAdvance, 0, upperMass, vec2f(squeeze, 0));
  onLower += rub(&below, free * (lower.advance + onLower / lowerMass + together * onUpper), lowerMass, free);
  onUpper += rub(&above, free * (upper.advance + onUpper / upperMass + together * onLower), upperMass, free);
  let carried = together * (onLower + onUpper);

  addReactions(&reactions, below, 0.5 * (lower.lastAdvance + free * (lower.advance + carried + lower.own * onLower)));
  addReactions(&reactions, above, 0.5 * (upper.lastAdvance + free * (upper.advance + carried + upper.own * onUpper)));
  keepPressure(cell, stage, max(largestNormalForce(below), largestNormalForce(above)), area);
  var gripForce = -total;
  for (var level = 0; level < LEVELS; level++) {
    var node = nodes[level];
    let pushed = f32(level == lower.level) * lower.own * onLower + f32(level == upper.level) * upper.own * onUpper;
    let advance = f32(masses[level] > 0) * free * (advances[level] + carried + pushed) + grip.advance;
    gripForce += masses[level] * (advance - node.advance);
    node.advance = advance;
    node.position = accumulate3(node.position, advance, dither);
    node.fibreScale = fibreScale;
    if (level == 0) { node.contactWork = accumulate(node.contactWork, reactions.work, dither); }
    storeNode(cell, u32(level), node);
  }
  tallyReactions(cell, reactions, grip, gripForce, stage.forceScale);
}
