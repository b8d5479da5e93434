import type { DrawStage, Drive, Scene, Stage } from '../scene/schema.ts';
import { hasSurface } from '../scene/shapes.ts';
import { capitalise } from '../report/format.ts';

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

const length = (path: string, label: string, value: number): Parameter => ({
  path,
  label,
  unit: 'mm',
  scale: 1,
  value,
});

function friction(scene: Scene): Parameter[] {
  const used = Object.values(scene.tools).some((tool) => hasSurface(tool) && tool.friction === undefined);
  return used ? [{ path: 'friction', label: 'Friction', unit: 'μ', scale: 1, value: scene.friction }] : [];
}

/** The one number of a drive that has a control: its key, what it is called, its unit and the scene's value. */
function controlOf(drive: Drive): [key: string, word: string, unit: string, value: number] | undefined {
  if ('travel' in drive) return ['travel', 'stroke', 'mm', drive.travel];
  if ('gap' in drive) return ['gap', 'gap', 'mm', drive.gap];
  if ('pressure' in drive) return ['pressure', 'pressure', 'MPa', drive.pressure];
  return 'force' in drive && typeof drive.force === 'number' ? ['force', 'force', 'kN', drive.force] : undefined;
}

interface Driven {
  /** The path of one of the drive's keys. */
  readonly path: (key: string) => string;
  readonly drive: Drive;
  readonly label: (word: string) => string;
}

/** A stage's drives by tool. A draw states only its holder's. */
function drivesIn({ tools }: Scene, stage: Stage): Record<string, Drive> {
  if (stage.type !== 'draw') return stage.type === 'form' ? stage.tools : {};
  const holder = stage.active.find((name) => tools[name].role === 'holder');
  return holder && stage.holderForce !== undefined ? { [holder]: { force: stage.holderForce } } : {};
}

/** Each drive of a tool that is no grip. */
function drivesOf(scene: Scene): Driven[] {
  return scene.stages.flatMap((stage, index) => {
    const drives = Object.entries(drivesIn(scene, stage)).filter(([name]) => scene.tools[name].role !== 'grip');
    return drives.map(([name, drive]): Driven => {
      const again = scene.stages.some((other) => other !== stage && name in drivesIn(scene, other));
      const subject = stage.type === 'draw' ? 'Holder' : capitalise(name);
      return {
        path: (key) => `stages.${index}.${stage.type === 'draw' ? 'holderForce' : `tools.${name}.${key}`}`,
        drive,
        label: (word) => `${subject} ${word}${again ? `, stage ${index + 1}` : ''}`,
      };
    });
  });
}

/** A draw to home has no stroke to set, unless the scene gives it a depth. */
function depths({ stages }: Scene): Parameter[] {
  const draws = stages.filter(({ type }) => type === 'draw').length;
  return stages.flatMap((stage, index) => {
    if (stage.type !== 'draw' || stage.depth === undefined) return [];
    return length(`stages.${index}.depth`, `Depth${draws > 1 ? `, stage ${index + 1}` : ''}`, stage.depth);
  });
}

function driveValues(scene: Scene, strokes: boolean): Parameter[] {
  return drivesOf(scene).flatMap(({ path, drive, label }) => {
    const control = controlOf(drive);
    if (!control || ('travel' in drive && !strokes)) return [];
    const [key, word, unit, value] = control;
    const scale = unit === 'kN' ? 1000 : 1;
    return { path: path(key), label: label(word), unit, scale, value: value / scale };
  });
}

/** The forces that vary with travel, which have no control: each with its least and its greatest, N. */
export function forceCurvesOf(scene: Scene): { label: string; least: number; most: number }[] {
  return drivesOf(scene).flatMap(({ drive, label }) => {
    if (!('force' in drive) || typeof drive.force === 'number') return [];
    const forces = drive.force.map(([, force]) => force);
    return { label: label('force'), least: Math.min(...forces), most: Math.max(...forces) };
  });
}

function sheet({ blank: { thickness, mesh } }: Scene): Parameter[] {
  const size = mesh.file ? [] : [length('blank.mesh.size', 'Element size', mesh.size)];
  return [length('blank.thickness', 'Sheet thickness', thickness), ...size];
}

function blankSize({ blank: { outline, mesh }, tools }: Scene, corners: boolean): Parameter[] {
  // A grip picks its nodes by coordinates, which would not follow a new size.
  if (outline.type === 'polygon' || mesh.file || Object.values(tools).some((tool) => tool.role === 'grip')) return [];
  const sizes =
    outline.type === 'circle' ? { diameter: outline.diameter } : { width: outline.width, length: outline.length };
  const radius = corners && outline.type === 'rectangle' ? outline.cornerRadius : 0;
  return [
    ...Object.entries(sizes).map(([key, mm]: [string, number]) => length(`blank.outline.${key}`, `Blank ${key}`, mm)),
    ...(radius > 0 ? [length('blank.outline.cornerRadius', 'Blank corner radius', radius)] : []),
  ];
}

/** The parameters that apply to a scene. With `own` files in it, its stroke and its sheet need not suit them. */
export function parametersOf(scene: Scene, own?: { readonly blank: boolean }): Parameter[] {
  return [
    ...friction(scene),
    ...driveValues(scene, own !== undefined),
    ...(own ? depths(scene) : []),
    ...(own?.blank ? [] : blankSize(scene, own !== undefined)),
    ...(own ? sheet(scene) : []),
  ];
}

/** `set` with the parameter's override replaced. Text that is no number is passed on for the schema to refuse. */
export function withOverride(set: readonly string[], parameter: Parameter, text: string): string[] {
  const number = text.trim() === '' ? NaN : Number(text);
  const value = Number.isFinite(number) ? Number((number * parameter.scale).toPrecision(12)) : text;
  return withValue(set, parameter.path, value);
}

function withValue(set: readonly string[], path: string, value: unknown): string[] {
  return [...set.filter((override) => !override.startsWith(`${path}=`)), `${path}=${JSON.stringify(value)}`];
}

export const withAction = (set: readonly string[], stage: number, action: DrawStage['action']): string[] =>
  withValue(set, `stages.${stage}.action`, action);

export const MATERIAL = 'blank.material=';

/** `set` with another material, by its name or its file's; with none, the scene's own. */
export function withMaterial(set: readonly string[], material: string): string[] {
  const others = set.filter((override) => !/^blank\.material\b/.test(override));
  return material ? [...others, MATERIAL + material] : others;
}
