import { effect, signal, untracked } from '@preact/signals';
import { LinearSRGBColorSpace, Scene, Vector3, WebGPURenderer } from 'three/webgpu';
import type { Run } from '../run/run.ts';
import type { Session } from '../session.ts';
import { Orbit } from './camera.ts';
import type { Display } from './display.ts';
import { Pacer } from './pacer.ts';
import { Sheet } from './sheet.ts';
import { mirrorsOf } from './symmetry.ts';
import { Tools } from './tools.ts';

/** Shares of the canvas's width and height, from its top left corner. */
export interface ScreenPoint {
  readonly x: number;
  readonly y: number;
}

const nextFrame = (): Promise<number> => new Promise(requestAnimationFrame);

/** The z of the die's face when the latest forming stage began, from the second such stage on. */
function levelOf({ model, history, stage }: Run): number {
  const latest = model.stages.findLastIndex(({ type }, index) => type === 'form' && index <= stage.value);
  const row = latest > 0 ? history.value.find((each) => each.stage === latest) : undefined;
  const faces = model.tools.map(({ name, tool }) => (tool.role === 'die' ? row?.tools[name].face : undefined));
  return faces.find((face) => typeof face === 'number') ?? 0;
}

/** Draws the session's current run into a canvas. */
export class Viewport {
  /** Where the first crack is in the last picture. */
  readonly crack = signal<ScreenPoint | undefined>();
  readonly orbit: Orbit;

  private readonly world = new Scene();
  private readonly pacer = new Pacer(
    () => this.draw(),
    () => this.drained(),
  );
  private shown?: { readonly run: Run; readonly sheet: Sheet; readonly tools: Tools };
  private framed?: string;

  static async create(canvas: HTMLCanvasElement, session: Session, display: Display): Promise<Viewport> {
    const { device } = session.engine;
    const renderer = new WebGPURenderer({ canvas, device, forceWebGL: !device, antialias: true, alpha: true });
    // The shaders work in sRGB, as the legend's gradient does. That also saves a pass over the whole canvas.
    renderer.outputColorSpace = LinearSRGBColorSpace;
    await renderer.init();
    return new Viewport(renderer, session, display);
  }

  private constructor(
    private readonly renderer: WebGPURenderer,
    private readonly session: Session,
    private readonly display: Display,
  ) {
    const canvas = renderer.domElement;
    this.orbit = new Orbit(canvas, () => this.pacer.request());
    new ResizeObserver(() => this.pacer.request()).observe(canvas);

    effect(() => {
      const run = session.run.value;
      // A run that is under way offers each row; any other change must be seen.
      const live = run?.progress.value?.row.step && run.status.value === 'running';
      untracked(() => (live ? this.pacer.offer() : this.pacer.request()));
    });
    for (const setting of [display.field, display.micromorphic, display.tools, display.meshLines]) {
      setting.subscribe(() => this.pacer.request());
    }
  }

  private draw(): void {
    const { renderer, session, orbit } = this;
    if (session.fault.value) return;
    this.update(session.run.value);
    this.fitCanvas();
    renderer.render(this.world, orbit.camera);
    this.crack.value = this.locateCrack();
  }

  private drained(): Promise<unknown> {
    // WebGL gives no notice of finished work, but the browser holds its next frames back until then.
    return this.session.engine.device?.queue.onSubmittedWorkDone() ?? nextFrame().then(nextFrame);
  }

  private fitCanvas(): void {
    const { clientWidth, clientHeight, width, height } = this.renderer.domElement;
    const [across, down] = [clientWidth, clientHeight].map((css) =>
      Math.max(1, Math.round(css * Math.min(devicePixelRatio, 2))),
    );
    if (across !== width || down !== height) this.renderer.setSize(across, down, false);
    this.orbit.resize(across / down);
  }

  private update(run: Run | undefined): void {
    if (this.shown && this.shown.run !== run) {
      this.shown.sheet.dispose();
      this.shown.tools.dispose();
      this.shown = undefined;
    }
    const [row, surface] = [run?.progress.value?.row, run?.surface.value];
    if (!run || !row || !surface) return;
    const { model } = run;
    if (!this.shown) {
      this.shown = { run, sheet: new Sheet(this.renderer, model, surface), tools: new Tools(model) };
      this.world.add(this.shown.sheet.object, this.shown.tools.object);
      this.orbit.frame(model.scene);
      // A changed value keeps the user's view; another scene or other files do not.
      if (this.framed !== this.session.subject) this.orbit.home();
      this.framed = this.session.subject;
    }
    const { sheet, tools } = this.shown;
    const colouring = this.display.colouring(run);
    // The sheet may be a row ahead, and so in the next stage.
    const cut = model.stages.slice(0, row.stage + 2).some(({ type }) => type === 'trim');
    sheet.update(surface, cut || row.removedElements > 0, run.progress.value?.springbackFrom);
    sheet.paint(colouring, colouring.field.scale(model.scene, row, run.springback.value), this.display.meshLines.value);
    tools.update(row);
    this.orbit.follow(levelOf(run));
    tools.object.visible = this.display.tools.value;
  }

  /** Of the crack's mirror images, takes one that faces the camera. */
  private locateCrack(): ScreenPoint | undefined {
    const run = this.shown?.run;
    const crack = run?.progress.value?.crack;
    if (!run || !crack) return undefined;
    const { camera } = this.orbit;
    const [x, y, z] = crack.position;
    const images = mirrorsOf(run.model.scene.blank)
      .map((sign) => new Vector3(sign[0] * x, sign[1] * y, z))
      .sort((a, b) => a.distanceTo(camera.position) - b.distanceTo(camera.position));
    // From above, the flange hides the near wall, and one looks into the cup at the far one.
    const point = images[camera.position.z > 0 ? images.length - 1 : 0].project(camera);
    const inView = Math.max(Math.abs(point.x), Math.abs(point.y), Math.abs(point.z)) < 1;
    return inView ? { x: (1 + point.x) / 2, y: (1 - point.y) / 2 } : undefined;
  }
}
