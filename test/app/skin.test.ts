import { expect, it } from 'vitest';
import { vec3 } from 'wgpu-matrix';
import { innerFaces, outerFaces, type Faces } from '../../src/app/view/skin.ts';
import { nodePositions } from '../../src/model/initialState.ts';
import type { Model } from '../../src/model/model.ts';
import { modelOf } from '../support/scenes.ts';
import { tearingStrip } from '../support/strip.ts';

/** Six by two cubes of 2 mm, as shells or in three layers of solids. */
const strip = (element: string) => modelOf(tearingStrip, `blank.mesh.element="${element}"`, 'blank.thickness=2');

/** The area and the enclosed volume of the faces, each counted with the weight that its two elements give it. */
function measure(model: Model, faces: Faces, weight: (own: number, other: number) => number) {
  const positions = nodePositions(model);
  const total = { area: 0, volume: 0 };
  for (let i = 0; i < faces.triangles.length; i += 3) {
    const [a, b, c] = [...faces.triangles.subarray(i, i + 3)].map((vertex) => {
      const [node, , , side] = faces.vertices.subarray(4 * vertex);
      const [x, y, z] = positions.subarray(3 * node);
      return [x, y, model.law.solid ? z : side];
    });
    const factor = weight(faces.vertices[4 * faces.triangles[i] + 1], faces.neighbours[4 * faces.triangles[i]]);
    total.area += (Math.abs(factor) * vec3.length(vec3.cross(vec3.sub(b, a), vec3.sub(c, a)))) / 2;
    total.volume += (factor * vec3.dot(a, vec3.cross(b, c))) / 6;
  }
  return total;
}

it.each(['shell', 'solid'])('closes a sheet of %ss with faces that look outwards, but for its cuts', (element) => {
  const model = strip(element);
  const { area, volume } = measure(model, outerFaces(model, 'quarter'), () => 1);
  expect(area).toBeCloseTo(2 * 12 * 4 + 2 * (12 + 4), 3);
  expect(volume).toBeCloseTo(12 * 4 * 2, 3);
});

it.each(['shell', 'solid'])('closes what is left after any third of the %ss is removed', (element) => {
  const model = strip(element);
  for (const period of [3, 6, 12]) {
    const intact = (index: number) => Number(index % period >= period / 3);
    const outer = measure(model, outerFaces(model, 'none'), intact);
    const crack = measure(model, innerFaces(model), (own, other) => intact(own) - intact(other));
    expect(outer.volume + crack.volume).toBeCloseTo((2 / 3) * 12 * 4 * 2, 3);
  }
});

it("lists the elements of a vertex's layer round its node", () => {
  const model = strip('solid');
  const { vertices, neighbours } = outerFaces(model, 'quarter');
  for (let i = 0; i < vertices.length; i += 4) {
    const [column, layer] = [Math.floor(vertices[i] / model.levels), vertices[i + 1] % model.layers];
    const expected = [...model.quads].flatMap((other, slot) => (other === column ? (slot >> 2) * 3 + layer : []));
    expect([...neighbours.subarray(i, i + 4)]).toEqual([...expected, -1, -1, -1].slice(0, 4));
  }
});
