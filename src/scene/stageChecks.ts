import { shown, under, type Fault } from './faults.ts';
import { MAX_TOOLS, type DrawStage, type Drive, type FormStage, type Scene, type Stage, type Tool } from './schema.ts';
import { isUpright } from './shapes.ts';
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

function activeFaults(active: string[], names: string[]): Fault[] {
  return active.flatMap((name, i) => {
    const path = ['active', i];
    if (!names.includes(name)) return { path, message: `is ${shown(name)}, not a tool; ${suggestion(name, names)}` };
    return active.indexOf(name) < i ? { path, message: `is ${shown(name)} again; list each tool once` } : [];
  });
}

function nameUseFaults({ tools, active }: FormStage, names: string[]): Fault[] {
  const faults = activeFaults(active, names);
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

function risingFaults(key: string, curve: readonly [number, number][]): Fault[] {
  const fall = curve.findIndex(([travel], i) => i > 0 && travel <= curve[i - 1][0]);
  if (fall < 0) return [];
  const message = `has a travel of ${curve[fall][0]} after ${curve[fall - 1][0]}; give [travel, force] with rising travels`;
  return [{ path: [key, fall], message }];
}

function curveFaults(curve: readonly [number, number][], stage: FormStage): Fault[] {
  if (Object.values(stage.tools).some((drive) => 'speed' in drive)) return risingFaults('force', curve);
  const message = 'varies with travel, but the stage drives no tool by travel; add one, or give a single force';
  return [{ path: ['force'], message }];
}

function gapFaults({ role }: Tool, present: readonly Tool[]): Fault[] {
  const fault = (message: string): Fault[] => [{ path: ['gap'], message }];
  if (role !== 'holder' && role !== 'pad') {
    return fault(`suits only a holder or a pad; give a ${role} {"travel", "speed"} or {"force"}`);
  }
  const facing = role === 'holder' ? 'die' : 'punch';
  if (present.some((other) => other.role === facing)) return [];
  return fault(`is measured from the ${facing} that the ${role} faces, but the stage has no active ${facing}`);
}

function driveFaults(drive: Drive, tool: Tool, stage: FormStage, present: readonly Tool[]): Fault[] {
  if (tool.role === 'fluid') {
    return 'pressure' in drive
      ? []
      : [{ path: [], message: `is ${shown(drive)}, but a fluid takes only {"pressure"}` }];
  }
  if (tool.role === 'pin')
    return [{ path: [], message: `is ${shown(drive)}, but a pin stands still; remove its drive` }];
  if ('until' in drive && tool.role === 'grip') {
    return [{ path: ['until'], message: 'suits only a tool with a surface; give a grip {"travel", "speed"}' }];
  }
  if ('pressure' in drive) {
    return [
      { path: ['pressure'], message: `suits only a fluid; give a ${tool.role} {"travel", "speed"} or {"force"}` },
    ];
  }
  if ('gap' in drive) return gapFaults(tool, present);
  return 'force' in drive && Array.isArray(drive.force) ? curveFaults(drive.force, stage) : [];
}

function formFaults(stage: FormStage, tools: Scene['tools']): Fault[] {
  const misnamed = nameUseFaults(stage, Object.keys(tools));
  if (misnamed.length > 0) return misnamed;
  const present = stage.active.map((name) => tools[name]);
  const faults = Object.entries(stage.tools).flatMap(([name, drive]) =>
    under(['tools', name], driveFaults(drive, tools[name], stage, present)),
  );
  if (Object.values(stage.tools).every((drive) => 'gap' in drive)) {
    faults.push({ path: ['tools'], message: 'only holds gaps, so the stage drives nothing; add a travel or a force' });
  }
  return faults;
}

function drawFaults({ active, holderForce, depth }: DrawStage, tools: Scene['tools']): Fault[] {
  const named = (role: Tool['role']): string[] => active.filter((name) => tools[name].role === role);
  const faults: Fault[] = [];
  const refuse = (key: string, message: string): void => void faults.push({ path: [key], message });
  for (const role of ['die', 'punch'] as const) {
    if (named(role).length === 0) refuse('type', `is "draw", but no active tool has the role "${role}"; add one`);
  }
  const [holder, another] = named('holder');
  if (another) refuse('active', `holds "${holder}" and "${another}"; a draw takes one holder, and a form stage more`);
  if (holder && holderForce === undefined) {
    refuse(
      'holderForce',
      `is missing; give the force in N of "${holder}", or leave that out of active for a crash form`,
    );
  }
  if (!holder && holderForce !== undefined) {
    refuse('holderForce', 'is given, but no active tool has the role "holder"; add one, or remove the force');
  }
  if (Array.isArray(holderForce)) faults.push(...risingFaults('holderForce', holderForce));
  if (depth !== undefined && [...named('punch'), ...named('die')].every((name) => 'file' in tools[name])) {
    refuse('depth', 'suits only tools from outlines; those from files have their home, and shortOf ends before it');
  }
  for (const name of active.filter((each) => tools[each].role !== 'grip' && !isUpright(tools[each]))) {
    refuse(
      'active',
      `holds "${name}", whose direction is not along z; drive it in a form stage, and list the others here`,
    );
  }
  return faults;
}

function ownFaults(stage: Stage, tools: Scene['tools']): Fault[] {
  if (stage.type === 'form') return formFaults(stage, tools);
  if (stage.type !== 'draw' && stage.type !== 'gravity') return [];
  const misnamed = activeFaults(stage.active, Object.keys(tools));
  if (misnamed.length > 0) return misnamed;
  if (stage.type === 'draw') return drawFaults(stage, tools);
  if (stage.active.length > 0) return [];
  return [{ path: ['type'], message: 'is "gravity", but no tool is there to carry the blank; add a die or a grip' }];
}

/** What is wrong with the tools' names, and with how the stages use them. */
export function stageFaults({ tools, stages }: Scene): Fault[] {
  const faults = stages.flatMap((stage, i) => under(['stages', i], ownFaults(stage, tools)));
  const { type } = stages[0];
  if (type === 'trim' || type === 'springback') {
    const advice = type === 'trim' ? 'cut the flat blank with blank.outline and blank.holes' : 'put a form stage first';
    faults.unshift({
      path: ['stages', 0, 'type'],
      message: `is "${type}", but nothing has been formed yet; ${advice}`,
    });
  }
  return [...nameFaults(Object.keys(tools)), ...faults];
}
