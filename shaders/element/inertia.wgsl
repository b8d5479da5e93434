// A shell node's rotary inertia over Δt², for bending and for transverse shear (see stability.ts).
fn rotaryInertia(node: Node, thickness: f32) -> f32 {
  let shear = SHEAR_FACTOR * law.elastic.z * node.volume / (2 * STABLE_SHARE);
  return node.mass * thickness * thickness / 8 + shear + 1e-20;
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
