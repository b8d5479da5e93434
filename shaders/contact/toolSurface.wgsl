@group(0) @binding(3) var<uniform> outlineCorners: array<PackedOutlineCorner, MAX_OUTLINE_CORNERS>;

// A position in the axes of a tool's outline. Unless a tool is TURNED, those are the blank's.
fn inToolAxes(tool: Tool, position: vec3f) -> vec3f {
  if (!TURNED) { return position - tool.origin; }
  return (position - tool.origin) * mat3x3f(tool.across, tool.along, tool.axis);
}

// The outward normal of a tool in xyz, and in w the signed distance from it, positive outside.
// A tool is its outline extruded away from the sheet, with the edge rounded; the distance is exact.
fn toolDistance(tool: Tool, travel: f32, position: vec3f) -> vec4f {
  let local = inToolAxes(tool, position);
  let outline = outlineDistance(tool, local.xy);
  // A sleeve has an outer side as well as its opening.
  let side = select(tool.filled * outline, outline - vec3f(0, 0, tool.wall), outline.z > 0.5 * tool.wall);
  // Measured from the centre of the edge radius: sideways, and towards the sheet.
  let profile = vec2f(side.z, tool.facing * local.z - travel) + tool.edgeRadius;
  let share = quadrantNormal(profile);
  var normal = vec3f(share.x * side.xy, tool.facing * share.y);
  if (TURNED) { normal = mat3x3f(tool.across, tool.along, tool.axis) * normal; }
  return vec4f(normal, dot(profile, share) - tool.edgeRadius);
}

// The gradient of the signed distance from the quadrant x ≤ 0, y ≤ 0. Its dot product with p is that distance.
fn quadrantNormal(p: vec2f) -> vec2f {
  return select(select(vec2f(0, 1), vec2f(1, 0), p.x > p.y), normalize(p), min(p.x, p.y) > 1e-15);
}

// An outline's outward normal in xy and signed distance in z.
fn outlineDistance(tool: Tool, p: vec2f) -> vec3f {
  if (POLYGONS && tool.cornerCount > 0) { return polygonDistance(tool.firstCorner, tool.cornerCount, p); }
  return roundedBoxDistance(tool, p);
}

fn roundedBoxDistance(tool: Tool, p: vec2f) -> vec3f {
  let folded = abs(p) - tool.halfSides;
  let share = quadrantNormal(folded);
  return vec3f(select(share, -share, p < vec2f(0)), dot(folded, share) - tool.cornerRadius);
}

// The nearest of the edges that the point lies beside and of the corners in whose wedge it lies.
fn polygonDistance(first: f32, count: f32, p: vec2f) -> vec3f {
  var nearest = vec3f(0, 0, FAR);
  for (var k = u32(first); k < u32(first + count); k++) {
    let corner = unpackOutlineCorner(outlineCorners[k]);
    let offset = p - corner.center;
    let along = dot(offset, corner.outgoing);
    let edgeNormal = vec2f(corner.outgoing.y, -corner.outgoing.x);
    let convex = select(corner.radius > 0, dot(corner.incoming, edgeNormal) > 0, corner.radius == 0);
    let normal = select(edgeNormal, select(-1.0, 1.0, convex) * normalize(offset), along < 0);
    let facing = select(along <= corner.edgeLength + EDGE_OVERLAP, dot(offset, corner.incoming) >= 0, along < 0);
    let distance = dot(offset, normal) - corner.radius;
    nearest = select(nearest, vec3f(normal, distance), facing && abs(distance) < abs(nearest.z));
  }
  return nearest;
}
