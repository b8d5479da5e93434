import type { ModelTool } from '../../../model/model.ts';
import { toolFaces } from '../../../model/press/faces.ts';
import { modelTools } from '../../../model/tools.ts';
import type { OpenScene } from '../../../scene/open.ts';
import type { FormStage, Scene } from '../../../scene/schema.ts';
import { formStages } from '../../../scene/shapes.ts';

/** One forming stage of a scene, with the tools that are present in it. */
export interface Shown {
  readonly scene: Scene;
  readonly stage?: FormStage;
  readonly tools: readonly ModelTool[];
}

/** `index` counts the forming stages. A mesh tool that has not been read is left out. */
export function stageOf({ scene, assets }: OpenScene, index: number): Shown {
  const stage = formStages(scene).at(index) ?? formStages(scene).at(-1);
  const present = Object.entries(scene.tools).filter(
    ([name, tool]) => (stage?.active.includes(name) ?? true) && (!('file' in tool) || assets.tools?.[name]),
  );
  const reduced = { ...scene, tools: Object.fromEntries(present), stages: stage ? [stage] : [] };
  return { scene, stage, tools: modelTools(reduced, toolFaces(reduced, assets)) };
}

/** How far the stage drives a tool, mm; 0 if it gives no travel. */
export function strokeOf({ stage }: Shown, name: string): number {
  const drive = stage?.tools[name];
  return drive && 'travel' in drive ? drive.travel : 0;
}
