import { isTree, valueAt } from '../../scene/faults.ts';
import type { Choice, Choices } from './choice.ts';
import type { Slot } from './slots.ts';
import type { ToolSet } from './toolSet.ts';

// Dropped tools are drawn in a built-in scene, whose blank, mesh and holder force are then fitted to them.

export const DRAW_SCENE = 'panel';

/** The index of an unchecked scene's first draw stage, or −1. */
export function drawIndexOf(tree: unknown): number {
  const stages = valueAt(tree, ['stages']);
  return Array.isArray(stages) ? stages.findIndex((stage) => isTree(stage) && stage.type === 'draw') : -1;
}

/** The user's files for the first punch, die and holder, if there are those for punch and die. */
export function chosenSet(slots: readonly Slot[], choices: Choices): ToolSet<Choice> | undefined {
  const [punch, die, holder] = ['punch', 'die', 'holder'].map(
    (role) => choices[slots.find((slot) => slot.role === role)?.key ?? ''] ?? undefined,
  );
  return punch && die && { punch, die, holder };
}

/** The files that the first slot of each role holds, in the slots of another scene. */
export function carriedOver(choices: Choices, from: readonly Slot[], to: readonly Slot[]): Choices {
  const keyIn = (slots: readonly Slot[], role: Slot['role']): string =>
    slots.find((slot) => slot.role === role)?.key ?? '';
  const carried = to.map(({ role }) => [keyIn(to, role), choices[keyIn(from, role)]] as const);
  return Object.fromEntries(carried.filter(([, choice]) => choice));
}

/** The choices with every tool's file changed alike, as the tools of a closed set must be. */
export function withAllTools(choices: Choices, change: Partial<Choice>): Choices {
  return Object.fromEntries(
    Object.entries(choices).map(([key, choice]) => [
      key,
      choice && key !== 'blank' ? { ...choice, ...change } : choice,
    ]),
  );
}
