// The first pass of a step: each element turns its nodes' last advance into forces on its corners.

@compute @workgroup_size(WORKGROUP)
fn stepElements(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let cell = cellAt(id, groups);
  let stage = unpackStage(setup.stage);
  let dither = ditherAt(u32(press.clock.x));
  loadLaw();
  moveTools(cell.index, stage, dither);

  let quad = textureLoad(quads, cell.texel, 0);
  let a = loadNode(linked(quad.x));
  let b = loadNode(linked(quad.y));
  let c = loadNode(linked(quad.z));
  let d = loadNode(linked(quad.w));
  let old = loadSection(cell);
  let present = old.thickness > 0;

  let position = modesOf(a.position, b.position, c.position, d.position);
  let shape = shellShape(position, modesOf(a.director, b.director, c.director, d.director), old.axis);
  let advance = modesOf(a.advance, b.advance, c.advance, d.advance);
  var strains = shellStrains(shape, advance, modesOf(a.turn, b.turn, c.turn, d.turn));
  // The points of a removed element are only copied.
  if (!present || shape.inverted) { strains = Generalised(); }

  var section = old;
  let sum = updatePoints(cell, old.thickness, strains, press.clock.y, dither);
  var forces = shellForces(shape, updateSection(&section, shape, strains, sum, dither));
  var mass = section.thickness * max(cornerMass(shape), stage.density * shape.jacobian);

  // An element that folds over once some of its points have failed is part of the crack, not a fault.
  let cracked = sum.integrity == 0 || (shape.inverted && sum.anyFailed);
  let finite = isFiniteNumber(section.internalWork + section.hourglassWork + mass);
  if (!present || cracked || shape.inverted || !finite) {
    section = old;
    if (present) {
      let fault = select(f32(NOT_FINITE), INVERTED, shape.inverted && isFiniteNumber(shape.jacobian));
      section.thickness = select(fault, CRACKED, cracked);
      section.shear = vec4f(position.mean, stage.firstStep + press.clock.x);
    }
    forces = ShellForces();
    mass = 0;
  }

  storeSection(cell, section);
  let thickness = max(section.thickness, 0);
  storeCorner(cell, 0, Corner(atCorner(forces.force, -1, -1), mass, atCorner(forces.moment, -1, -1), thickness));
  storeCorner(cell, 1, Corner(atCorner(forces.force, 1, -1), mass, atCorner(forces.moment, 1, -1), thickness));
  storeCorner(cell, 2, Corner(atCorner(forces.force, 1, 1), mass, atCorner(forces.moment, 1, 1), thickness));
  storeCorner(cell, 3, Corner(atCorner(forces.force, -1, 1), mass, atCorner(forces.moment, -1, 1), thickness));
}
