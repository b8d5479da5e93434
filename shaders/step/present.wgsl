// Writes the state in the plain layout of a frame (see frame.ts), for the host and for the renderer.

@group(0) @binding(0) var<uniform> counts: Counts;
@group(0) @binding(1) var<storage, read_write> frameNodes: array<vec4f>;
@group(0) @binding(2) var<storage, read_write> frameCells: array<vec4f>;

struct Counts {
  nodes: u32,
  elements: u32,
  nodeWidth: u32,
  elementWidth: u32,
}

@compute @workgroup_size(WORKGROUP)
fn presentElements(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let cell = cellAt(id, groups);
  if (cell.index >= counts.elements) { return; }
  let thickness = loadSection(cell).thickness;
  var largest = vec2f();
  for (var k = 0u; k < THICKNESS_POINTS; k++) {
    let point = loadPoint(cell, k);
    largest = max(largest, vec2f(point.damage, point.plasticStrain));
  }
  if (thickness == NOT_FINITE) { largest = vec2f(); }
  frameCells[cell.index] = vec4f(max(thickness, 0), largest, f32(thickness > 0));
}

@compute @workgroup_size(WORKGROUP)
fn presentNodes(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let cell = cellAt(id, groups);
  if (cell.index >= counts.nodes) { return; }
  var sum = vec2f();
  for (var slot = 0u; slot < VALENCE; slot++) {
    let link = adjacentLink(cell, slot);
    let thickness = loadSection(linked(link)).thickness;
    if (link != 0 && thickness > 0) { sum += vec2f(thickness, 1); }
  }
  let node = loadNode(cell);
  frameNodes[2 * cell.index] = vec4f(node.position, sum.x / max(sum.y, 1));
  frameNodes[2 * cell.index + 1] = vec4f(node.director, 0);
}
