// State lives in textures: neighbours are neighbours in memory, no binding limit applies, and llvmpipe reads a texel
// some twenty times faster than the same bytes from a buffer. A cell, one texel of each layer, holds a node or a
// quadrilateral of the mid-surface, and with solids the whole column of nodes or stack of elements there.

struct Cell {
  texel: vec2u,
  // The node's or element's number.
  index: u32,
}

fn cellAt(id: vec3u, groups: vec3u) -> Cell {
  return Cell(id.xy, id.y * groups.x * WORKGROUP + id.x);
}

// A link holds a texel's x and y in 12 bits each. Above them, a link to an element holds its corner plus one.
fn linked(link: u32) -> Cell {
  return Cell(vec2u(link, link >> 12) & vec2u(0xfff), 0);
}

// Each element's four nodes, and each node's elements, four to a layer.
@group(0) @binding(5) var quads: texture_2d<u32>;
@group(0) @binding(6) var adjacency: texture_storage_2d_array<rgba32uint, read>;

fn adjacentLink(node: Cell, slot: u32) -> u32 {
  return textureLoad(adjacency, node.texel, slot / 4)[slot % 4];
}
