import { PANEL, panelTools } from '../../scripts/panel.ts';
import { arc } from '../../scripts/sweep.ts';
import { axesOf, moved, turned, type Vector3 } from '../../src/geometry/space.ts';
import { FRAME_NODE } from '../../src/results/frame.ts';
import type { Gpu } from '../../src/solver/gpu/device.ts';
import {
  ARCS,
  arcScene,
  extruded,
  mapped,
  nodesOf,
  PANEL_SCENE,
  pressOf,
  STRIP,
  turnedOver,
  type Files,
} from '../support/press.ts';
import { modelOf, runModel, type Outcome } from '../support/scenes.ts';
import { below, readings, shared, within, type Case } from './cases.ts';

const column = ({ frame }: Outcome, offset: number) => [
  ...frame.nodes.filter((_, i) => i % FRAME_NODE.stride === offset),
];

/** The most by which two runs differ in a node's thickness, and in how far the edge has come in on x or y. */
export function partDifference(a: Outcome, b: Outcome) {
  const [one, other] = [a, b].map((run) => column(run, FRAME_NODE.thickness));
  const edges = [0, 1].map((axis) => Math.abs(Math.max(...column(a, axis)) - Math.max(...column(b, axis))));
  return { thickness: Math.max(...one.map((value, k) => Math.abs(value - other[k]))), drawIn: Math.max(...edges) };
}

export const ONE_FACE = ['punch', 'binder'].flatMap((name) => [
  `tools.${name}.file=die`,
  `tools.${name}.offset=${PANEL.gap * PANEL.thickness}`,
]);

/** The tools upside down, askew and far from the origin, and the changes that draw them there by double action. */
export function elsewhere(files: Files): [Files, ...string[]] {
  const motion = { axes: axesOf([0, 0, 30]), translation: [1000, -500, 1000] } as const;
  const set = ['stages.0.action=double', 'blank.rotate=[0,0,30]', 'blank.translate=[1000,-500]'];
  return [mapped(turnedOver(files), (point) => moved(motion, point)), ...set];
}

/** A clamped strip of 100 mm, and the sag of its end over q L⁴/(8 D) for the plate's rigidity D. */
export async function cantilever(gpu: Gpu | undefined, ...set: string[]) {
  const scene = {
    blank: { ...STRIP, outline: { type: 'rectangle', width: 100, length: 5 }, mesh: { size: 5, layers: 3 } },
    tools: { clamp: { role: 'grip', region: { xMax: -49.9 } } },
    stages: [{ type: 'gravity' }],
  };
  const run = await runModel(modelOf(scene, ...set), gpu);
  const { density, elasticity } = run.model.scene.blank.material;
  const rigidity = elasticity.E / (12 * (1 - elasticity.nu ** 2));
  const sag = -Math.min(...column(run, 2)) - (run.model.law.solid ? 0.5 : 0);
  return { ...run, ratio: sag / ((1e-12 * density * 9806.65 * 100 ** 4) / (8 * rigidity)) };
}

export const furthestApart = (a: readonly Vector3[], b: readonly Vector3[]) =>
  Math.max(...a.map((point, k) => Math.hypot(...point.map((value, i) => value - b[k][i]))));

/** A cam of 20 mm wipes a strip down a post's wall at 45°: from an outline, in a scene turned upright, and from a mesh. */
export async function cams(gpu: Gpu | undefined) {
  const shoulder = arc(0, -3.5, 3, 90, 45, 8);
  const [x, z] = shoulder[8];
  const post = extruded([[-30, -0.5], ...shoulder, [x + 20, z - 20]]);
  const nose = extruded([[-10, 20], ...arc(-7, 3, 3, 180, 270, 16), ...arc(7, 3, 3, 270, 360, 16), [10, 20]]);
  const slant = (point: Vector3) => turned(axesOf([0, -45, 0]), point);
  const upright = (point: Vector3) => turned(axesOf([0, 45, 0]), point);
  // The cam's side clears the post's wall by 1.1 mm.
  const middle = x + z + 11.1 * Math.SQRT2;
  const outline = { outline: { type: 'rectangle', width: 20, length: 40 }, radius: 3 };
  const slanting = { direction: slant([0, 0, -1]), translate: [middle, 0] };
  const wipe = async (cam: object, files: Files, ...set: string[]) => {
    const scene = {
      blank: { ...STRIP, mesh: { size: 1, layers: 3 } },
      friction: 0.05,
      tools: {
        post: { role: 'die', file: 'post' },
        clamp: { role: 'grip', region: { xMax: -3 } },
        cam: { role: 'punch', ...cam },
      },
      stages: [{ type: 'form', tools: { cam: { travel: 22, speed: 100 } }, accuracy: 0.3 }],
    };
    const { model, frame, summary } = await runModel(pressOf(scene, files, ...set), gpu);
    return { shape: nodesOf(model, frame), summary };
  };
  const turnedRun = await wipe(
    { ...outline, translate: [upright([middle, 0, 0])[0], 0] },
    mapped({ post }, upright),
    'blank.rotate=[0,45,0]',
    `tools.post.direction=${JSON.stringify(upright([0, 0, 1]))}`,
  );
  return {
    outlined: await wipe({ ...outline, ...slanting }, { post }),
    upright: { ...turnedRun, shape: turnedRun.shape.map(slant) },
    meshed: await wipe({ file: 'nose', ...slanting }, { post, ...mapped({ nose }, slant) }),
  };
}

const FILES = panelTools(8);
const drawn = (gpu: Gpu | undefined, files: Files, ...set: string[]) =>
  runModel(pressOf(PANEL_SCENE, files, 'blank.mesh={"size":4}', ...set), gpu);
const panel = shared((gpu) => drawn(gpu, FILES));

const variant = (name: string, files: Files, ...set: string[]) =>
  readings(`Panel ${name}`, async (gpu) => partDifference(await drawn(gpu, files, ...set), await panel(gpu)), [
    ['change in thickness, mm', ({ thickness }) => thickness, below(0.008, '0')],
    ['change in draw-in, mm', ({ drawIn }) => drawIn, below(1, '0')],
  ]);

export const pressCases: Case[] = [
  ...variant('turned over, by double action, 1,000 mm away', ...elsewhere(FILES)),
  ...variant('with punch and binder offset from the die', FILES, ...ONE_FACE),
  ...variant('with three times the steps', FILES, 'solver.accuracy=3'),
  ...readings(
    'Curved binder closed by 5 kN',
    (gpu) => runModel(pressOf(arcScene('holder', { force: 5000 }), ARCS), gpu),
    [
      ['last force, kN', ({ history }) => history.at(-1)!.tools.upper.force / 1000, within(5, 1)],
      ['peak force, kN', ({ summary }) => summary.tools.upper.peakForce / 1000, within(5, 10)],
    ],
  ),
  ...readings('Cantilever under its weight', cantilever, [
    ['sag over the beam formula', ({ ratio }) => ratio, within(1, 2)],
  ]),
  ...readings('Cam at 45°', cams, [
    [
      'distance from the upright scene, mm',
      (runs) => furthestApart(runs.outlined.shape, runs.upright.shape),
      below(0.05, '0'),
    ],
    [
      'distance from a meshed cam, mm',
      (runs) => furthestApart(runs.outlined.shape, runs.meshed.shape),
      below(0.1, '0'),
    ],
  ]),
];
