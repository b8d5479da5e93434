// Tool surfaces made by sweeping a profile round a rounded rectangle, for the built-in mesh tools and for tests.

export type Profile = [offset: number, z: number][];

/** Points of an arc in a profile, from one angle to another in degrees. */
export function arc(offset: number, z: number, radius: number, from: number, to: number, facets: number): Profile {
  return Array.from({ length: facets + 1 }, (_, k) => {
    const angle = ((from + ((to - from) * k) / facets) * Math.PI) / 180;
    return [offset + radius * Math.cos(angle), z + radius * Math.sin(angle)];
  });
}

/**
 * The profile's offsets count outwards from a box with these half sides, which for a circle are zero. A profile that
 * starts at offset 0 is closed by a fan. There are `facets` to each quarter turn.
 */
export function sweep(profile: Profile, [halfX, halfY]: [number, number], facets: number) {
  const ring = [0, 1, 2, 3].flatMap((quadrant) =>
    arc(0, 0, 1, 90 * quadrant, 90 * quadrant + 90, facets).map(([cos, sin]) => ({
      centre: [quadrant % 3 ? -halfX : halfX, quadrant < 2 ? halfY : -halfY],
      direction: [cos, sin],
    })),
  );
  const points = profile.flatMap(([offset, z]) =>
    ring.flatMap(({ centre, direction }) => [centre[0] + offset * direction[0], centre[1] + offset * direction[1], z]),
  );
  const triangles: number[] = [];
  const middle = points.push(0, 0, profile[0][1]) / 3 - 1;
  ring.forEach((_, k) => {
    const next = (k + 1) % ring.length;
    if (profile[0][0] === 0) triangles.push(middle, next, k);
    for (let row = 0; row + ring.length < middle; row += ring.length) {
      triangles.push(
        row + k,
        row + next,
        row + ring.length + next,
        row + k,
        row + ring.length + next,
        row + ring.length + k,
      );
    }
  });
  const corner = (index: number) =>
    points
      .slice(3 * triangles[index], 3 * triangles[index] + 3)
      .map((x) => x.toFixed(9))
      .join();
  const hasArea = (start: number) =>
    new Set([0, 1, 2].map((k) => corner(start + k).replaceAll('-0.000000000', '0.000000000'))).size === 3;
  return {
    points: Float64Array.from(points),
    triangles: Uint32Array.from(triangles.filter((_, index) => hasArea(index - (index % 3)))),
  };
}
