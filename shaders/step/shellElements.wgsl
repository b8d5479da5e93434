// The first pass of a step: each shell turns its nodes' last advance into forces on its corners.

@compute @workgroup_size(WORKGROUP)
fn stepElements(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let cell = cellAt(id, groups);
  let stage = unpackStage(setup.stage);
  let dither = ditherAt(u32(press.clock.x));
  loadLaw();
  moveTools(cell.index, stage, dither);

  let quad = textureLoad(quads, cell.texel, 0);
  let a = loadNode(linked(quad.x), 0);
  let b = loadNode(linked(quad.y), 0);
  let c = loadNode(linked(quad.z), 0);
  let d = loadNode(linked(quad.w), 0);
  let fields = loadFields(quad);
  let warmth = warmElement(quad);
  let old = loadSection(cell, 0);

  let position = modesOf(a.position, b.position, c.position, d.position);
  let shape = shellShape(position, modesOf(a.director, b.director, c.director, d.director), old.axis);
  let advance = modesOf(a.advance, b.advance, c.advance, d.advance);
  let strains = shellStrains(shape, advance, modesOf(a.turn, b.turn, c.turn, d.turn));

  let excess = fieldExcess(cell, shape, fields);
  var middle = Increment(Tensor(strains.membrane, vec3f()), press.clock.y, dither, excess, law.temperature);
  var slope = Tensor(old.thickness * strains.bending, vec3f());
  // The points of a removed element are only copied.
  if (old.thickness <= 0 || shape.inverted) {
    middle = Increment(Tensor(), middle.timeStep, dither, vec4f(), law.temperature);
    slope = Tensor();
  }
  let sum = updatePoints(cell, 0, middle, slope, warmth.expansion);

  var section = old;
  var forces = shellForces(shape, updateSection(&section, shape, strains, sum, dither));
  var mass = section.thickness * max(cornerMass(shape), stage.density * shape.jacobian);
  var fieldSums: FieldSums;
  var heatFlux: HeatFlux;
  let cause = removalCause(sum, shape, section.internalWork + section.hourglassWork + mass);
  if (old.thickness <= 0 || cause < 0) {
    section = removedSection(old, cause, shape, stage);
    forces = ShellForces();
    mass = 0;
  } else {
    let volume = 4 * shape.jacobian * section.thickness;
    if (FIELDS) { addFieldLayer(&fieldSums, shape, fields, volume, sum); }
    if (HEAT) { addHeatLayer(&heatFlux, shape, warmth, volume, sum); }
  }

  storeSection(cell, 0, section);
  if (FIELDS) { storeFieldSums(cell, fieldSums); }
  if (HEAT) { storeHeatFlux(cell, 0, heatFlux); }
  let thickness = max(section.thickness, 0);
  storeCorner(cell, 0, Corner(atCorner(forces.force, -1, -1), mass, atCorner(forces.moment, -1, -1), thickness));
  storeCorner(cell, 1, Corner(atCorner(forces.force, 1, -1), mass, atCorner(forces.moment, 1, -1), thickness));
  storeCorner(cell, 2, Corner(atCorner(forces.force, 1, 1), mass, atCorner(forces.moment, 1, 1), thickness));
  storeCorner(cell, 3, Corner(atCorner(forces.force, -1, 1), mass, atCorner(forces.moment, -1, 1), thickness));
}
