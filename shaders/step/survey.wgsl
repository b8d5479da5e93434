// Boils the state down to one record for each invocation, which the host then combines. It follows present.wgsl.

@group(0) @binding(3) var<storage, read_write> findings: array<PackedFindings>;

@compute @workgroup_size(WORKGROUP)
fn survey(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let stride = groups.x * WORKGROUP;
  loadLaw();
  var found: Findings;
  found.minThickness = 1e30;
  found.minTemperature = 1e30;
  found.maxTemperature = -1e30;
  for (var element = id.x; element < counts.quads * LAYERS; element += stride) {
    let quad = element / LAYERS;
    let section = loadSection(Cell(vec2u(quad % counts.quadWidth, quad / counts.quadWidth), quad), element % LAYERS);
    let shown = frameCells[element];
    found.internalEnergy += section.internalWork;
    found.hourglassEnergy += section.hourglassWork;
    found.maxDamage = max(found.maxDamage, shown.y);
    found.maxPlasticStrain = max(found.maxPlasticStrain, shown.z);
    if (section.thickness > 0) {
      found.minThickness = min(found.minThickness, shown.x);
      found.maxThickness = max(found.maxThickness, shown.x);
    } else if (section.thickness == CRACKED) {
      found.removedElements += 1;
      if (found.crackCause == 0 || section.hourglass.w < found.crack.w) {
        found.crack = section.hourglass;
        found.crackElement = f32(element);
        found.crackCause = section.thickness;
      }
    } else if (section.thickness != TRIMMED && (found.faultCause == 0 || section.hourglass.w < found.fault.w)) {
      found.fault = section.hourglass;
      found.faultElement = f32(element);
      found.faultCause = section.thickness;
    }
  }
  for (var column = id.x; column < counts.columns; column += stride) {
    let cell = Cell(vec2u(column % counts.columnWidth, column / counts.columnWidth), column);
    found.kineticEnergy += columnKineticEnergy(cell, frameNodes[2 * LEVELS * column].w);
    found.contactEnergy += loadNode(cell, 0).contactWork;
    if (GRAVITY) {
      let lower = loadNode(cell, 0);
      found.firstMoment += lower.volume * 0.5 * (lower.position + loadNode(cell, LEVELS - 1).position);
    }
    if (HEAT) {
      let heat = loadHeat(cell, 0);
      found.overload = max(found.overload, heat.overload);
      // A column whose elements have all been removed is no longer part of the sheet.
      var thickness = 0.0;
      for (var level = 0u; level < LEVELS; level++) { thickness += frameNodes[2 * (LEVELS * column + level)].w; }
      if (thickness > 0) {
        found.minTemperature = min(found.minTemperature, heat.temperature);
        found.maxTemperature = max(found.maxTemperature, heat.temperature);
      }
    }
  }
  findings[id.x] = packFindings(found);
}
