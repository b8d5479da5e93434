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
import { outlineBounds, outlinePoints, signedDistance } from '../../geometry/outline.ts';
import { distance } from '../../geometry/plane.ts';
import type { Model } from '../../model/model.ts';
import type { HistoryRow, ToolReading } from '../../results/types.ts';
import type { Grip, Scene, SurfaceTool } from '../../scene/schema.ts';
import { plannedTravel } from '../curve.ts';
import { mirrorsOf } from './symmetry.ts';
import { toolShape } from './toolShape.ts';

/** A steel blue that shows on a light and on a dark page. */
const STEEL = vec3(0.47, 0.55, 0.65);

/** The scene gives a tool's working surface alone. The rest of its body is drawn in proportion to the blank. */
function bodyOf(scene: Scene, name: string, tool: SurfaceTool, size: number): { height: number; width: number } {
  const [x, y] = tool.translate ?? [0, 0];
  const rim = outlinePoints(scene.blank.outline, size / 32);
  const overhang = Math.max(...rim.map((point) => signedDistance(tool.outline, point[0] - x, point[1] - y)));
  const stroke = tool.role === 'punch' ? plannedTravel(scene, name) : 0;
  return {
    height: Math.max(tool.radius + 0.03 * size, stroke),
    width: Math.max(overhang, tool.radius) + 0.02 * size,
  };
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

/** The see-through tools of a model. */
export class Tools {
  readonly object = new Group();

  private readonly movers: ((readings: HistoryRow['tools']) => void)[] = [];
  private readonly parts: (Mesh | LineSegments)[] = [];
  private readonly glass = new MeshBasicNodeMaterial({ transparent: true, depthWrite: false, side: DoubleSide });
  private readonly wire = new LineBasicNodeMaterial({ transparent: true, depthWrite: false, opacity: 0.5 });

  constructor(model: Model) {
    // Nearly clear where it is seen squarely, so that the part keeps its colours; denser towards the silhouette.
    this.glass.opacityNode = normalView.z.abs().oneMinus().pow(3).mul(0.2).add(0.045);
    this.glass.colorNode = this.wire.colorNode = STEEL;
    // Set back a little, or it would flicker through the sheet wherever the two touch.
    this.glass.positionNode = positionGeometry.sub(normalGeometry.mul(0.1 * model.scene.blank.thickness));
    this.glass.forceSinglePass = true;
    for (const [name, tool] of Object.entries(model.scene.tools)) {
      if (tool.role === 'grip') this.addGrip(model, name, tool);
      else this.addSurfaceTool(model.scene, name, tool);
    }
  }

  private addSurfaceTool(scene: Scene, name: string, tool: SurfaceTool): void {
    const { min, max } = outlineBounds(scene.blank.outline);
    const { height, width } = bodyOf(scene, name, tool, distance(min, max));
    const shape = toolShape(tool, height, width);
    const surface = new BufferGeometry()
      .setAttribute('position', new Float32BufferAttribute(shape.positions, 3))
      .setAttribute('normal', new Float32BufferAttribute(shape.normals, 3))
      .setIndex(shape.triangles);
    const edges = new BufferGeometry().setAttribute('position', new Float32BufferAttribute(shape.edges, 3));
    const [x, y] = tool.translate ?? [0, 0];
    this.add(name, surface, edges, (body, { face }) => {
      body.visible = face !== null;
      body.position.set(x, y, face ?? 0);
    });
  }

  private addGrip(model: Model, name: string, grip: Grip): void {
    const jaw = jawOf(model, grip);
    const direction = new Vector3(...grip.direction).normalize();
    for (const [x, y] of mirrorsOf(model.scene.blank)) {
      const surface = new BoxGeometry(...jaw.getSize(new Vector3()).toArray());
      const mirror = new Vector3(x, y, 1);
      this.add(name, surface, new EdgesGeometry(surface), (body, { travel }) => {
        jaw.getCenter(body.position).addScaledVector(direction, travel).multiply(mirror);
      });
    }
  }

  private add(
    name: string,
    surface: BufferGeometry,
    edges: BufferGeometry,
    move: (body: Group, reading: ToolReading) => void,
  ): void {
    const parts = [new Mesh(surface, this.glass), new LineSegments(edges, this.wire)];
    const body = new Group().add(...parts);
    this.parts.push(...parts);
    this.object.add(body);
    this.movers.push((readings) => move(body, readings[name]));
  }

  update(row: HistoryRow): void {
    for (const move of this.movers) move(row.tools);
  }

  dispose(): void {
    this.object.removeFromParent();
    for (const part of this.parts) {
      part.dispose();
      part.geometry.dispose();
    }
    this.glass.dispose();
    this.wire.dispose();
  }
}
