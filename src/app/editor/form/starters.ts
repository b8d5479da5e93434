import code from '../../../../shaders/material/user/vonMises.wgsl?raw';
import { outlineBounds, outlinePoints } from '../../../geometry/outline.ts';
import { isTree, valueAt, type Path, type Tree } from '../../../scene/faults.ts';
import type { JsonSchema } from '../../../scene/jsonSchema.ts';
import { outline, placedOutline } from '../../../scene/outlineSchema.ts';
import { sides } from '../../../scene/shapes.ts';
import { lookUp, modesOf, tagOf, variantName } from './schema.ts';

// What a new tool, stage or entry begins with. Shapes and drives get values that suit the blank, so that they can be
// seen at once. A material's constants are never made up: they begin as null, which the form shows as wanting.

const round = (mm: number): number => Number(mm.toPrecision(3));

/** An outline's first size, over the blank's. */
const SHARES: readonly (readonly [RegExp, number])[] = [
  [/^blank\.holes/, 0.1],
  [/^blank\.outline/, 1],
  [/\.beads\.|^stages\./, 0.8],
  [/./, 0.5],
];

function blankSize(tree: Tree): number {
  const { data } = outline.safeParse(valueAt(tree, ['blank', 'outline']));
  return data ? Math.min(...sides(data)) : 100;
}

function givenStarter(path: Path, tree: Tree): unknown {
  const size = blankSize(tree);
  const across = round(size * (lookUp(SHARES, path) ?? 1));
  const half = round(across / 2);
  return lookUp<unknown>(
    [
      [/^blank\.material\.law$/, { file: 'law.wgsl', code }],
      [/^blank\.material\./, undefined],
      [/\.(diameter|width|length)$/, across],
      [/\.beads\.\d+\.points$/, [-1, 1].map((side) => [side * round(half / 2), half])],
      [
        /\.points$/,
        [
          [-1, -1],
          [1, -1],
          [1, 1],
          [-1, 1],
        ].map(([x, y]) => [x * half, y * half]),
      ],
      [/\.radius$/, round(size / 25)],
      [/\.refine\.\d+\.size$/, round(size / 100)],
      [/\.size$/, round(size / 50)],
      [/\.region$/, { xMin: round(0.45 * size) }],
      [/\.beads\.\d+\.force$/, 50],
      [/\.(force|holderForce)$/, 10_000],
      [/\.travel$/, round(size / 5)],
      [/\.speed$/, 10],
      [/^heat\..*\.temperature$/, 20],
    ],
    path,
  );
}

/** A pin starts beside the blank, clear of its edge. */
function pinStarter(tree: Tree): Tree {
  const { data } = outline.safeParse(valueAt(tree, ['blank', 'outline']));
  const diameter = round(blankSize(tree) / 10);
  const [x, y] = [0, 1].map((axis) => Number(valueAt(tree, ['blank', 'translate', axis])) || 0);
  const edge = data ? outlineBounds(data).max[0] : 50;
  return { role: 'pin', outline: { type: 'circle', diameter }, translate: [Math.ceil(x + edge + 0.55 * diameter), y] };
}

const hasHolder = ({ tools }: Tree): boolean =>
  isTree(tools) && Object.values(tools).some((tool) => valueAt(tool, ['role']) === 'holder');

/** The least that `schema` asks for at `path`. */
export function starter(schema: JsonSchema, path: Path, tree: Tree): unknown {
  const [first] = schema.oneOf ?? schema.anyOf ?? [];
  if (first) return starter(first, path, tree);
  const given = schema.const ?? givenStarter(path, tree);
  if (given !== undefined) return given;
  const { items, properties = {}, required = [] } = schema;
  if (items) {
    const member = (i: number): unknown => starter(Array.isArray(items) ? items[i] : items, [...path, i], tree);
    return Array.from({ length: schema.minItems ?? 0 }, (_, i) => member(i));
  }
  if (schema.type !== 'object') return null;
  const variant = variantName(schema);
  if (variant === 'pin') return pinStarter(tree);
  const edge = /^(punch|die)$/.test(variant) ? ['radius'] : [];
  const force = variant === 'draw' && hasHolder(tree) ? ['holderForce'] : [];
  const needed = [...required, ...(modesOf(schema)?.current.needs ?? []), ...edge, ...force];
  const keys = Object.keys(properties).filter((key) => needed.includes(key));
  return Object.fromEntries(keys.map((key) => [key, starter(properties[key], [...path, key], tree)]));
}

/** An outline of another kind, of the same size. */
function reshaped(before: unknown, type: string): Tree {
  const { data } = placedOutline.safeParse(before);
  if (!data) return {};
  const [width, length] = sides(data).map((side) => Number(side.toPrecision(6)));
  if (type === 'circle') return { diameter: Math.max(width, length) };
  if (type === 'rectangle') return { width, length };
  const { min, max } = outlineBounds(data);
  const corners = outlinePoints({ type: 'rectangle', width: max[0] - min[0], length: max[1] - min[1] }, Infinity);
  return type === 'polygon' ? { points: corners } : {};
}

/** A value turned into another variant. Outlines and tools keep what they can; constants mean other things there. */
export function converted(before: unknown, variant: JsonSchema, path: Path, tree: Tree): unknown {
  const fresh = starter(variant, path, tree) as Tree;
  if (!isTree(before) || path.includes('material')) return fresh;
  const { properties = {} } = variant;
  const kept = Object.entries(before).filter(([key]) => key !== tagOf(variant) && Object.hasOwn(properties, key));
  const isMeshTool = 'rotate' in properties && 'file' in before;
  return {
    ...(isMeshTool ? { role: fresh.role } : fresh),
    ...reshaped(before, variantName(variant)),
    ...Object.fromEntries(kept),
  };
}
