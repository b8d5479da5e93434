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
import { outlineBounds } from '../../geometry/outline.ts';
import { scaled } from '../../geometry/space.ts';
import type { ModelTool } from '../../model/model.ts';
import { mirrorSigns } from '../../results/sector.ts';
import type { ToolReading } from '../../results/types.ts';
import type { Grip, Tool } from '../../scene/schema.ts';
import { isUpright } from '../../scene/shapes.ts';
import { sliceOf } from './meshShape.ts';
import { beadLines, bodyOf, loopOf, onTool, sizeOf, type Press } from './toolBody.ts';

/** A steel blue that shows on a light and on a dark page. */
const STEEL = vec3(0.47, 0.55, 0.65);
/** Those of the editor's drawings. */
const [BLUE, GREEN, PINK] = [vec3(0.15, 0.45, 0.85), vec3(0, 0.62, 0.45), vec3(0.8, 0.47, 0.65)];
const TINTS: Partial<Record<Tool['role'], typeof STEEL>> = {
  punch: BLUE,
  pad: BLUE,
  die: GREEN,
  holder: PINK,
  grip: PINK,
};
const BEAD = vec3(0.85, 0.45, 0.05);
const FLUID = vec3(0.1, 0.55, 0.95);

const segmentsOf = (line: readonly (readonly number[])[]): number[] =>
  line.slice(1).flatMap((to, i) => [...line[i], ...to]);

const linesOf = (ends: number[]): BufferGeometry =>
  new BufferGeometry().setAttribute('position', new Float32BufferAttribute(ends, 3));

/** A box round the nodes that a grip holds. */
function jawOf({ positions, scene }: Press, { region }: Grip): Box3 {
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

type Reading = Pick<ToolReading, 'face' | 'travel'>;

/** What decides where the tools are drawn. */
export interface Pose {
  readonly stage: number;
  readonly tools: Readonly<Record<string, Reading>>;
}

/** The mirror images in which a tool is drawn. Symmetry doubles a grip, a pin or a cam, but not a tool that it cuts in half. */
function imagesOf(press: Press, { tool, direction }: ModelTool): Vector3[] {
  const isDoubled = (axis: number): boolean =>
    tool.role === 'grip' || ((tool.role === 'pin' || !isUpright(tool)) && direction[axis] !== 0);
  const images = mirrorSigns(press).filter((signs) => signs.every((sign, axis) => sign > 0 || isDoubled(axis)));
  return images.map((signs) => new Vector3(...signs, 1));
}

/** The see-through tools of a press. */
export class Tools {
  readonly object = new Group();

  private readonly movers: ((pose: Pose) => void)[] = [];
  private readonly parts: (Mesh | LineSegments)[] = [];
  private readonly paints = new Map<typeof STEEL, { glass: MeshBasicNodeMaterial; wire: LineBasicNodeMaterial }>();
  private readonly bead = new LineBasicNodeMaterial({ transparent: true, depthTest: false });
  private readonly fluid = new LineBasicNodeMaterial({ transparent: true, depthTest: false });

  /** Round a part they are `clear`, and where they are the subject they are `tinted` by their roles. */
  constructor(
    private readonly press: Press,
    private readonly look: 'clear' | 'tinted' = 'clear',
  ) {
    this.bead.colorNode = BEAD;
    this.fluid.colorNode = FLUID;
    for (const modelTool of press.tools) {
      const { tool, axes } = modelTool;
      if (tool.role === 'grip') this.addGrip(modelTool, tool);
      else if (tool.role !== 'fluid') this.addBody(modelTool);
      else {
        const outline = linesOf(segmentsOf(loopOf(tool.outline).map((point) => onTool(modelTool, point))));
        this.add(modelTool, [new LineSegments(outline, this.fluid)], () => scaled(axes[2], press.thickness / 2));
      }
    }
  }

  /** A surface with its outline. */
  private painted({ role }: Tool, faces: BufferGeometry, edges: BufferGeometry): (Mesh | LineSegments)[] {
    const isTinted = this.look === 'tinted';
    const colour = (isTinted && TINTS[role]) || STEEL;
    let paint = this.paints.get(colour);
    if (!paint) {
      const glass = new MeshBasicNodeMaterial({ transparent: true, depthWrite: false, side: DoubleSide });
      const wire = new LineBasicNodeMaterial({ transparent: true, depthWrite: false, opacity: isTinted ? 0.9 : 0.5 });
      // Nearly clear where it is seen squarely, so that the part keeps its colours; denser towards the silhouette.
      const slant = normalView.z.abs().oneMinus();
      glass.opacityNode = isTinted ? slant.pow(2).mul(0.5).add(0.12) : slant.pow(3).mul(0.2).add(0.045);
      glass.colorNode = wire.colorNode = colour;
      // Set back a little, or it would flicker through the sheet wherever the two touch.
      glass.positionNode = positionGeometry.sub(normalGeometry.mul(0.1 * this.press.thickness));
      glass.forceSinglePass = true;
      this.paints.set(colour, (paint = { glass, wire }));
    }
    return [new Mesh(faces, paint.glass), new LineSegments(edges, paint.wire)];
  }

  private addBody(modelTool: ModelTool): void {
    const { tool, axes } = modelTool;
    const { outline, planeStrain } = this.press.scene.blank;
    let shape = bodyOf(this.press, modelTool);
    if (!shape) return;
    if (planeStrain) shape = sliceOf(shape, outlineBounds(outline).max[1] + 0.02 * sizeOf(outline));
    const faces = new BufferGeometry()
      .setAttribute('position', new Float32BufferAttribute(shape.positions, 3))
      .setAttribute('normal', new Float32BufferAttribute(shape.normals, 3))
      .setIndex(shape.triangles);
    const beads = beadLines(this.press, modelTool).map(
      (line) => new LineSegments(linesOf(segmentsOf(line)), this.bead),
    );
    this.add(modelTool, [...this.painted(tool, faces, linesOf(shape.edges)), ...beads], ({ face }) =>
      face === null && tool.role !== 'pin' ? undefined : scaled(axes[2], face ?? 0),
    );
  }

  private addGrip(modelTool: ModelTool, grip: Grip): void {
    const jaw = jawOf(this.press, grip);
    const surface = new BoxGeometry(...jaw.getSize(new Vector3()).toArray()).translate(
      ...jaw.getCenter(new Vector3()).toArray(),
    );
    const parts = this.painted(grip, surface, new EdgesGeometry(surface));
    this.add(modelTool, parts, ({ travel }) => scaled(modelTool.direction, travel));
  }

  /** `place` gives how far the parts are moved, or nothing if the tool is away. */
  private add(
    modelTool: ModelTool,
    parts: (Mesh | LineSegments)[],
    place: (reading: Reading) => readonly number[] | undefined,
  ): void {
    const { name } = modelTool;
    for (const mirror of imagesOf(this.press, modelTool)) {
      const copies = parts.map((part) => part.clone());
      const body = new Group().add(...copies);
      body.scale.copy(mirror);
      this.parts.push(...copies);
      this.object.add(body);
      this.movers.push(({ stage, tools }) => {
        const isPresent = this.press.strokes.findLast((each) => each.stage === stage)?.active.includes(name);
        const offset = isPresent ? place(tools[name]) : undefined;
        body.visible = offset !== undefined;
        if (offset) body.position.fromArray(offset).multiply(mirror);
      });
    }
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
    const paints = [...this.paints.values()].flatMap(({ glass, wire }) => [glass, wire]);
    for (const material of [...paints, this.bead, this.fluid]) material.dispose();
  }
}
