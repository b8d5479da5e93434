// Stands in for adapter.wgsl while a user's file is compiled alone, to find its mistakes. It never runs.

const PLANE_STRESS = false;

fn hardeningCurve(plasticStrain: f32) -> Hardening { return Hardening(); }

fn accumulate(total: f32, increment: f32) -> f32 { return total; }

@compute @workgroup_size(1)
fn deepdrawCallsUpdate() { let next: Point = update(Point(), Increment()); }
