import { InputError } from '../scene/errors.ts';
import type { Arguments } from './command.ts';

/** The numbers that `--set NAME=NUMBER` gives, by name. */
export function setConstants(args: Arguments): Record<string, number> {
  return Object.fromEntries(
    args.list('set').map((assignment) => {
      const [, name, text] = /^([^=]+)=(.+)$/.exec(assignment) ?? [];
      if (!text?.trim() || !Number.isFinite(Number(text))) {
        throw new InputError(`--set is "${assignment}"; it must be NAME=NUMBER.`);
      }
      return [name, Number(text)];
    }),
  );
}
