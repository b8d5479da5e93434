import type { Sheet } from '../model/model.ts';
import { pointStresses, type PointStresses } from '../results/pointStresses.ts';
import type { Backend } from '../solver/backend.ts';

/** The stresses as the back end holds them now, or undefined if its state cannot be read, as on a lost device. */
export async function readStresses(model: Sheet, backend: Backend): Promise<PointStresses | undefined> {
  const state = await backend.readState().catch(() => undefined);
  return state && pointStresses(model, state);
}
