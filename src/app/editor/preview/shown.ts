import type { Point, Vector } from '../../../geometry/plane.ts';
import { along, axesOf, dot3, moved, ORIGIN, type RigidMotion } from '../../../geometry/space.ts';
import type { ModelTool } from '../../../model/model.ts';
import { toolFaces, type ToolFaces } from '../../../model/press/faces.ts';
import { facingOf, modelTools } from '../../../model/tools.ts';
import { blankPlacement } from '../../../scene/blankPlacement.ts';
import { InputError } from '../../../scene/errors.ts';
import type { OpenScene } from '../../../scene/open.ts';
import type { DrawStage, FormStage, Scene } from '../../../scene/schema.ts';
import type { Drawable } from '../checker.ts';

// The drawings have the scene's axes and its z. Their plan is centred on the blank's origin.

/** A tool as a stage begins. */
export interface ShownTool extends ModelTool {
  readonly face: number;
  /** Along its direction, mm. */
  readonly travel: number;
}

/** One forming stage of a scene, with the tools that are present in it. */
export interface Shown {
  readonly scene: Scene;
  readonly stage?: FormStage | DrawStage;
  readonly tools: readonly ShownTool[];
  /** From the drawings to the scene, and from the blank to the drawings. */
  readonly placement: RigidMotion;
  readonly blank: RigidMotion;
}

export const formingStages = ({ stages }: Scene): (FormStage | DrawStage)[] =>
  stages.filter((stage) => stage.type === 'form' || stage.type === 'draw');

/** A point of the flat blank in the plan. */
export function inPlan({ blank }: Shown, [x, y]: Vector): Point {
  const point = moved(blank, [x, y, 0]);
  return [point[0], point[1]];
}

/** A draft whose press is refused is drawn with its tools as they are given, without those that have not been read. */
function facesOf({ scene, assets }: OpenScene): [Scene, ToolFaces] {
  const read = Object.entries(scene.tools).filter(([name, tool]) => !('file' in tool) || assets.tools?.[name]);
  const names = new Set(read.map(([name]) => name));
  try {
    const isWhole = formingStages(scene).every(({ active }) => active.every((name) => names.has(name)));
    if (isWhole) return [scene, toolFaces(scene, assets)];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  const tools = Object.fromEntries(read.map(([name, tool]) => [name, 'file' in tool ? { ...tool, offset: 0 } : tool]));
  const given = { ...scene, tools, stages: [] };
  return [given, toolFaces(given, assets)];
}

/** `index` counts the forming stages. Until the press has been rehearsed, a draw's tools are shown at home. */
export function stageOf(drawable: Drawable, index: number): Shown {
  const { scene, press } = drawable;
  const stage = formingStages(scene).at(index) ?? formingStages(scene).at(-1);
  const { axes, translation } = press?.placement ?? blankPlacement(scene.blank);
  const [x, y, z] = translation;
  const placement: RigidMotion = { axes: axesOf(ORIGIN), translation: [x, y, 0] };
  const present = modelTools(...facesOf(drawable), placement).filter(
    ({ name }) => stage?.active.includes(name) ?? true,
  );
  const tools = present.map((tool): ShownTool => {
    const plan = press?.plans.find(({ name, stage: at }) => name === tool.name && scene.stages[at] === stage);
    if (plan) return { ...tool, face: plan.start - dot3(placement.translation, tool.axes[2]), travel: plan.travel };
    const drive = stage?.type === 'form' ? stage.tools[tool.name] : undefined;
    const touching = z - (facingOf(tool) * scene.blank.thickness) / 2;
    const face = (stage?.type === 'draw' ? tool.homeFace : tool.givenFace) ?? touching;
    return { ...tool, face, travel: drive && 'travel' in drive ? drive.travel : 0 };
  });
  return { scene, stage, tools, placement, blank: { axes, translation: along(translation, [x, y, 0], -1) } };
}
