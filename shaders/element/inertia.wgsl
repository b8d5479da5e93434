// A shell node's rotary inertia over Δt². Bending needs t²/12 of the mass; the rest is a margin for elements that are
// thicker than the mean at the node.
fn rotaryInertia(node: Node, thickness: f32) -> f32 {
  return node.mass * thickness * thickness / 8 + node.shearInertia + 1e-20;
}

fn columnDirector(cell: Cell) -> vec3f {
  if (!SOLID) { return loadNode(cell, 0).director; }
  return normalize(loadNode(cell, LAYERS).position - loadNode(cell, 0).position);
}

// The kinetic energy of a shell's node, or of a column of solids' nodes (see solidNodes.wgsl).
fn columnKineticEnergy(cell: Cell, thickness: f32) -> f32 {
  var momentum = vec3f();
  var mass = 1e-30;
  var twice = 0.0;
  for (var level = 0u; level < LEVELS; level++) {
    let node = loadNode(cell, level);
    momentum += node.mass * node.advance;
    mass += node.mass;
  }
  let mean = momentum / mass;
  for (var level = 0u; level < LEVELS; level++) {
    let node = loadNode(cell, level);
    twice += node.fibreScale * node.mass * dot(node.advance - mean, node.advance - mean);
    twice += rotaryInertia(node, thickness) * dot(node.turn, node.turn);
  }
  return 0.5 * (twice + dot(momentum, mean));
}
