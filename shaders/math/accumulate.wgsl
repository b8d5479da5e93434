// A number in [0, 1) that spreads evenly over successive steps: the golden-ratio sequence.
fn ditherAt(step: u32) -> f32 {
  return f32((step * 2654435769u) >> 8) / 16777216;
}

// total + increment, without the bias that f32 rounding gives a long run of small increments (+1.3 % for 1e-6 added to
// 0.3, and all of 1e-8). The increment is first rounded to a whole number of the total's last places, up or down as
// the dither decides, so the sum is exact and the roundings cancel over time. Unlike a compensated sum this needs no
// second float, and no compiler can simplify it away. A positive increment never lowers the total.
fn accumulate(total: f32, increment: f32, dither: f32) -> f32 {
  return accumulate3(vec3f(total), vec3f(increment), dither).x;
}

fn accumulate3(total: vec3f, increment: vec3f, dither: f32) -> vec3f {
  let magnitude = max(max(abs(total), abs(increment)), vec3f(1e-20));
  let exponent = bitcast<vec3u>(magnitude) & vec3u(0x7f800000);
  let lastPlace = bitcast<vec3f>(exponent - (23u << 23));
  let places = increment * bitcast<vec3f>((277u << 23) - exponent);
  return total + floor(places + dither) * lastPlace;
}

// Compilers may assume that NaN and infinity never occur, so look at the bits.
fn isFiniteNumber(x: f32) -> bool {
  return (bitcast<u32>(x) & 0x7f800000) != 0x7f800000;
}
