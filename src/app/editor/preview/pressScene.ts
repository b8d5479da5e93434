import {
  Box3,
  DoubleSide,
  Mesh,
  MeshBasicNodeMaterial,
  Path,
  Scene,
  Shape,
  ShapeGeometry,
  Vector2,
  type WebGPURenderer,
} from 'three/webgpu';
import { vec3 } from 'three/tsl';
import type { Point } from '../../../geometry/plane.ts';
import type { Blank } from '../../../scene/schema.ts';
import { Orbit } from '../../view/camera.ts';
import { drained, fitCanvas, openRenderer } from '../../view/canvas.ts';
import { Pacer } from '../../view/pacer.ts';
import { loopOf, type Press } from '../../view/toolBody.ts';
import { Tools } from '../../view/tools.ts';
import { momentAt } from './motion.ts';

function flatBlank({ outline, holes }: Blank): ShapeGeometry {
  const vectors = (points: Point[]): Vector2[] => points.map((point) => new Vector2(...point));
  const shape = new Shape(vectors(loopOf(outline)));
  shape.holes = holes.map((hole) => new Path(vectors(loopOf(hole, hole.center))));
  return new ShapeGeometry(shape);
}

/** Draws a press in motion round its flat blank. */
export class PressScene {
  readonly orbit: Orbit;
  private readonly world = new Scene();
  private readonly blank = new Mesh(
    new ShapeGeometry(),
    new MeshBasicNodeMaterial({ transparent: true, opacity: 0.3, depthWrite: false, side: DoubleSide }),
  );
  private readonly pacer: Pacer;
  private readonly sizes = new ResizeObserver(() => this.pacer.request());
  private shown?: { readonly press: Press; readonly tools: Tools };
  private isDisposed = false;

  static async create(canvas: HTMLCanvasElement, device: GPUDevice | undefined): Promise<PressScene> {
    return new PressScene(await openRenderer(canvas, device), device);
  }

  private constructor(
    private readonly renderer: WebGPURenderer,
    device: GPUDevice | undefined,
  ) {
    this.pacer = new Pacer(
      () => this.draw(),
      () => drained(device),
    );
    this.orbit = new Orbit(renderer.domElement, () => this.pacer.request());
    this.sizes.observe(renderer.domElement);
    this.blank.material.colorNode = vec3(0.55);
    this.blank.material.forceSinglePass = true;
    this.world.add(this.blank);
  }

  /** Shows a press at a share of its motion. */
  show(press: Press, share: number): void {
    const { tools } = this.shown?.press === press ? this.shown : this.build(press);
    const { pose, shift } = momentAt(press, share);
    tools.update(pose);
    this.blank.position.set(...shift);
    this.pacer.request();
  }

  dispose(): void {
    this.isDisposed = true;
    this.sizes.disconnect();
    this.shown?.tools.dispose();
    this.blank.geometry.dispose();
  }

  private build(press: Press): { readonly tools: Tools } {
    const isFirst = !this.shown;
    this.shown?.tools.dispose();
    this.blank.geometry.dispose();
    this.blank.geometry = flatBlank(press.scene.blank);
    const tools = new Tools(press, 'tinted');
    this.world.add(tools.object);
    const box = new Box3();
    for (const share of [0, 1]) {
      tools.update(momentAt(press, share).pose);
      box.expandByObject(this.world);
    }
    if (this.orbit.frame(press, box) || isFirst) this.orbit.home();
    this.shown = { press, tools };
    return this.shown;
  }

  private draw(): void {
    if (this.isDisposed || this.renderer.domElement.clientWidth === 0) return;
    this.orbit.resize(fitCanvas(this.renderer));
    this.renderer.render(this.world, this.orbit.camera);
  }
}
