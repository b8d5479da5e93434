import type { Scene } from '../scene/schema.ts';

/** A number of the scene that has a control of its own. */
export interface Parameter {
  /** As `--set` takes it. */
  readonly path: string;
  readonly label: string;
  readonly unit: string;
  /** The scene's units in one of the control's: 1000 for a force shown in kN. */
  readonly scale: number;
  /** In the control's unit. */
  readonly value: number;
}

function friction(scene: Scene): Parameter[] {
  const used = Object.values(scene.tools).some((tool) => tool.role !== 'grip' && tool.friction === undefined);
  return used ? [{ path: 'friction', label: 'Friction', unit: 'μ', scale: 1, value: scene.friction }] : [];
}

function holderForces(scene: Scene): Parameter[] {
  const holders = Object.values(scene.tools).filter((tool) => tool.role === 'holder').length;
  return scene.stages.flatMap((stage, index) =>
    Object.entries(stage.tools).flatMap(([name, drive]) => {
      if (scene.tools[name].role !== 'holder' || !('force' in drive)) return [];
      const label = `${holders > 1 ? `Force of ${name}` : 'Holder force'}${scene.stages.length > 1 ? `, stage ${index + 1}` : ''}`;
      return [
        { path: `stages.${index}.tools.${name}.force`, label, unit: 'kN', scale: 1000, value: drive.force / 1000 },
      ];
    }),
  );
}

function blankSize({ blank: { outline }, tools }: Scene): Parameter[] {
  // A grip picks its nodes by coordinates, which would not follow a new size.
  if (outline.type === 'polygon' || Object.values(tools).some((tool) => tool.role === 'grip')) return [];
  const sizes =
    outline.type === 'circle' ? { diameter: outline.diameter } : { width: outline.width, length: outline.length };
  return Object.entries(sizes).map(([key, value]: [string, number]) => {
    return { path: `blank.outline.${key}`, label: `Blank ${key}`, unit: 'mm', scale: 1, value };
  });
}

/** The parameters that apply to a scene. */
export function parametersOf(scene: Scene): Parameter[] {
  return [...friction(scene), ...holderForces(scene), ...blankSize(scene)];
}

/** `set` with the parameter's override replaced. Text that is no number is passed on for the schema to refuse. */
export function withOverride(set: readonly string[], parameter: Parameter, text: string): string[] {
  const number = text.trim() === '' ? NaN : Number(text);
  const value = Number.isFinite(number) ? Number((number * parameter.scale).toPrecision(12)) : text;
  const prefix = `${parameter.path}=`;
  return [...set.filter((override) => !override.startsWith(prefix)), prefix + JSON.stringify(value)];
}
