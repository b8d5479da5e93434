import type { DrawStage, Drive, Force, FormStage, Scene } from '../../scene/schema.ts';
import { hasSurface } from '../../scene/shapes.ts';
import type { ModelTool, Phase } from '../model.ts';
import { facingOf } from '../tools.ts';
import { isOnDieSide } from './sides.ts';

/** The force when the stage's lead tool has this travel. */
export function forceAt(force: Force, travel: number): number {
  if (typeof force === 'number') return force;
  const next = force.findIndex(([at]) => at > travel);
  if (next < 1) return force[next === 0 ? 0 : force.length - 1][1];
  const [[from, low], [to, high]] = force.slice(next - 1);
  return low + ((high - low) * (travel - from)) / (to - from);
}

/** The force that a drive asks for at that travel; 0 if it asks for none. */
export const demandAt = (drive: Drive | undefined, travel: number): number =>
  drive && 'force' in drive ? forceAt(drive.force, travel) : 0;

export const driveIn = ({ drives }: Pick<Phase, 'drives'>, name: string): Drive | undefined =>
  Object.hasOwn(drives, name) ? drives[name] : undefined;

type Outline = Pick<Phase, 'kind' | 'active' | 'drives' | 'draw'> & { leadTool?: string };

/** Tools that press by force close first, with the others at rest, as in a real press. */
function formPhases({ tools }: Scene, { active, tools: drives }: FormStage): Outline[] {
  const entries = Object.entries(drives);
  const lead = entries.find(([, drive]) => 'speed' in drive) ?? entries.find(([, drive]) => 'pressure' in drive);
  const leadTool = (lead ?? entries[0])[0];
  const closing = entries.flatMap(([name, drive]): [string, Drive][] => {
    if ('gap' in drive) return [[name, drive]];
    return 'force' in drive && hasSurface(tools[name]) ? [[name, { force: forceAt(drive.force, 0) }]] : [];
  });
  const form: Outline = { kind: 'form', active, drives, leadTool };
  return closing.length > 0 ? [{ ...form, kind: 'close', drives: Object.fromEntries(closing) }, form] : [form];
}

/** While the holder closes, the punch keeps its place behind it. */
function drawPhases({ tools }: Scene, draw: DrawStage): Outline[] {
  const { active, action, speed, holderForce = 0 } = draw;
  const moving = active.filter((name) =>
    action === 'single' ? isOnDieSide(tools[name]) : tools[name].role === 'punch',
  );
  const leadTool = moving.find((name) => tools[name].role !== 'pad');
  const toHome = (names: string[]): Record<string, Drive> =>
    Object.fromEntries(names.map((name) => [name, { until: 'closed', speed }]));
  const holder = active.find((name) => tools[name].role === 'holder');
  const form: Outline = { kind: 'form', active, drives: toHome(moving), leadTool, draw };
  if (!holder) return [form];
  return [
    { ...form, kind: 'close', drives: toHome(action === 'single' ? moving : [...moving, holder]) },
    { ...form, drives: { ...form.drives, [holder]: { force: holderForce } } },
  ];
}

export function phasesOf(scene: Scene, tools: readonly ModelTool[]): Phase[] {
  const phases: Phase[] = [];
  const isAbove = (name: string): boolean =>
    tools.some((each) => each.name === name && hasSurface(each.tool) && facingOf(each) < 0);
  const outlinesOf = (index: number): Outline[] => {
    const [stage, next] = [scene.stages[index], scene.stages.at(index + 1)];
    if (stage.type === 'form') return formPhases(scene, stage);
    if (stage.type === 'draw') return drawPhases(scene, stage);
    // The tools stay as they are for a trim, and all go for a springback.
    if (stage.type === 'trim') return [{ kind: 'trim', active: phases.at(-1)?.active ?? [], drives: {} }];
    if (stage.type === 'springback') return [{ kind: 'springback', active: [], drives: {} }];
    if (next?.type !== 'draw') return [{ kind: 'gravity', active: stage.active, drives: {} }];
    return [{ kind: 'gravity', active: stage.active.filter((name) => !isAbove(name)), drives: {}, draw: next }];
  };
  scene.stages.forEach(({ type }, stage) => {
    const before = phases.at(-1);
    const weighs = type === 'gravity' || (type !== 'springback' && (before?.weighs ?? false));
    for (const outline of outlinesOf(stage)) {
      phases.push({ ...outline, stage, weighs, leadTool: outline.leadTool ?? before?.leadTool ?? tools[0].name });
    }
  });
  return phases;
}
