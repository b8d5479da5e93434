/** x to the right and y downwards, in pixels, and z towards the viewer. */
export type Projected = readonly [number, number, number];

/** The colour, as 0xRRGGBB, where a triangle's three corners have these weights. */
export type Shader = (a: number, b: number, c: number) => number;

/** A multisampled image with a depth buffer: each sample is tested, but a triangle is shaded once in a pixel. */
export class Raster {
  /** The nearest z so far, or −∞: by rows of pixels from the top, with each pixel's samples together. */
  readonly depth: Float32Array;
  private readonly colours: Int32Array;

  /** There are `samples` along each side of a pixel. */
  constructor(
    readonly width: number,
    readonly height: number,
    private readonly samples = 1,
  ) {
    this.depth = new Float32Array(width * height * samples ** 2).fill(-Infinity);
    this.colours = new Int32Array(this.depth.length);
  }

  /** Draws a triangle wherever it is the nearest so far. One with a corner that is not a number covers nothing. */
  triangle([ax, ay, az]: Projected, [bx, by, bz]: Projected, [cx, cy, cz]: Projected, shader?: Shader): void {
    const { width, height, samples, depth, colours } = this;
    const inverseArea = 1 / ((bx - ax) * (cy - ay) - (by - ay) * (cx - ax));
    if (!Number.isFinite(inverseArea)) return;
    const [left, top] = [Math.min(ax, bx, cx), Math.min(ay, by, cy)].map((least) => Math.max(0, Math.floor(least)));
    const [right, bottom] = [Math.min(width, Math.max(ax, bx, cx)), Math.min(height, Math.max(ay, by, cy))];
    const pitch = 1 / samples;
    for (let row = top; row < bottom; row++) {
      for (let column = left; column < right; column++) {
        let colour = -1;
        let sample = (row * width + column) * samples * samples;
        for (let y = row + pitch / 2; y < row + 1; y += pitch) {
          for (let x = column + pitch / 2; x < column + 1; x += pitch, sample++) {
            // Two triangles get opposite signs from their common edge, exactly, so no sample falls between them.
            const a = ((bx - x) * (cy - y) - (by - y) * (cx - x)) * inverseArea;
            const b = ((cx - x) * (ay - y) - (cy - y) * (ax - x)) * inverseArea;
            const c = ((ax - x) * (by - y) - (ay - y) * (bx - x)) * inverseArea;
            const z = a * az + b * bz + c * cz;
            if (a < 0 || b < 0 || c < 0 || !(z > depth[sample])) continue;
            if (colour < 0) colour = shader?.(a, b, c) ?? 0;
            depth[sample] = z;
            colours[sample] = colour;
          }
        }
      }
    }
  }

  /** RGBA: the mean colour of each pixel's covered samples, and their share. */
  resolve(): Uint8ClampedArray {
    const { depth, colours } = this;
    const count = this.samples ** 2;
    const rgba = new Uint8ClampedArray(4 * this.width * this.height);
    const sums = new Int32Array(4);
    for (let at = 0, sample = 0; at < rgba.length; at += 4) {
      for (const end = sample + count; sample < end; sample++) {
        if (depth[sample] === -Infinity) continue;
        for (let h = 0; h < 3; h++) sums[h] += (colours[sample] >> (16 - 8 * h)) & 255;
        sums[3]++;
      }
      if (sums[3] === 0) continue;
      for (let h = 0; h < 3; h++) rgba[at + h] = sums[h] / sums[3];
      rgba[at + 3] = (255 * sums[3]) / count;
      sums.fill(0);
    }
    return rgba;
  }
}
