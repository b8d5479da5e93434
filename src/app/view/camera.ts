import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { MathUtils, PerspectiveCamera, Vector3, type Box3 } from 'three/webgpu';
import { outlineBounds } from '../../geometry/outline.ts';
import { homeDirection } from '../../report/picture/camera.ts';
import { unturned, UP } from '../../geometry/space.ts';
import { longestTravel, partReach } from '../../report/curve.ts';
import type { Press } from './toolBody.ts';

const FIELD_OF_VIEW = 24;
const KEY_TURN = Math.PI / 24;
const KEY_ZOOM = 0.87;

/** A camera that orbits the part in the blank's frame with the press upright, by pointer or by keyboard. */
export class Orbit {
  readonly camera = new PerspectiveCamera(FIELD_OF_VIEW);
  private controls: OrbitControls;
  private readonly centre = new Vector3();
  private radius = 1;
  /** The z at which the current stage works. */
  private level = 0;
  private closestZoom = 1;
  private readonly direction = new Vector3(0, -1, 0);
  /** The home view's half height, over `radius`. A drawn part's tools need room above it. */
  private room = 1;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly onChange: () => void,
  ) {
    this.controls = this.controlsAbout(new Vector3(...UP));
    canvas.addEventListener('keydown', (event) => this.onKey(event));
  }

  /** Controls take their pole from the camera when they are made, and keep it. */
  private controlsAbout(up: Vector3): OrbitControls {
    this.camera.up.copy(up);
    const controls = new OrbitControls(this.camera, this.canvas);
    controls.addEventListener('change', this.onChange);
    return controls;
  }

  /**
   * Fits the home view to the blank and the whole stroke, so that it need not move during the run, or else to a `box`.
   * Tells whether the part's size or its tilt has changed by more than a view of the old one can take.
   */
  frame(press: Press, box?: Box3): boolean {
    const { scene, placement } = press;
    const up = new Vector3(...unturned(placement.axes, UP));
    const isTilted = !up.equals(this.camera.up);
    if (isTilted) {
      this.controls.dispose();
      this.controls = this.controlsAbout(up);
    }
    const [before, reach] = [this.radius, partReach(press)];
    const { min, max } = outlineBounds(scene.blank.outline);
    const [width, length, depth] = [max[0] - min[0], max[1] - min[1], Math.abs(reach)];
    const span = scene.blank.outline.type === 'circle' ? width : Math.hypot(width, length);
    const flat = Object.values(scene.tools).every(({ role }) => role === 'grip');
    this.direction.set(...unturned(placement.axes, homeDirection(scene))).normalize();
    this.room = scene.blank.planeStrain || flat ? 0.92 : 1.08;
    this.centre.set(
      (min[0] + max[0]) / 2,
      (min[1] + max[1]) / 2,
      reach / (scene.blank.planeStrain || reach > 0 ? 3 : 6),
    );
    this.radius = Math.max(span / 2, depth) + longestTravel(press, 'grip');
    if (box) {
      // From lower down, the gaps between the tools show.
      this.direction.addScaledVector(up, -0.4 * this.direction.dot(up)).normalize();
      box.getCenter(this.centre);
      [this.radius, this.room] = [box.min.distanceTo(box.max) / 2, 0.72];
    }
    // A long, low strip can fill a wide view.
    this.closestZoom = scene.blank.planeStrain ? MathUtils.clamp(this.radius / (1.2 * depth), 1, 2) : 1;
    this.camera.near = this.radius / 10;
    this.camera.far = this.radius * 40;
    this.controls.minDistance = this.radius / 2;
    this.controls.maxDistance = this.radius * 20;
    return isTilted || Math.abs(Math.log(this.radius / before)) > 0.15;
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
