import { shown, under, type Fault } from './faults.ts';
import { MAX_TOOLS, type Scene, type Stage } from './schema.ts';
import { suggestion } from './suggest.ts';

/** A name heads columns of history.csv and is a step of a dotted path; one that is a number would lose its order. */
function nameFaults(names: string[]): Fault[] {
  const faults = names
    .filter((name) => !/^\p{L}[\p{L}\p{M}\p{N}_ -]*$/u.test(name) || name in Object.prototype)
    .map((name): Fault => {
      const rule = name in Object.prototype ? 'it is reserved' : 'use a letter, then letters, digits, spaces, - or _';
      return { path: ['tools', name], message: `cannot be a tool's name; ${rule}` };
    });
  if (names.length > MAX_TOOLS) {
    faults.push({ path: ['tools'], message: `has ${names.length} tools; a scene may have at most ${MAX_TOOLS}` });
  }
  return faults;
}

function driveFaults({ tools, active }: Stage, names: string[]): Fault[] {
  const faults: Fault[] = [];
  for (const [i, name] of active.entries()) {
    const path = ['active', i];
    if (!names.includes(name))
      faults.push({ path, message: `is ${shown(name)}, not a tool; ${suggestion(name, names)}` });
    else if (active.indexOf(name) < i) faults.push({ path, message: `is ${shown(name)} again; list each tool once` });
  }
  const listIsSound = faults.length === 0;
  for (const name of Object.keys(tools)) {
    const path = ['tools', name];
    if (!names.includes(name))
      faults.push({ path, message: `is not one of the scene's tools; ${suggestion(name, names)}` });
    else if (listIsSound && !active.includes(name)) {
      faults.push({ path, message: `is driven but not active; add "${name}" to the stage's active list` });
    }
  }
  if (Object.keys(tools).length === 0) {
    const message = 'is empty, so the stage drives nothing; give a tool {"travel", "speed"} or {"force"}';
    faults.push({ path: ['tools'], message });
  }
  return faults;
}

/** What is wrong with the tools' names, and with how the stages use them. */
export function stageFaults(scene: Scene): Fault[] {
  const names = Object.keys(scene.tools);
  return [...nameFaults(names), ...scene.stages.flatMap((stage, i) => under(['stages', i], driveFaults(stage, names)))];
}
