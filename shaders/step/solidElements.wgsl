// The first pass of a step: each stack of solids turns its nodes' last advance into forces on its corners.

// The four nodes of one level of a stack.
struct Level {
  position: mat4x3f,
  advance: mat4x3f,
}

fn loadLevel(quad: vec4u, level: u32) -> Level {
  let a = loadNode(linked(quad.x), level);
  let b = loadNode(linked(quad.y), level);
  let c = loadNode(linked(quad.z), level);
  let d = loadNode(linked(quad.w), level);
  return Level(
    mat4x3f(a.position, b.position, c.position, d.position),
    mat4x3f(a.advance, b.advance, c.advance, d.advance),
  );
}

fn modesOfColumns(corners: mat4x3f) -> Modes {
  return modesOf(corners[0], corners[1], corners[2], corners[3]);
}

fn solidCorner(forces: ShellForces, tension: vec3f, masses: vec2f, xi: f32, eta: f32) -> Corner {
  let together = atCorner(forces.force, xi, eta);
  let apart = atCorner(forces.moment, xi, eta) + tension;
  return Corner(0.5 * (together - apart), masses.x, 0.5 * (together + apart), masses.y);
}

@compute @workgroup_size(WORKGROUP)
fn stepElements(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let cell = cellAt(id, groups);
  let stage = unpackStage(setup.stage);
  let dither = ditherAt(u32(press.clock.x));
  let timeStep = press.clock.y;
  loadLaw();
  moveTools(cell.index, stage, dither);

  let quad = textureLoad(quads, cell.texel, 0);
  let fields = loadFields(quad);
  let warmth = warmElement(quad);
  var fieldSums: FieldSums;
  var heatFlux: HeatFlux;
  var lower = loadLevel(quad, 0);
  for (var layer = 0u; layer < LAYERS; layer++) {
    let upper = loadLevel(quad, layer + 1);
    let half = 0.5 * (upper.position - lower.position);
    let change = 0.5 * (upper.advance - lower.advance);
    let old = loadSection(cell, layer);
    var shape = shellShape(modesOfColumns(lower.position + half), modesOfColumns(half), old.axis);
    shape.inverted |= !all(cross(shape.position.xi, shape.position.eta) * half > vec4f(0));
    let fibres = solidFibres(shape, half, change);
    let strains = shellStrains(shape, modesOfColumns(lower.advance + change), modesOfColumns(change));
    lower = upper;

    let excess = fieldExcess(cell, shape, fields);
    var middle = Increment(solidStrain(shape, fibres, strains), timeStep, dither, excess, law.temperature);
    var slope = solidSlope(old, strains);
    // The points of a removed element are only copied.
    if (old.thickness <= 0 || shape.inverted) {
      middle = Increment(Tensor(), timeStep, dither, vec4f(), law.temperature);
      slope = Tensor();
    }
    let sum = updatePoints(cell, layer, middle, slope, warmth.expansion);

    var section = old;
    let resultants = updateSolidSection(&section, shape, fibres, strains, sum, dither);
    var forces = shellForces(shape, resultants.shell);
    var tension = resultants.fibres;
    var masses = solidMasses(shape, fibres);
    masses.x = max(masses.x, stage.density * shape.jacobian * fibres.height);

    let cause = removalCause(sum, shape, section.internalWork + section.hourglassWork + masses.y);
    if (old.thickness <= 0 || cause < 0) {
      section = removedSection(old, cause, shape, stage);
      forces = ShellForces();
      tension = mat4x3f();
      masses = vec2f();
    } else {
      let volume = 4 * shape.jacobian * section.thickness;
      if (FIELDS) { addFieldLayer(&fieldSums, shape, fields, volume, sum); }
      if (HEAT) { addHeatLayer(&heatFlux, shape, warmth, volume, sum); }
    }
    storeSection(cell, layer, section);
    storeCorner(cell, 4 * layer, solidCorner(forces, tension[0], masses, -1, -1));
    storeCorner(cell, 4 * layer + 1, solidCorner(forces, tension[1], masses, 1, -1));
    storeCorner(cell, 4 * layer + 2, solidCorner(forces, tension[2], masses, 1, 1));
    storeCorner(cell, 4 * layer + 3, solidCorner(forces, tension[3], masses, -1, 1));
  }
  if (FIELDS) { storeFieldSums(cell, fieldSums); }
  if (HEAT) { storeHeatFlux(cell, 0, heatFlux); }
}
