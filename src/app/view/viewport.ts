import { effect, signal, untracked } from '@preact/signals';
import { ClippingGroup, MathUtils, Plane, Raycaster, Scene, Vector2, Vector3, type WebGPURenderer } from 'three/webgpu';
import type { HistoryRow } from '../../results/types.ts';
import { isUpright } from '../../scene/shapes.ts';
import type { Selection, Workbench } from '../inspect/workbench.ts';
import type { Run } from '../run/run.ts';
import type { Session } from '../session.ts';
import { Orbit } from './camera.ts';
import { drained, fitCanvas, openRenderer } from './canvas.ts';
import { Exhibit } from './exhibit.ts';
import { overlayOf, type Overlay, type ScreenPoint } from './overlay.ts';
import { Pacer } from './pacer.ts';
import { pick } from './picking.ts';

/** The z of the die's face when the latest forming stage began, from the second such stage on. */
function levelOf({ model, history }: Run, { stage }: HistoryRow): number {
  const forming = model.stages.flatMap(({ type }, index) => (type === 'form' && index <= stage ? index : []));
  const latest = forming.at(-1);
  const row = forming.length > 1 ? history.value.find((each) => each.stage === latest) : undefined;
  const faces = model.tools.map(({ name, tool }) =>
    tool.role === 'die' && isUpright(tool) ? row?.tools[name].face : undefined,
  );
  return faces.find((face) => typeof face === 'number') ?? 0;
}

/** Draws the session's current run into a canvas. */
export class Viewport {
  readonly overlay = signal<Overlay>({ section: [] });
  readonly orbit: Orbit;

  private readonly world = new Scene();
  private readonly stage = new ClippingGroup();
  private readonly plane = new Plane();
  private readonly pacer = new Pacer(
    () => this.draw(),
    () => drained(this.session.engine.device),
  );
  private exhibit?: Exhibit;
  private framed?: string;

  static async create(canvas: HTMLCanvasElement, session: Session, bench: Workbench): Promise<Viewport> {
    return new Viewport(await openRenderer(canvas, session.engine.device), session, bench);
  }

  private constructor(
    private readonly renderer: WebGPURenderer,
    private readonly session: Session,
    private readonly bench: Workbench,
  ) {
    const canvas = renderer.domElement;
    this.orbit = new Orbit(canvas, () => this.pacer.request());
    new ResizeObserver(() => this.pacer.request()).observe(canvas);
    this.stage.clippingPlanes = [this.plane];
    this.world.add(this.stage);

    effect(() => {
      const run = session.run.value;
      // A run that is under way offers each row; any other change must be seen.
      const going = run?.frames.value && run.progress.value?.row.step && run.status.value === 'running';
      untracked(() => (going ? this.pacer.offer() : this.pacer.request()));
    });
    effect(() => {
      if (!bench.timeline.following.value && bench.timeline.frame.value) untracked(() => this.pacer.request());
    });
    const { field, micromorphic, depth, tools, meshLines, tab, plane, selection, limits, timeline } = bench;
    for (const setting of [
      field,
      micromorphic,
      depth,
      tools,
      meshLines,
      tab,
      plane,
      selection,
      limits.limit,
      timeline.following,
    ]) {
      setting.subscribe(() => this.pacer.request());
    }
  }

  /** The element under a point of the canvas. */
  pick({ x, y }: ScreenPoint): Selection | undefined {
    const [run, frame, caster] = [this.exhibit?.run, this.bench.timeline.frame.value, new Raycaster()];
    caster.setFromCamera(new Vector2(2 * x - 1, 1 - 2 * y), this.orbit.camera);
    return run && frame && pick(run.model, frame, caster.ray, this.cut());
  }

  /** The canvas with a new picture, which lasts until the caller's task ends. */
  fresh(): HTMLCanvasElement {
    this.draw();
    return this.renderer.domElement;
  }

  private draw(): void {
    const { renderer, session, orbit } = this;
    if (session.fault.value) return;
    this.update(session.run.value);
    orbit.resize(fitCanvas(renderer));
    const cut = this.cut();
    this.stage.enabled = cut !== undefined;
    renderer.render(this.world, orbit.camera);
    this.overlay.value = overlayOf(this.bench, orbit.camera, cut);
  }

  /** The section's plane, turned so that the side towards the camera is the one that is cut away. */
  private cut(): Plane | undefined {
    if (!this.bench.section.value) return undefined;
    const { angle, offset } = this.bench.plane.value;
    const turn = MathUtils.degToRad(angle);
    this.plane.set(new Vector3(-Math.sin(turn), Math.cos(turn), 0), -offset);
    return this.plane.distanceToPoint(this.orbit.camera.position) > 0 ? this.plane.negate() : this.plane;
  }

  private update(run: Run | undefined): void {
    if (this.exhibit && this.exhibit.run !== run) {
      this.exhibit.dispose();
      this.exhibit = undefined;
    }
    // Only a new part is worth showing before its run has begun: the kernels of the same one are compiled already.
    if (!run || (!this.exhibit && !run.surface.value && this.framed === this.session.subject)) return;
    if (!this.exhibit) {
      this.exhibit = new Exhibit(this.renderer, run);
      this.stage.add(this.exhibit.object);
      const resized = this.orbit.frame(run.model);
      // A changed value keeps the user's view; another size, another scene or other files do not.
      if (resized || this.framed !== this.session.subject) this.orbit.home();
      this.framed = this.session.subject;
    }
    const row = this.exhibit.update(this.bench);
    if (row) this.orbit.follow(levelOf(run, row));
  }
}
