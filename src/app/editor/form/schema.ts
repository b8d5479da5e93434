import { isTree, valueAt, type Path, type Tree } from '../../../scene/faults.ts';
import { keysAt, sceneJsonSchema, type JsonSchema } from '../../../scene/jsonSchema.ts';

/** The form is made from this, so a new key of the format has a field at once. */
export const SCHEMA = sceneJsonSchema();

/** The key that tells the variants of a union apart. */
export const tagOf = ({ properties }: JsonSchema): string => (properties?.role?.const ? 'role' : 'type');

export const variantName = (variant: JsonSchema): string => String(variant.properties?.[tagOf(variant)]?.const);

/** The first entry of a table whose pattern fits the dotted path. */
export function lookUp<T>(table: readonly (readonly [RegExp, T])[], path: Path): T | undefined {
  const dotted = path.join('.');
  return table.find(([pattern]) => pattern.test(dotted))?.[1];
}

function setEntries(object: Tree, entries: readonly (readonly [string, unknown])[]): void {
  for (const key of Object.keys(object)) Reflect.deleteProperty(object, key);
  Object.assign(object, Object.fromEntries(entries));
}

/** Sets a value, or removes it if it is undefined. A new key goes where the schema has it. */
export function setAt(tree: Tree, path: Path, value: unknown): void {
  const [above, key] = [path.slice(0, -1), path[path.length - 1]];
  const parent = valueAt(tree, above);
  if (Array.isArray(parent) && typeof key === 'number') {
    parent.splice(key, 1, ...(value === undefined ? [] : [value]));
  } else if (!isTree(parent)) {
    if (value !== undefined) setAt(tree, above, typeof key === 'number' ? [value] : { [key]: value });
  } else if (value === undefined) {
    Reflect.deleteProperty(parent, key);
  } else if (Object.hasOwn(parent, key)) {
    parent[key] = value;
  } else {
    const [order, entries] = [keysAt(SCHEMA, tree, above), Object.entries(parent)];
    const rank = order.indexOf(String(key));
    const after = entries.findLastIndex(([other]) => order.indexOf(other) <= rank);
    setEntries(parent, entries.toSpliced(after + 1, 0, [String(key), value]));
  }
}

/** Renames an entry of a record in its place, or removes it. Stages and heat follow a tool. */
export function renameAt(tree: Tree, record: Path, from: string, to: string | undefined): void {
  const stages: unknown[] = record.join('.') === 'tools' && Array.isArray(tree.stages) ? tree.stages : [];
  const others = record.join('.') === 'tools' ? [tree.heat, ...stages].map((each) => valueAt(each, ['tools'])) : [];
  const renamed = (name: unknown): unknown[] => (name !== from ? [name] : to === undefined ? [] : [to]);
  for (const object of [valueAt(tree, record), ...others].filter(isTree)) {
    const entries = Object.entries(object);
    setEntries(
      object,
      entries.flatMap(([key, value]) => renamed(key).map((name) => [String(name), value] as const)),
    );
  }
  for (const stage of stages.filter(isTree)) {
    if (Array.isArray(stage.active)) stage.active = stage.active.flatMap(renamed);
  }
}

/** One way to fill an object whose keys come in sets that exclude each other. The schema cannot tell these. */
export interface Mode {
  readonly label: string;
  readonly needs: readonly string[];
  readonly takes?: readonly string[];
}

const R_VALUES = ['r0', 'r45', 'r90'];
const TESTS = [...R_VALUES, 'rBiaxial', 'stress45', 'stress90', 'stressBiaxial'];

const MODES: readonly (readonly [label: string, ...modes: Mode[]])[] = [
  [
    'Driven by',
    { label: 'Travel', needs: ['travel', 'speed'] },
    { label: 'Closing to home', needs: ['until', 'speed'] },
    { label: 'Force', needs: ['force'] },
    { label: 'Gap', needs: ['gap'] },
    { label: 'Pressure', needs: ['pressure'] },
  ],
  [
    'Shape from',
    { label: 'An outline', needs: ['outline'], takes: ['radius', 'wall'] },
    { label: 'A mesh or CAD file', needs: ['file'], takes: ['part', 'scale', 'rotate', 'offset'] },
  ],
  [
    'Mesh from',
    { label: 'The outline', needs: ['size'], takes: ['refine', 'rows'] },
    { label: 'A mesh file', needs: ['file'], takes: ['part', 'scale'] },
  ],
  ['Line', { label: 'Closed', needs: ['outline'] }, { label: 'Open', needs: ['points'] }],
  ['Given by', { label: 'Tests', needs: TESTS }, { label: 'Coefficients', needs: ['alpha'] }],
  [
    'Given by',
    { label: 'r-values', needs: R_VALUES },
    { label: 'Coefficients', needs: ['F', 'G', 'H', 'N'], takes: ['L', 'M'] },
  ],
];

export const keysOf = ({ needs, takes = [] }: Mode): string[] => [...needs, ...takes];

/** The modes of an object, if it has any, and the one that its value is in. */
export function modesOf(
  { properties = {} }: JsonSchema,
  value?: unknown,
): { label: string; modes: Mode[]; current: Mode } | undefined {
  const found = MODES.find(([, ...modes]) => modes.every(({ needs }) => needs.every((key) => key in properties)));
  if (!found) return undefined;
  const [label, ...modes] = found;
  const tells = (key: string): boolean =>
    valueAt(value, [key]) !== undefined && modes.filter(({ needs }) => needs.includes(key)).length === 1;
  const current = modes.findLast(({ needs }) => needs.some(tells));
  return { label, modes, current: current ?? modes[0] };
}
