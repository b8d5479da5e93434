/** The text of an STL file with a solid of each name; a facet is its nine coordinates. */
export function stl(solids: Record<string, number[][]>) {
  const facet = (xyz: number[]) =>
    `facet normal 0 0 0\nouter loop\n${[0, 3, 6].map((k) => `vertex ${xyz.slice(k, k + 3).join(' ')}\n`).join('')}endloop\nendfacet\n`;
  return Object.entries(solids)
    .map(([name, facets]) => `solid ${name}\n${facets.map(facet).join('')}endsolid ${name}\n`)
    .join('');
}

/** The two facets of a square about the z axis. */
export function square(side: number, z = 0) {
  const h = side / 2;
  return [
    [-h, -h, z, h, -h, z, h, h, z],
    [-h, -h, z, h, h, z, -h, h, z],
  ];
}

/** The text of a DXF file of circles, each [x, y, diameter]; `more` is further entities. */
export function dxf(circles: number[][], more = '') {
  const entities = circles.map(([x, y, diameter]) => `0\nCIRCLE\n8\n0\n10\n${x}\n20\n${y}\n40\n${diameter / 2}\n`);
  return `0\nSECTION\n2\nENTITIES\n${entities.join('')}${more}0\nENDSEC\n0\nEOF\n`;
}

/** The Abaqus cards of a flat square about the origin, in 4 × 4 shells. */
export function plate(side: number) {
  const at = (k: number) => (side * (k - 2)) / 4;
  const nodes = Array.from({ length: 25 }, (_, n) => `${n + 1}, ${at(n % 5)}, ${at(Math.floor(n / 5))}, 0\n`);
  const elements = Array.from({ length: 16 }, (_, e) => {
    const n = e + Math.floor(e / 4) + 1;
    return `${[e + 1, n, n + 1, n + 6, n + 5].join(', ')}\n`;
  });
  return { nodes: `*NODE\n${nodes.join('')}`, elements: `*ELEMENT, TYPE=S4R, ELSET=plate\n${elements.join('')}` };
}

/** A `readFile` over texts, which lists what it was asked for. */
export function reader(texts: Record<string, string>) {
  const asked: string[] = [];
  const readFile = (path: string) => {
    asked.push(path);
    if (!(path in texts)) throw new Error(`no ${path}`);
    return new TextEncoder().encode(texts[path]);
  };
  return { readFile, asked };
}
