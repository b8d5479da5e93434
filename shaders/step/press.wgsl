// The clock and the tools, as both passes of a step see them.

const FAR = 1e15;

struct Setup {
  stage: PackedStage,
  tools: array<PackedTool, TOOL_SLOTS>,
  beads: array<PackedBead, BEAD_SLOTS>,
  // Height and weight of each thickness point.
  rule: array<vec4f, LAYER_POINTS>,
}

struct Press {
  // Steps done in this stage, the last one's Δt, how far forces have risen, and the share of the time that has passed.
  clock: vec4f,
  motion: array<PackedToolMotion, TOOL_SLOTS>,
}

// Reactions are summed in fixed point, so the order does not matter. Workgroups share out over several rows, each a
// cache line long, so that they seldom wait for one another.
struct Tally {
  // The bits of a positive float, which order as the floats do.
  pinch: atomic<u32>,
  // 0, or a column and a tool as `watchBreach` numbers them.
  breach: atomic<u32>,
  @align(64) reactions: array<array<atomic<i32>, MAX_TOOLS>, TALLY_ROWS>,
}

@group(0) @binding(2) var<uniform> setup: Setup;
@group(0) @binding(4) var<storage, read_write> tally: Tally;
@group(0) @binding(0) var<uniform> press: Press;

fn toolAt(index: i32) -> Tool {
  return unpackTool(setup.tools[index]);
}

fn motionAt(index: i32) -> ToolMotion {
  return unpackToolMotion(press.motion[index]);
}

fn toolAdvance(index: i32) -> vec3f {
  return motionAt(index).advance * toolAt(index).direction;
}

// The share of its advance that a node loses in this step (see settling.ts).
fn dampingNow(stage: Stage) -> f32 {
  return stage.damping + stage.settling / (press.clock.x + 4 * stage.settling);
}
