/** x to the right and y downwards, in pixels, and z towards the viewer. */
export type Projected = readonly [number, number, number];

/** Is told of a pixel, by its number, and of the weights of the triangle's three corners there. */
export type Shader = (pixel: number, a: number, b: number, c: number) => void;

/** A depth buffer, which knows nothing of colour. */
export class Raster {
  /** The nearest z so far at each pixel's centre, by rows from the top; −∞ where nothing has been drawn. */
  readonly depth: Float32Array;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.depth = new Float32Array(width * height).fill(-Infinity);
  }

  /** Calls `shader` wherever the triangle is the nearest so far. One with a corner that is not a number covers nothing. */
  triangle([ax, ay, az]: Projected, [bx, by, bz]: Projected, [cx, cy, cz]: Projected, shader?: Shader): void {
    const { width, height, depth } = this;
    const area = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);
    const left = Math.max(0, Math.ceil(Math.min(ax, bx, cx) - 0.5));
    const right = Math.min(width, Math.max(ax, bx, cx));
    const top = Math.max(0, Math.ceil(Math.min(ay, by, cy) - 0.5));
    const bottom = Math.min(height, Math.max(ay, by, cy));
    for (let y = top + 0.5; y <= bottom; y++) {
      for (let x = left + 0.5; x <= right; x++) {
        // Two triangles get opposite signs from their common edge, exactly, so no pixel falls between them.
        const a = ((bx - x) * (cy - y) - (by - y) * (cx - x)) / area;
        const b = ((cx - x) * (ay - y) - (cy - y) * (ax - x)) / area;
        const c = ((ax - x) * (by - y) - (ay - y) * (bx - x)) / area;
        if (a < 0 || b < 0 || c < 0 || area === 0) continue;
        const pixel = (y - 0.5) * width + x - 0.5;
        const z = a * az + b * bz + c * cz;
        if (z > depth[pixel]) {
          depth[pixel] = z;
          shader?.(pixel, a, b, c);
        }
      }
    }
  }

  /** RGBA of an image that is `factor` times smaller each way, from the `rgb` of this one's pixels. */
  resolve(rgb: Uint8ClampedArray, factor: number): Uint8ClampedArray {
    const width = this.width / factor;
    const rgba = new Uint8ClampedArray((4 * this.depth.length) / factor ** 2);
    for (let at = 0; at < rgba.length / 4; at++) {
      const first = factor * (Math.floor(at / width) * this.width + (at % width));
      let [red, green, blue, covered] = [0, 0, 0, 0];
      for (let k = 0; k < factor ** 2; k++) {
        const pixel = first + Math.floor(k / factor) * this.width + (k % factor);
        if (this.depth[pixel] === -Infinity) continue;
        red += rgb[3 * pixel];
        green += rgb[3 * pixel + 1];
        blue += rgb[3 * pixel + 2];
        covered++;
      }
      if (covered > 0)
        rgba.set([red / covered, green / covered, blue / covered, (255 * covered) / factor ** 2], 4 * at);
    }
    return rgba;
  }
}
