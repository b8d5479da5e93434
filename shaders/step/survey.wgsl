// Boils the state down to one record for each invocation, which the host then combines. It follows present.wgsl.

@group(0) @binding(3) var<storage, read_write> findings: array<PackedFindings>;

@compute @workgroup_size(WORKGROUP)
fn survey(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let stride = groups.x * WORKGROUP;
  var found: Findings;
  found.minThickness = 1e30;
  for (var index = id.x; index < counts.elements; index += stride) {
    let section = loadSection(Cell(vec2u(index % counts.elementWidth, index / counts.elementWidth), index));
    found.internalEnergy += section.internalWork;
    found.hourglassEnergy += section.hourglassWork;
    found.maxDamage = max(found.maxDamage, frameCells[index].y);
    found.maxPlasticStrain = max(found.maxPlasticStrain, frameCells[index].z);
    if (section.thickness > 0) {
      found.minThickness = min(found.minThickness, section.thickness);
      found.maxThickness = max(found.maxThickness, section.thickness);
    } else if (section.thickness == CRACKED) {
      if (found.crackCause == 0 || section.shear.w < found.crack.w) {
        found.crack = section.shear;
        found.crackElement = f32(index);
        found.crackCause = section.thickness;
      }
    } else if (found.faultCause == 0 || section.shear.w < found.fault.w) {
      found.fault = section.shear;
      found.faultElement = f32(index);
      found.faultCause = section.thickness;
    }
  }
  for (var index = id.x; index < counts.nodes; index += stride) {
    let node = loadNode(Cell(vec2u(index % counts.nodeWidth, index / counts.nodeWidth), index));
    let inertia = rotaryInertia(node, frameNodes[2 * index].w);
    found.kineticEnergy += 0.5 * (node.mass * dot(node.advance, node.advance) + inertia * dot(node.turn, node.turn));
    found.contactEnergy += node.contactWork;
  }
  findings[id.x] = packFindings(found);
}
