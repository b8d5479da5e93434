import type { Family } from './family.ts';
import { induced } from './induced/family.ts';
import { surfaces } from './surface/family.ts';
import { tensorDamage } from './tensorDamage/family.ts';
import { USER_FAMILIES } from './user/family.ts';

/** The first family that claims a material runs it. The core stress update runs those that none claims. */
export const FAMILIES: readonly Family[] = [...USER_FAMILIES, tensorDamage, induced, surfaces];

export function familyNamed(name: string): Family {
  const family = FAMILIES.find((each) => each.name === name);
  if (!family) throw new Error(`there is no family of laws named ${name}`);
  return family;
}
