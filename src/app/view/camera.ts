import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { MathUtils, PerspectiveCamera, Vector3 } from 'three/webgpu';
import { outlineBounds } from '../../geometry/outline.ts';
import { homeDirection } from '../../report/picture/camera.ts';
import type { Scene } from '../../scene/schema.ts';
import { longestTravel } from '../../report/curve.ts';

const FIELD_OF_VIEW = 24;
const KEY_TURN = Math.PI / 24;
const KEY_ZOOM = 0.87;

/** A camera that orbits the part with z up, by pointer or by keyboard. */
export class Orbit {
  readonly camera = new PerspectiveCamera(FIELD_OF_VIEW);
  private readonly controls: OrbitControls;
  private readonly centre = new Vector3();
  private radius = 1;
  /** The z at which the current stage works. */
  private level = 0;
  private closestZoom = 1;
  private readonly direction = new Vector3(0, -1, 0);
  /** The home view's half height, over `radius`. A drawn part's tools need room above it. */
  private room = 1;

  constructor(canvas: HTMLCanvasElement, onChange: () => void) {
    this.camera.up.set(0, 0, 1);
    this.controls = new OrbitControls(this.camera, canvas);
    this.controls.addEventListener('change', onChange);
    canvas.addEventListener('keydown', (event) => this.onKey(event));
  }

  /**
   * Fits the home view to the blank and the whole stroke, so that it need not move during the run. Tells whether
   * the part's size has changed by more than a view of the old one can take.
   */
  frame(scene: Scene): boolean {
    const before = this.radius;
    const { min, max } = outlineBounds(scene.blank.outline);
    const [width, length, depth] = [max[0] - min[0], max[1] - min[1], longestTravel(scene, 'punch')];
    const span = scene.blank.outline.type === 'circle' ? width : Math.hypot(width, length);
    const flat = Object.values(scene.tools).every(({ role }) => role === 'grip');
    this.direction.set(...homeDirection(scene)).normalize();
    this.room = scene.blank.planeStrain || flat ? 0.92 : 1.08;
    this.centre.set((min[0] + max[0]) / 2, (min[1] + max[1]) / 2, -depth / (scene.blank.planeStrain ? 3 : 6));
    this.radius = Math.max(span / 2, depth) + longestTravel(scene, 'grip');
    // A long, low strip can fill a wide view.
    this.closestZoom = scene.blank.planeStrain ? MathUtils.clamp(this.radius / (1.2 * depth), 1, 2) : 1;
    this.camera.near = this.radius / 10;
    this.camera.far = this.radius * 40;
    this.controls.minDistance = this.radius / 2;
    this.controls.maxDistance = this.radius * 20;
    return Math.abs(Math.log(this.radius / before)) > 0.15;
  }

  home(): void {
    const range = (this.room * this.radius) / Math.tan(MathUtils.degToRad(FIELD_OF_VIEW / 2));
    this.controls.target.copy(this.centre).setZ(this.centre.z + this.level);
    this.camera.position.copy(this.controls.target).addScaledVector(this.direction, range);
    this.controls.update();
  }

  /** Moves the view up or down with the part, which a later stage takes up where the last one left it. */
  follow(level: number): void {
    for (const point of [this.controls.target, this.camera.position]) point.z += level - this.level;
    this.level = level;
  }

  resize(aspect: number): void {
    this.camera.aspect = aspect;
    // A narrow view is limited by its width.
    this.camera.zoom = Math.min(this.closestZoom, aspect / 1.3);
    this.camera.updateProjectionMatrix();
  }

  private onKey(event: KeyboardEvent): void {
    const { controls } = this;
    const actions: Record<string, (() => void) | undefined> = {
      ArrowLeft: () => controls.rotateLeft(-KEY_TURN),
      ArrowRight: () => controls.rotateLeft(KEY_TURN),
      ArrowUp: () => controls.rotateUp(-KEY_TURN),
      ArrowDown: () => controls.rotateUp(KEY_TURN),
      '+': () => controls.dollyIn(KEY_ZOOM),
      '=': () => controls.dollyIn(KEY_ZOOM),
      '-': () => controls.dollyOut(KEY_ZOOM),
      Home: () => this.home(),
    };
    const action = actions[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }
}
