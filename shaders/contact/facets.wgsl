// Contact with tools made of triangles, at a cost that does not depend on their number.
//
// A node moves a small part of a facet in a step, so it remembers its nearest one and tries a single other each step.
// On odd steps that is the follower, which walks on from the nearest facet across the edge that the node lies beyond.
// On even steps it is the scout, which starts from the spatial index and walks likewise; it finds the first facet, and
// crosses gaps. Distances are unsigned, so it does not matter which way a facet faces.

// Three texels a facet: a corner and the two edges from it, each with the facet across one edge. Then the spatial
// index: for each cell of a grid, the facet nearest to its centre. Facet 0 lies far away and stands for none.
@group(0) @binding(8) var facets: texture_2d<u32>;

fn facetTexel(index: u32) -> vec4f {
  return bitcast<vec4f>(textureLoad(facets, vec2u(index % FACET_ROW, index / FACET_ROW), 0));
}

struct Hit {
  // From the facet's nearest point to the node, and its square.
  offset: vec3f,
  squared: f32,
  // The facet across the edge that the node lies furthest beyond, or 0 if it lies over this one.
  exit: f32,
}

fn offsetFromEdge(p: vec3f, edge: vec3f) -> vec3f {
  return p - saturate(dot(p, edge) / dot(edge, edge)) * edge;
}

fn nearerOf(a: vec3f, b: vec3f) -> vec3f {
  return select(a, b, dot(b, b) < dot(a, a));
}

fn nearestOnFacet(facet: f32, position: vec3f) -> Hit {
  let corner = facetTexel(3 * u32(facet));
  let ab = facetTexel(3 * u32(facet) + 1);
  let ac = facetTexel(3 * u32(facet) + 2);
  let p = position - corner.xyz;
  let normal = cross(ab.xyz, ac.xyz);
  let squared = dot(normal, normal);
  // Barycentric weights of the corners, times `squared`.
  let b = dot(cross(p, ac.xyz), normal);
  let c = dot(cross(ab.xyz, p), normal);
  let a = squared - b - c;
  let least = min(a, min(b, c));

  let nearAb = nearerOf(offsetFromEdge(p, ab.xyz), offsetFromEdge(p, ac.xyz));
  let outside = nearerOf(nearAb, offsetFromEdge(p - ab.xyz, ac.xyz - ab.xyz));
  let offset = select(outside, dot(p, normal) / squared * normal, least >= 0);
  let exit = select(select(ac.w, ab.w, least == b), corner.w, least == a);
  return Hit(offset, dot(offset, offset), select(exit, 0, least >= 0));
}

// The index's facet for a cell at or beside the position; which one changes with the step.
fn seedFacet(tool: Tool, position: vec3f, step: u32) -> f32 {
  let jitter = vec3f((vec3u(step) * vec3u(3518319155u, 2882110345u, 2360945575u)) >> vec3u(8)) / 16777216 - 0.5;
  let cell = vec3u(clamp((position - tool.gridOrigin) / tool.cellSize + jitter, vec3f(), tool.gridSize - 1));
  let index = (cell.z * u32(tool.gridSize.y) + cell.y) * u32(tool.gridSize.x) + cell.x;
  return facetTexel(u32(tool.firstSeed) + index / 4)[index % 4];
}

// The normal and distance of each mesh tool, as seen from `origin`.
struct Meshed {
  origin: vec3f,
  surfaces: array<vec4f, TOOL_SLOTS>,
}

fn trackFacets(cell: Cell, origin: vec3f) -> Meshed {
  var meshed: Meshed;
  meshed.origin = origin;
  let step = u32(press.clock.x);
  let scouting = step % 2 == 0;
  for (var k = 0; k < MESH_TOOLS; k++) {
    let tool = toolAt(k);
    let position = origin - tool.origin - motionAt(k).travel * tool.direction;
    var track = loadTrack(cell, u32(k));
    var hit = nearestOnFacet(track.nearest, position);
    let follower = select(hit.exit, track.follower, track.follower > 0 && step % FOLLOWER_STEPS != 1);
    let scout = select(seedFacet(tool, position, step), track.scout, track.scout > 0 && step % SCOUT_STEPS != 0);
    let candidate = select(follower, scout, scouting);
    let tried = nearestOnFacet(candidate, position);
    if (tried.squared < hit.squared) {
      track.nearest = candidate;
      hit = tried;
    }
    // A walk that has come to the nearest facet has nothing more to find.
    let onwards = select(tried.exit, 0, tried.exit == track.nearest || candidate == track.nearest);
    track.follower = select(onwards, track.follower, scouting);
    track.scout = select(track.scout, onwards, scouting);
    storeTrack(cell, u32(k), track);
    let distance = sqrt(hit.squared);
    meshed.surfaces[k] = vec4f(hit.offset / max(distance, 1e-10), distance);
  }
  return meshed;
}
