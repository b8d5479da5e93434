import { messageOf } from '../../report/format.ts';
import { InputError } from '../../scene/errors.ts';
import { valueAt } from '../../scene/faults.ts';
import type { Scene } from '../../scene/schema.ts';
import { type Axis, spaced } from '../../sweep/grid.ts';
import { type Parameter, parametersOf } from '../parameters.ts';

/** Beyond this, cells are too small to read. */
const MAX_COUNT = 15;
const QUICK = { coarsening: 2, accuracy: 0.3 };

/** One axis as it is typed, in the unit of its control. */
export interface AxisForm {
  readonly path: string;
  /** Whether the path is typed, and not one of those on offer. */
  readonly custom: boolean;
  readonly from: string;
  readonly to: string;
  readonly count: string;
  readonly geometric: boolean;
}

export const offeredFor = (scene: Scene): Parameter[] => parametersOf(scene, { blank: false });

const isForce = (path: string): boolean => /\.(force|holderForce)$/.test(path);

/** A range round the scene's own value. A holder's window spans decades, and reaches far below the usual force. */
export function formFor(scene: Scene, path: string, custom = false): AxisForm {
  const given = custom ? valueAt(scene, path.split('.')) : offeredFor(scene).find((each) => each.path === path)?.value;
  const value = typeof given === 'number' ? given : 0;
  const geometric = isForce(path) && value > 0;
  let ends = [0.8 * value, 1.2 * value].sort((a, b) => a - b);
  if (geometric) ends = [value / 100, 6.25 * value];
  if (path === 'friction') ends = [0.05, 0.2];
  const [from, to] = ends.map((end) => (ends[0] === ends[1] ? '' : String(Number(end.toPrecision(3)))));
  return { path, custom, from, to, count: path === 'friction' ? '4' : '5', geometric };
}

/** Holder force against friction, or as much of that as the scene has. */
export function defaultForms(scene: Scene): AxisForm[] {
  const paths = offeredFor(scene).map(({ path }) => path);
  const usual = [paths.find(isForce), paths.find((path) => path === 'friction')].flatMap((path) => path ?? []);
  return (usual.length > 0 ? usual : ['blank.thickness']).map((path) => formFor(scene, path));
}

/** An axis of the page, whose values are numbers in rising order. */
export interface NumberAxis extends Axis {
  readonly name: string;
  /** Empty if it has none, or if it is not known. */
  readonly unit: string;
  readonly scale: number;
}

/** Throws `InputError`. */
export function axisOf(scene: Scene, form: AxisForm): NumberAxis {
  const path = form.path.trim();
  if (!path) throw new InputError('Give the path of a number in the scene, such as tools.die.radius.');
  const parameter = form.custom ? undefined : offeredFor(scene).find((each) => each.path === path);
  const { label: name = path, scale = 1 } = parameter ?? {};
  const unit = parameter && path !== 'friction' ? parameter.unit : '';
  const [from, to, count] = [form.from, form.to, form.count].map((text) => (text.trim() ? Number(text) : NaN));
  if (!(from < to && Number.isFinite(to - from))) {
    throw new InputError(`${name} needs two numbers such as 0.5 for its range, the lower first.`);
  }
  if (form.geometric && from <= 0) throw new InputError(`For equal ratios, ${name} must start above zero.`);
  if (!Number.isInteger(count) || count < 2 || count > MAX_COUNT) {
    throw new InputError(`${name} takes 2 to ${MAX_COUNT} values.`);
  }
  const values = spaced(from, to, count, form.geometric).map((value) => Number((value * scale).toPrecision(12)));
  return { path, name, unit, scale, label: unit ? `${name}, ${unit}` : name, values: values.map(String) };
}

/** What the form makes, or else why it makes nothing. */
export function attempt<T>(make: () => T): [made?: T, refusal?: string] {
  try {
    return [make()];
  } catch (error) {
    return [undefined, messageOf(error)];
  }
}

/** A value of the scene, with the axis's unit. */
export const withUnit = ({ scale, unit }: NumberAxis, value: number): string =>
  `${Number((value / scale).toPrecision(12))} ${unit}`.trim();

/** What a quick look changes, as axes of one value: a saved table then says so. */
export function quickAxes({ blank: { mesh }, solver }: Scene, varied: readonly Pick<Axis, 'path'>[]): Axis[] {
  const size = String(QUICK.coarsening * mesh.size);
  const accuracy = String(Math.min(QUICK.accuracy, solver.accuracy));
  return [
    ...(mesh.file ? [] : [{ path: 'blank.mesh.size', label: `${size} mm elements`, values: [size] }]),
    { path: 'solver.accuracy', label: `accuracy ${accuracy}`, values: [accuracy] },
  ].filter(({ path }) => !varied.some((axis) => axis.path === path));
}
