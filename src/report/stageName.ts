import type { Stage } from '../scene/schema.ts';
import { capitalise } from './format.ts';

/** What a stage is called. A draw without a holder is a crash form. */
export function stageName(stage: Stage): string {
  return stage.type === 'draw' && stage.holderForce === undefined ? 'Crash form' : capitalise(stage.type);
}
