import { InputError } from '../../scene/errors.ts';
import { listed } from '../../scene/suggest.ts';

/** The value, unless it lies outside the closed range. */
export function within(name: string, value: number, least: number, most: number): number {
  if (!(value >= least && value <= most))
    throw new InputError(`${name} is ${value}; it must be from ${least} to ${most}.`);
  return value;
}

/** The name, unless it is not among `names`. */
export function oneOf<Name extends string>(kind: string, name: string, names: readonly Name[]): Name {
  const known = names.find((each) => each === name);
  if (known === undefined) throw new InputError(`There is no ${kind} "${name}". There are ${listed(names, 'and')}.`);
  return known;
}
