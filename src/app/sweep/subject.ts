import type { OpenScene } from '../../scene/open.ts';
import type { Scene } from '../../scene/schema.ts';
import { SERVED_SCENE, SIMULATION_VIEW } from '../address.ts';
import type { Request } from '../files/load.ts';
import type { Session } from '../session.ts';

/**
 * The scene that a map is of, as it was when the map took it. Cases are made from its source and not from `scene`, in
 * which a default no longer follows the value that it came from.
 */
export interface Subject {
  readonly scene: Scene;
  readonly request: Request;
}

/** The scene that is open, if there is one. */
export function subjectOf(session: Session): Subject | undefined {
  const { scene: name, set } = session.address.value;
  const [scene, source] = [session.run.value?.model.scene, session.sources.value.get(name)];
  if (!scene || source === undefined || source instanceof Error) return undefined;
  const [shelf, choices] = [session.shelf.value, session.choices.value];
  return { scene, request: { name, source, origin: name === SERVED_SCENE ? 'served' : 'draft', set, choices, shelf } };
}

/** Whether the page still has the files that the subject was made from. */
export function isIntact(session: Session, { request: { name, source, shelf } }: Subject): boolean {
  const kept = [...shelf].every(([file, { bytes }]) => session.shelf.value.get(file)?.bytes === bytes);
  return kept && session.sources.value.get(name) === source;
}

/** The subject's overrides and then a case's, without those of the first that the second replace. */
export function setOf({ request }: Subject, overrides: readonly string[]): string[] {
  const pathOf = (override: string): string => override.split('=')[0];
  return [...request.set.filter((old) => !overrides.map(pathOf).includes(pathOf(old))), ...overrides];
}

export const readCase = (session: Session, subject: Subject, overrides: readonly string[]): Promise<OpenScene> =>
  session.loader.load({ ...subject.request, set: setOf(subject, overrides) });

export async function simulateCase(session: Session, subject: Subject, overrides: readonly string[]): Promise<void> {
  await session.visit({ scene: subject.request.name, set: setOf(subject, overrides) }, subject.request.choices);
  session.show(SIMULATION_VIEW);
}
