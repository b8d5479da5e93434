import { describe, expect, it } from 'vitest';
import { toolShape } from '../../src/app/view/toolShape.ts';
import { signedDistance, type Outline } from '../../src/geometry/outline.ts';
import type { SurfaceTool } from '../../src/scene/schema.ts';

const outlines: Record<string, Outline> = {
  circle: { type: 'circle', diameter: 60 },
  'rounded rectangle': { type: 'rectangle', width: 70, length: 40, cornerRadius: 10 },
  'rectangle with corners tighter than the edge': { type: 'rectangle', width: 70, length: 40, cornerRadius: 0 },
  // prettier-ignore
  'L-shaped polygon': { type: 'polygon', points: [[0, 0], [60, 0], [60, 25], [25, 25], [25, 60], [0, 60]], cornerRadius: 2 },
};
const [RADIUS, HEIGHT, WIDTH] = [5, 20, 30];

describe.each(['punch', 'pad', 'die', 'holder'])('a %s', (role) => {
  const inside = role === 'punch' || role === 'pad' ? -1 : 1;
  const up = role === 'punch' || role === 'holder' ? 1 : -1;

  it.each(Object.keys(outlines))('on a %s lies on its rounded extrusion', (name) => {
    const outline = outlines[name];
    const { positions } = toolShape({ role, outline, radius: RADIUS } as SurfaceTool, HEIGHT, WIDTH);
    const heights = [];
    for (let i = 0; i < positions.length; i += 3) {
      const [depth, height] = [inside * signedDistance(outline, positions[i], positions[i + 1]), up * positions[i + 2]];
      heights.push(height);
      if (depth > WIDTH - 0.5) continue;
      const gap = Math.hypot(Math.max(RADIUS - depth, 0), Math.max(RADIUS - height, 0)) - RADIUS;
      expect(Math.abs(gap)).toBeLessThan(0.1);
    }
    expect(Math.min(...heights)).toBeCloseTo(0);
    expect(Math.max(...heights)).toBeCloseTo(HEIGHT);
  });
});
