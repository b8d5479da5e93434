/** A few elements pulled until they tear: the quickest scene that goes through a whole run. */
export const tearingStrip = {
  version: 1,
  blank: {
    outline: { type: 'rectangle', width: 24, length: 8 },
    thickness: 1,
    symmetry: 'quarter',
    mesh: { element: 'shell', size: 2, layers: 3 },
    material: 'aa5182-o',
  },
  tools: { grip: { role: 'grip', region: { xMin: 11.99 }, direction: [1, 0, 0] } },
  stages: [{ type: 'form', tools: { grip: { travel: 8, speed: 1 } } }],
};
