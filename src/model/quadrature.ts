/** Gauss-Legendre points through the thickness: height as a share of it (−½ to ½), and weight. The weights sum to 1. */
export function thicknessRule(count: number): { heights: Float64Array; weights: Float64Array } {
  const heights = new Float64Array(count);
  const weights = new Float64Array(count);
  for (let k = 0; k < count; k++) {
    let x = -Math.cos((Math.PI * (k + 0.75)) / (count + 0.5));
    let slope = 1;
    for (let iteration = 0; iteration < 8; iteration++) {
      let [lower, value] = [1, x];
      for (let n = 2; n <= count; n++) [lower, value] = [value, ((2 * n - 1) * x * value - (n - 1) * lower) / n];
      slope = (count * (lower - x * value)) / (1 - x * x);
      x -= value / slope;
    }
    heights[k] = x / 2;
    weights[k] = 1 / ((1 - x * x) * slope * slope);
  }
  return { heights, weights };
}
