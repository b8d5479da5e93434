// A node's rotary inertia over Δt². Bending needs t²/12 of the mass.
// The rest is a margin for elements thicker than the mean at the node.
fn rotaryInertia(node: Node, thickness: f32) -> f32 {
  return node.mass * thickness * thickness / 8 + node.shearInertia + 1e-20;
}
