// Writes the state in the plain layout of a frame (see frame.ts), for the host and for the renderer.

@group(0) @binding(0) var<uniform> counts: Counts;
@group(0) @binding(1) var<storage, read_write> frameNodes: array<vec4f>;
@group(0) @binding(2) var<storage, read_write> frameCells: array<vec4f>;
@group(0) @binding(4) var<storage, read_write> frameFields: array<vec4f>;
@group(0) @binding(8) var<storage, read_write> frameStresses: array<f32>;

struct Counts {
  columns: u32,
  quads: u32,
  columnWidth: u32,
  quadWidth: u32,
}

// The thickness of a layer and 1, or zeros if it has been removed.
fn layerThickness(cell: Cell, layer: u32) -> vec2f {
  let thickness = loadSection(cell, layer).thickness;
  return select(vec2f(), vec2f(thickness, 1), thickness > 0);
}

// The sheet's thickness, from the sum and the number of some layers'.
fn sheetThickness(sum: vec2f) -> f32 {
  return LAYERS * sum.x / max(sum.y, 1);
}

@compute @workgroup_size(WORKGROUP)
fn presentElements(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let cell = cellAt(id, groups);
  loadLaw();
  if (cell.index >= counts.quads) { return; }
  var stack = vec2f();
  for (var layer = 0u; layer < LAYERS; layer++) { stack += layerThickness(cell, layer); }
  for (var layer = 0u; layer < LAYERS; layer++) {
    var largest = vec2f();
    var squared = 0.0;
    var extras: Extras;
    for (var k = 0u; k < LAYER_POINTS; k++) {
      let point = loadPoint(cell, layer * LAYER_POINTS + k);
      largest = max(largest, vec2f(point.damage, point.plasticStrain));
      squared = max(squared, misesSquared(reduced(trueStress(point))));
      let here = extrasAt(point, cell, layer, k);
      for (var i = 0u; i < EXTRA_TEXELS; i++) { extras[i] = select(max(extras[i], here[i]), here[i], k == 0); }
    }
    let code = loadSection(cell, layer).thickness;
    if (code == NOT_FINITE || code == TRIMMED) {
      largest = vec2f();
      extras = Extras();
    }
    let intact = f32(code > 0);
    let shown = vec4f(intact * sheetThickness(stack), largest, intact - f32(code == TRIMMED));
    frameCells[cell.index * LAYERS + layer] = shown;
    frameStresses[cell.index * LAYERS + layer] = select(0, sqrt(squared), code > 0);
    for (var i = 0u; i < EXTRA_TEXELS; i++) { frameCells[((i + 1) * counts.quads + cell.index) * LAYERS + layer] = extras[i]; }
  }
}

@compute @workgroup_size(WORKGROUP)
fn presentNodes(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let cell = cellAt(id, groups);
  if (cell.index >= counts.columns) { return; }
  let director = columnDirector(cell);
  var below = vec2f();
  for (var level = 0u; level < LEVELS; level++) {
    var above = vec2f();
    for (var slot = 0u; slot < VALENCE; slot++) {
      let link = adjacentLink(cell, slot);
      if (link != 0 && level < LAYERS) { above += layerThickness(linked(link), level); }
    }
    let node = cell.index * LEVELS + level;
    frameNodes[2 * node] = vec4f(loadNode(cell, level).position, sheetThickness(below + above));
    frameNodes[2 * node + 1] = vec4f(director, 0);
    below = above;
  }
  if (FIELDS) { frameFields[cell.index] = vec4f(loadField(cell, 0).value, 0); }
}
