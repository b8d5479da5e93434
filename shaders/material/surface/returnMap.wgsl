// Stands in for the quadratic return map under the core stress update.
fn returnMap(point: Point, trial: Tensor, flow: Flow, weight: f32, timeStep: f32) -> Plastic {
  let plastic = cuttingPlane(point, trial, yieldSurface(), flowSurface(), flow, vec2f(weight), timeStep);
  return Plastic(plastic.increment, plastic.strain);
}
