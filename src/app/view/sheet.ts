import {
  attribute,
  faceDirection,
  float,
  fwidth,
  int,
  mix,
  positionView,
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
import { mirrorSigns } from '../../results/sector.ts';
import { FRAME_CELL, FRAME_FIELD, FRAME_NODE } from '../../results/frame.ts';
import { CRACK_COLOUR, hasSpringback, rgbOf, SPRINGBACK, type Colouring, type Scale } from '../../report/fields.ts';
import type { Surface } from '../run/engine.ts';
import { createRecords, type Records } from './records.ts';
import { innerFaces, outerFaces, WALL, type Faces } from './skin.ts';

const MAX_COLOURS = 16;
/** Bare metal, where the sheet has been trimmed. */
const CUT_EDGE = vec3(0.62, 0.64, 0.67);

function geometryOf({ vertices, neighbours, triangles }: Faces): BufferGeometry {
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

/** The normal of the triangle itself, on the side that is seen. */
const facetNormal = (): Node<'vec3'> => positionView.dFdx().cross(positionView.dFdy()).normalize();

/** The whole part, at its true thickness, drawn from the solver's node and element records. */
export class Sheet {
  readonly object = new Group();

  private readonly nodes: Records;
  private readonly cells: Records;
  private readonly fields: Records;
  /** The nodes as they were when springback began, in a model that has such a stage. Only on the host. */
  private readonly loaded?: Records;
  private readonly drawn: { dispose(): void }[] = [];
  private opened = false;
  private readonly texels = new Uint8Array(4 * MAX_COLOURS);
  private readonly colourMap = new DataTexture(this.texels, MAX_COLOURS, 1);
  private readonly colourCount = uniform(1);
  /** 1 at the place of what is shown, in an element's record or in a column's micromorphic fields. */
  private readonly pickLocal = uniform(new Vector4());
  private readonly pickMicromorphic = uniform(new Vector4());
  private readonly pickSpringback = uniform(0);
  private readonly scale = uniform(new Vector3());
  private readonly meshLines = uniform(0);
  /** 1 where each element shows its own value, and 0 where values are averaged at the nodes. */
  private readonly flat = uniform(0);

  constructor(
    renderer: WebGPURenderer,
    private readonly model: Model,
    surface: Surface,
  ) {
    this.nodes = createRecords(renderer, surface.nodes);
    this.cells = createRecords(renderer, surface.cells);
    this.fields = createRecords(renderer, surface.fields);
    if (hasSpringback(model.scene) && surface.nodes instanceof Float32Array) {
      this.loaded = createRecords(renderer, new Float32Array(model.nodeCount * FRAME_NODE.stride));
    }
    this.colourMap.magFilter = this.colourMap.minFilter = LinearFilter;
    this.add(outerFaces(model, model.scene.blank.symmetry), this.outerMaterial());
  }

  private add(faces: Faces, material: MeshBasicNodeMaterial): void {
    const geometry = geometryOf(faces);
    for (const [x, y] of mirrorSigns(this.model)) {
      const image = new Mesh(geometry, material);
      image.scale.set(x, y, 1);
      image.frustumCulled = false;
      this.object.add(image);
    }
    this.drawn.push(geometry, material);
  }

  private cell(element: Node<'float'>): Node<'vec4'> {
    return this.cells.read(element.mul(FRAME_CELL.stride / 4));
  }

  private localValue(element: Node<'float'>): Node<'float'> {
    return this.cell(element).dot(this.pickLocal);
  }

  /** Where a vertex is, and its node's director on the vertex's side. A face that is not `shown` collapses to a point. */
  private place(shown: Node<'bool'>): { position: Node<'vec3'>; outwards: Node<'vec3'> } {
    const { x: node, w: side } = attribute('position', 'vec4');
    const first = node.mul(FRAME_NODE.stride / 4);
    const { xyz: centre, w: thickness } = this.nodes.read(first);
    const outwards = this.nodes.read(first.add(FRAME_NODE.director / 4)).xyz.mul(side);
    const position = this.model.law.solid ? centre : centre.add(outwards.mul(thickness.mul(0.5)));
    return { position: select(shown, position, vec3(0)), outwards };
  }

  /** The value of the chosen field at a vertex of the outer faces. */
  private value(): Node<'float'> {
    const { x: node, y: element } = attribute('position', 'vec4');
    const around = attribute('neighbours', 'vec4');
    let total: Node<'vec2'> = vec2(0);
    for (const index of [around.x, around.y, around.z, around.w]) {
      const record = this.cell(index.max(0));
      total = total.add(vec2(this.localValue(index.max(0)), 1).mul(record.w.max(0).mul(index.add(1).min(1))));
    }
    let local = mix(total.x.div(total.y.max(1)), this.localValue(element), this.flat);
    if (this.loaded) {
      const first = node.mul(FRAME_NODE.stride / 4);
      local = local.add(this.nodes.read(first).xyz.distance(this.loaded.read(first).xyz).mul(this.pickSpringback));
    }
    if (this.model.law.fields.length === 0) return local;
    const column = float(int(node).div(this.model.levels));
    return local.add(this.fields.read(column.mul(FRAME_FIELD.stride / 4)).dot(this.pickMicromorphic));
  }

  /** The factor by which mesh lines darken a face. */
  private lines(): Node<'float'> {
    // Corners 0 to 3 lie at (0, 0), (1, 0), (1, 1) and (0, 1).
    const corner = attribute('position', 'vec4').z.mod(WALL);
    const local = varying(vec2(float(corner.sub(1.5).abs().lessThan(1)), float(corner.greaterThan(1.5))));
    const pixels = local.min(local.oneMinus()).div(fwidth(local).max(1e-6));
    return pixels.x.min(pixels.y).oneMinus().clamp().mul(this.meshLines).mul(0.5).oneMinus();
  }

  private outerMaterial(): MeshBasicNodeMaterial {
    const { y: element, z: corner } = attribute('position', 'vec4');
    const { position, outwards } = this.place(this.cell(element).w.greaterThan(0.5));
    const value = varying(this.value());
    const { x: low, y: middle, z: high } = this.scale;
    const half = select(value.lessThan(middle), middle.sub(low), high.sub(middle));
    const share = value.sub(middle).div(half).mul(0.5).add(0.5).clamp();
    const colour = texture(this.colourMap, vec2(share.mul(this.colourCount.sub(1)).add(0.5).div(MAX_COLOURS), 0.5)).rgb;

    const wall = varying(float(corner.greaterThan(WALL - 0.5)));
    const normal = mix(varying(transformNormalToView(outwards)).normalize(), facetNormal(), wall);
    const lit = shade(colour, normal).mul(wall.mul(0.2).oneMinus()).mul(this.lines());

    const material = new MeshBasicNodeMaterial({ side: DoubleSide });
    material.positionNode = position;
    // The sheet is a row ahead of the news of its first crack. Until then, the backs of faces stand for the crack's.
    material.colorNode = mix(colour.mul(0.42), lit, faceDirection.max(0));
    return material;
  }

  /** An inner face lies open once just one of its two elements is gone: cracked (0) or trimmed off (−1). */
  private innerMaterial(): MeshBasicNodeMaterial {
    const [own, other] = [attribute('position', 'vec4').y, attribute('neighbours', 'vec4').x].map(
      (element) => this.cell(element).w,
    );
    const material = new MeshBasicNodeMaterial({ side: DoubleSide });
    material.positionNode = this.place(own.max(0).notEqual(other.max(0))).position;
    // Hardly shaded, so that it stands out from any side.
    const light = facetNormal().z.abs().mul(0.2).add(0.9).mul(this.lines());
    const trimmed = varying(own.min(other).negate().max(0));
    material.colorNode = mix(vec3(...rgbOf(CRACK_COLOUR)).div(255), CUT_EDGE, trimmed).mul(light);
    return material;
  }

  /** The inner faces cost nothing until the sheet is `opened` by a crack or a cut. */
  update(surface: Surface, opened: boolean, springbackFrom?: Float32Array): void {
    this.nodes.update(surface.nodes);
    this.cells.update(surface.cells);
    this.fields.update(surface.fields);
    if (springbackFrom) this.loaded?.update(springbackFrom);
    if (opened && !this.opened) this.add(innerFaces(this.model), this.innerMaterial());
    this.opened ||= opened;
  }

  /** `offset` is the place of the local value in the elements' records. */
  paint({ field, micromorphic }: Colouring, offset: number | undefined, scale: Scale, meshLines: boolean): void {
    field.colours.forEach((colour, i) => this.texels.set([...rgbOf(colour), 255], 4 * i));
    this.colourMap.needsUpdate = true;
    this.colourCount.value = field.colours.length;
    const [local, nodal] = [this.pickLocal, this.pickMicromorphic].map(({ value }) => value.setScalar(0));
    if (micromorphic && field.micromorphic) nodal.setComponent(FRAME_FIELD[field.micromorphic], 1);
    else if (offset !== undefined) local.setComponent(offset, 1);
    this.pickSpringback.value = Number(field === SPRINGBACK);
    this.scale.value.set(scale.low, scale.middle, scale.high);
    this.meshLines.value = Number(meshLines);
    this.flat.value = Number(meshLines || field.categories !== undefined);
  }

  dispose(): void {
    this.object.removeFromParent();
    for (const image of this.object.children) image.dispose();
    for (const part of [...this.drawn, this.colourMap, this.nodes, this.cells, this.fields, this.loaded])
      part?.dispose();
  }
}
