import {
  attribute,
  faceDirection,
  float,
  fwidth,
  mix,
  select,
  texture,
  transformNormalToView,
  uniform,
  varying,
  vec2,
  vec3,
} from 'three/tsl';
import {
  BufferAttribute,
  BufferGeometry,
  DataTexture,
  DoubleSide,
  Group,
  LinearFilter,
  Mesh,
  MeshBasicNodeMaterial,
  Sphere,
  Vector3,
  Vector4,
  type Node,
  type WebGPURenderer,
} from 'three/webgpu';
import type { Model } from '../../model/model.ts';
import { FRAME_CELL, FRAME_NODE } from '../../results/frame.ts';
import type { Field, Scale } from '../fields.ts';
import type { Surface } from '../run/engine.ts';
import { createRecords, type Records } from './records.ts';
import { buildSkin } from './skin.ts';
import { mirrorsOf } from './symmetry.ts';

const MAX_COLOURS = 16;

function skinGeometry(model: Model): BufferGeometry {
  const { vertices, neighbours, triangles } = buildSkin(model.quads, model.nodeCount);
  // Three insists on an attribute named position, so that is where each vertex's look-up keys go.
  const geometry = new BufferGeometry()
    .setAttribute('position', new BufferAttribute(vertices, 4))
    .setAttribute('neighbours', new BufferAttribute(neighbours, 4))
    .setIndex(new BufferAttribute(triangles, 1));
  geometry.boundingSphere = new Sphere();
  return geometry;
}

/** A key light over the viewer's left shoulder and a headlight: enough to show wrinkles, and keep the legend's hues. */
function shade(colour: Node<'vec3'>, normal: Node<'vec3'>): Node<'vec3'> {
  const key = normal.dot(vec3(-0.45, 0.7, 0.55)).max(0);
  const sheen = normal
    .dot(vec3(-0.26, 0.4, 0.88))
    .max(0)
    .pow(40);
  return colour.mul(key.mul(0.26).add(normal.z.abs().mul(0.3)).add(0.56)).add(sheen.mul(0.1));
}

/** The whole part, at its true thickness, drawn from the solver's node and element records. */
export class Sheet {
  readonly object = new Group();

  private readonly nodes: Records;
  private readonly cells: Records;
  private readonly geometry: BufferGeometry;
  private readonly material = new MeshBasicNodeMaterial({ side: DoubleSide });
  private readonly texels = new Uint8Array(4 * MAX_COLOURS);
  private readonly colourMap = new DataTexture(this.texels, MAX_COLOURS, 1);
  private readonly colourCount = uniform(1);
  /** 1 at the field's place in an element's record. */
  private readonly pick = uniform(new Vector4());
  private readonly scale = uniform(new Vector3());
  private readonly meshLines = uniform(0);

  constructor(renderer: WebGPURenderer, model: Model, surface: Surface) {
    this.nodes = createRecords(renderer, surface.nodes);
    this.cells = createRecords(renderer, surface.cells);
    this.geometry = skinGeometry(model);
    this.colourMap.magFilter = this.colourMap.minFilter = LinearFilter;
    this.buildShader();
    for (const [x, y] of mirrorsOf(model.scene.blank)) {
      const image = new Mesh(this.geometry, this.material);
      image.scale.set(x, y, 1);
      image.frustumCulled = false;
      this.object.add(image);
    }
  }

  private buildShader(): void {
    const { x: node, y: element, z: corner, w: side } = attribute('position', 'vec4');
    const first = node.mul(FRAME_NODE.stride / 4);
    const { xyz: position, w: thickness } = this.nodes.read(first);
    const outwards = this.nodes.read(first.add(FRAME_NODE.director / 4)).xyz.mul(side);
    const cell = (index: Node<'float'>): Node<'vec4'> => this.cells.read(index.mul(FRAME_CELL.stride / 4));
    const own = cell(element);

    // A removed element collapses to a point.
    this.material.positionNode = select(
      own.w.greaterThan(0.5),
      position.add(outwards.mul(thickness.mul(0.5))),
      vec3(0),
    );

    const around = attribute('neighbours', 'vec4');
    let total: Node<'vec2'> = vec2(0);
    for (const index of [around.x, around.y, around.z, around.w]) {
      const record = cell(index.max(0));
      total = total.add(vec2(record.dot(this.pick), 1).mul(record.w.mul(index.add(1).min(1))));
    }
    const ownValue = own.dot(this.pick);
    const smooth = select(total.y.greaterThan(0), total.x.div(total.y.max(1)), ownValue);
    const value = varying(mix(smooth, ownValue, this.meshLines));

    const { x: low, y: middle, z: high } = this.scale;
    const half = select(value.lessThan(middle), middle.sub(low), high.sub(middle));
    const share = value.sub(middle).div(half).mul(0.5).add(0.5).clamp();
    const colour = texture(this.colourMap, vec2(share.mul(this.colourCount.sub(1)).add(0.5).div(MAX_COLOURS), 0.5)).rgb;

    // Corners 0 to 3 lie at (0, 0), (1, 0), (1, 1) and (0, 1).
    const local = varying(vec2(float(corner.sub(1.5).abs().lessThan(1)), float(corner.greaterThan(1.5))));
    const pixels = local.min(local.oneMinus()).div(fwidth(local).max(1e-6));
    const line = pixels.x.min(pixels.y).oneMinus().clamp().mul(this.meshLines);

    const lit = shade(colour, varying(transformNormalToView(outwards)).normalize()).mul(line.mul(0.5).oneMinus());
    // Between the two faces, at the rim or in a crack, one sees the back of the other: that is the cut edge.
    this.material.colorNode = mix(colour.mul(0.42), lit, faceDirection.max(0));
  }

  update(surface: Surface): void {
    this.nodes.update(surface.nodes);
    this.cells.update(surface.cells);
  }

  /** With mesh lines each element shows its own value; without, values are averaged at the nodes. */
  paint(field: Field, scale: Scale, meshLines: boolean): void {
    field.colours.forEach((colour, i) => {
      const rgb = parseInt(colour.slice(1), 16);
      this.texels.set([rgb >> 16, (rgb >> 8) & 255, rgb & 255, 255], 4 * i);
    });
    this.colourMap.needsUpdate = true;
    this.colourCount.value = field.colours.length;
    this.pick.value.set(0, 0, 0, 0).setComponent(field.offset, 1);
    this.scale.value.set(scale.low, scale.middle, scale.high);
    this.meshLines.value = Number(meshLines);
  }

  dispose(): void {
    this.object.removeFromParent();
    for (const image of this.object.children) image.dispose();
    for (const part of [this.geometry, this.material, this.colourMap, this.nodes, this.cells]) part.dispose();
  }
}
