import { normalGeometry, normalView, positionGeometry, vec3 } from 'three/tsl';
import {
  Box3,
  BoxGeometry,
  BufferGeometry,
  DoubleSide,
  EdgesGeometry,
  Float32BufferAttribute,
  Group,
  LineBasicNodeMaterial,
  LineSegments,
  Mesh,
  MeshBasicNodeMaterial,
  Vector3,
} from 'three/webgpu';
import { outlineBounds, outlinePoints, signedDistance, type Outline } from '../../geometry/outline.ts';
import { advance, distance, type Point } from '../../geometry/plane.ts';
import type { Model, ModelTool } from '../../model/model.ts';
import { mirrorSigns } from '../../results/sector.ts';
import type { HistoryRow, ToolReading } from '../../results/types.ts';
import type { Grip, OutlineTool, Scene, SurfaceTool } from '../../scene/schema.ts';
import { longestTravel, plannedTravel } from '../../report/curve.ts';
import { meshShape, sliceOf } from './meshShape.ts';
import { toolShape, type ToolShape } from './toolShape.ts';

/** A steel blue that shows on a light and on a dark page. */
const STEEL = vec3(0.47, 0.55, 0.65);
const BEAD = vec3(0.85, 0.45, 0.05);
const FLUID = vec3(0.1, 0.55, 0.95);

function sizeOf(outline: Outline): number {
  const { min, max } = outlineBounds(outline);
  return distance(min, max);
}

/** The scene gives a tool's working surface alone. The rest of its body is drawn in proportion to the blank. */
function bodyOf(scene: Scene, name: string, tool: OutlineTool): { height: number; width: number } {
  const size = sizeOf(scene.blank.outline);
  const [x, y] = tool.translate ?? [0, 0];
  const rim = outlinePoints(scene.blank.outline, size / 32);
  const overhang = Math.max(...rim.map((point) => signedDistance(tool.outline, point[0] - x, point[1] - y)));
  const stroke = tool.role === 'punch' ? plannedTravel(scene, name) : tool.wall ? longestTravel(scene, 'punch') / 2 : 0;
  return {
    height: Math.max(tool.radius + 0.03 * size, stroke),
    width: Math.max(overhang, tool.radius) + 0.02 * size,
  };
}

/** An outline as a line that ends where it began. */
function loopOf(outline: Outline, centre: Point = [0, 0]): Point[] {
  const points = outlinePoints(outline, sizeOf(outline) / 64).map((point) => advance(point, centre, 1));
  return [...points, points[0]];
}

const segmentsOf = (line: readonly Point[]): number[] => line.slice(1).flatMap((to, i) => [...line[i], 0, ...to, 0]);

const linesOf = (ends: number[]): BufferGeometry =>
  new BufferGeometry().setAttribute('position', new Float32BufferAttribute(ends, 3));

/** Whether a grip or a fluid, which has no face to tell it, is there in a stage. A trim keeps the tools it finds. */
function isPresent({ stages }: Scene, name: string, stage: number): boolean {
  const last = stages.findLast(({ type }, index) => index <= stage && type !== 'trim');
  return last?.type === 'form' && last.active.includes(name);
}

/** A box round the nodes that a grip holds. */
function jawOf({ positions, scene }: Model, { region }: Grip): Box3 {
  const { xMin = -Infinity, xMax = Infinity, yMin = -Infinity, yMax = Infinity } = region;
  const box = new Box3();
  const node = new Vector3();
  for (let i = 0; i < positions.length; i += 3) {
    node.fromArray(positions, i);
    if (node.x >= xMin && node.x <= xMax && node.y >= yMin && node.y <= yMax) box.expandByPoint(node);
  }
  box.expandByScalar(scene.blank.thickness);
  // It ends at a symmetry cut, where its mirror image begins.
  if (scene.blank.symmetry !== 'none') box.min.y = Math.max(box.min.y, 0);
  if (scene.blank.symmetry === 'quarter') box.min.x = Math.max(box.min.x, 0);
  return box;
}

/** What decides where the tools are drawn. */
export type Pose = Pick<HistoryRow, 'stage' | 'tools'>;

/** The see-through tools of a model. */
export class Tools {
  readonly object = new Group();

  private readonly movers: ((pose: Pose) => void)[] = [];
  private readonly parts: (Mesh | LineSegments)[] = [];
  private readonly glass = new MeshBasicNodeMaterial({ transparent: true, depthWrite: false, side: DoubleSide });
  private readonly wire = new LineBasicNodeMaterial({ transparent: true, depthWrite: false, opacity: 0.5 });
  private readonly bead = new LineBasicNodeMaterial({ transparent: true, depthTest: false });
  private readonly fluid = new LineBasicNodeMaterial({ transparent: true, depthTest: false });

  constructor(private readonly model: Model) {
    // Nearly clear where it is seen squarely, so that the part keeps its colours; denser towards the silhouette.
    this.glass.opacityNode = normalView.z.abs().oneMinus().pow(3).mul(0.2).add(0.045);
    this.glass.colorNode = this.wire.colorNode = STEEL;
    this.bead.colorNode = BEAD;
    this.fluid.colorNode = FLUID;
    // Set back a little, or it would flicker through the sheet wherever the two touch.
    this.glass.positionNode = positionGeometry.sub(normalGeometry.mul(0.1 * model.scene.blank.thickness));
    this.glass.forceSinglePass = true;
    for (const { name, tool, ...rest } of model.tools) {
      if (tool.role === 'pin') continue;
      if (tool.role === 'grip') this.addGrip(name, tool);
      else if (tool.role !== 'fluid') this.addSurfaceTool(name, tool, rest);
      else {
        const outline = new LineSegments(linesOf(segmentsOf(loopOf(tool.outline, tool.translate))), this.fluid);
        this.add(name, [outline], (body) => body.position.setZ(model.thickness / 2));
      }
    }
  }

  private addSurfaceTool(
    name: string,
    tool: SurfaceTool,
    { surface, direction }: Pick<ModelTool, 'surface' | 'direction'>,
  ): void {
    const { scene } = this.model;
    const [x, y] = tool.translate ?? [0, 0];
    let shape: ToolShape;
    if ('outline' in tool) {
      const { height, width } = bodyOf(scene, name, tool);
      shape = toolShape(tool, height, width);
      // A mesh tool comes translated.
      for (const values of [shape.positions, shape.edges]) values.forEach((_, i) => (values[i] += [x, y, 0][i % 3]));
    } else if (surface) shape = meshShape(surface.points, surface.triangles, -direction[2]);
    else return;

    const { outline, planeStrain } = scene.blank;
    if (planeStrain) shape = sliceOf(shape, outlineBounds(outline).max[1] + 0.02 * sizeOf(outline));
    const faces = new BufferGeometry()
      .setAttribute('position', new Float32BufferAttribute(shape.positions, 3))
      .setAttribute('normal', new Float32BufferAttribute(shape.normals, 3))
      .setIndex(shape.triangles);
    const beads = (tool.beads ?? []).map((bead) => {
      const line = 'points' in bead ? bead.points : loopOf(bead.outline, bead.outline.center);
      return new LineSegments(linesOf(segmentsOf(line)), this.bead);
    });
    const parts = [new Mesh(faces, this.glass), new LineSegments(linesOf(shape.edges), this.wire), ...beads];
    this.add(name, parts, (body, { face }) => {
      body.visible = face !== null;
      body.position.z = face ?? 0;
    });
  }

  private addGrip(name: string, grip: Grip): void {
    const jaw = jawOf(this.model, grip);
    const direction = new Vector3(...grip.direction).normalize();
    for (const [x, y] of mirrorSigns(this.model)) {
      const surface = new BoxGeometry(...jaw.getSize(new Vector3()).toArray());
      const mirror = new Vector3(x, y, 1);
      const parts = [new Mesh(surface, this.glass), new LineSegments(new EdgesGeometry(surface), this.wire)];
      this.add(name, parts, (body, { travel }) => {
        jaw.getCenter(body.position).addScaledVector(direction, travel).multiply(mirror);
      });
    }
  }

  private add(name: string, parts: (Mesh | LineSegments)[], move: (body: Group, reading: ToolReading) => void): void {
    const body = new Group().add(...parts);
    this.parts.push(...parts);
    this.object.add(body);
    this.movers.push(({ stage, tools }) => {
      body.visible = isPresent(this.model.scene, name, stage);
      move(body, tools[name]);
    });
  }

  update(pose: Pose): void {
    for (const move of this.movers) move(pose);
  }

  dispose(): void {
    this.object.removeFromParent();
    for (const part of this.parts) {
      part.dispose();
      part.geometry.dispose();
    }
    for (const material of [this.glass, this.wire, this.bead, this.fluid]) material.dispose();
  }
}
