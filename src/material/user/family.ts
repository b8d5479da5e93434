import adapter from '../../../shaders/material/user/adapter.wgsl?raw';
import { defineRecord } from '../../layout/record.ts';
import { needsGpu } from '../../scene/userLaw.ts';
import type { UserLaw } from '../../scene/userLawSchema.ts';
import { withPrefix } from '../../scene/wgslText.ts';
import type { Family, FamilyData } from '../family.ts';
import { interfaceWgsl } from './interface.ts';

/** What adapter.wgsl and interface.wgsl give to a law, besides the types. */
const GIVEN = ['PLANE_STRESS', 'constants', 'elasticity', 'hardeningCurve', 'accumulate'];

/** A point that has taken no step is all zeros, and stands for the initial values. Its first step sets `flowStress`. */
const stateWgsl = (initial: number, i: number): string =>
  initial === 0 ? `point.state${i}` : `select(f32(${initial.toExponential()}), point.state${i}, point.flowStress > 0)`;

function prepare(name: string, user: UserLaw): FamilyData {
  const constants = Object.values(user.constants);
  const state = Object.entries(user.state);
  const numbered = (key: string, values: readonly number[]): Record<string, number> =>
    Object.fromEntries(values.map((value, i) => [`${key}${i}`, value]));
  const floats = (key: string, count: number): Record<string, number> => numbered(key, Array<number>(count).fill(1));
  return {
    name,
    user,
    point: { damage: 1, flowStress: 1, ...floats('state', state.length) },
    layout: defineRecord('Own', floats('constant', Math.max(constants.length, 1))),
    values: { constant0: 0, ...numbered('constant', constants) },
    switches: {},
    shown: state.map(([name, initial], i) => ({ name, member: `state${i}`, wgsl: stateWgsl(initial, i) })),
  };
}

/** Moves the constants and the state variables between our records and the user's structs. */
function recordsWgsl({ constants, state }: UserLaw): string {
  const names = Object.keys(state);
  const ownConstants = Object.keys(constants).map((_, i) => `own.constant${i}`);
  return `fn userConstants() -> user_Constants { return user_Constants(${ownConstants.join(', ')}); }
fn userState(point: Point) -> user_State { return user_State(${Object.values(state).map(stateWgsl).join(', ')}); }
fn keepUserState(point: ptr<function, Point>, state: user_State) -> f32 {
  var sum = 0.0;
${names.map((name, i) => `  (*point).state${i} = state.${name};\n  sum += state.${name};`).join('\n')}
  return sum;
}`;
}

function required(user: UserLaw | undefined): UserLaw & { code: string } {
  if (user?.code === undefined) throw new Error("the material's law has not been read");
  return { ...user, code: user.code };
}

function userFamily(planeStress: boolean): Family {
  const name = planeStress ? 'user, plane stress' : 'user';
  const entry = planeStress ? 'updateStress' : 'updateSpatial';
  return {
    name,
    ...(!planeStress && { spatial: true }),
    claims: ({ law }) => law?.planeStress === planeStress,
    prepare: ({ law }) => prepare(name, required(law)),
    wgsl({ family }) {
      const user = required(family?.user);
      return [
        withPrefix(`${interfaceWgsl(user)}\n${user.code}`, 'user_', GIVEN),
        recordsWgsl(user),
        adapter.replace('fn updateUserLaw', `fn ${entry}`),
      ];
    },
    update({ family }) {
      throw needsGpu(required(family?.user));
    },
  };
}

/** Users' own laws in WGSL: those written for three dimensions, and those that handle plane stress too. */
export const USER_FAMILIES = [userFamily(false), userFamily(true)];
