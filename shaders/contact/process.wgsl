// Draw beads and fluid pressure, which act on the area that a node stands for.

// The force of the beads on a node that would otherwise make `advance`. A bead's restraint is spread over two element
// sizes either side of its line. Like friction, it stops the node's motion across the line if it can.
fn beadForce(position: vec3f, area: f32, advance: vec3f, mass: f32, elementSize: f32) -> vec3f {
  var sum = vec3f();
  for (var k = 0; k < BEADS; k++) {
    let bead = unpackBead(setup.beads[k]);
    let plane = mat2x3f(bead.across, bead.along);
    let line = polygonDistance(bead.firstCorner, bead.cornerCount, select(position.xy, position * plane, TURNED));
    let normal = select(vec3f(line.xy, 0), plane * line.xy, TURNED);
    let reach = BEAD_REACH * elementSize;
    let limit = bead.force * area * max(1 - abs(line.z) / reach, 0) / reach;
    sum -= clamp(dot(mass * advance + sum, normal), -limit, limit) * normal;
  }
  return sum;
}

// The share of a node's area that lies within a fluid's outline.
fn wettedShare(tool: Tool, position: vec3f, elementSize: f32) -> f32 {
  let distance = outlineDistance(tool, inToolAxes(tool, position).xy).z;
  return select(0, saturate(0.5 - distance / elementSize), tool.drive == BY_PRESSURE);
}

// The fluids' force on a node. `area` is its area times the upward normal. The volume that it has just swept goes into
// the reactions, which is how a fluid learns its travel.
fn fluidForce(reactions: ptr<function, Reactions>, node: Node, area: vec3f, elementSize: f32) -> vec3f {
  var sum = vec3f();
  for (var k = i32(FIRST_FLUID); k < TOOLS; k++) {
    let tool = toolAt(k);
    let wetted = -wettedShare(tool, node.position, elementSize) * area;
    sum += mix(tool.demand.x, tool.demand.y, press.clock.w) * wetted;
    (*reactions).forces[k] = tool.volumeScale * dot(wetted, node.advance);
  }
  return sum;
}
