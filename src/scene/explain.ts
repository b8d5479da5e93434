import type { z } from 'zod';
import { shown, startsWith, valueAt, type Fault, type Path } from './faults.ts';
import { alternatives, keysAt, schemasAt, type JsonSchema } from './jsonSchema.ts';
import { listed, nearest, suggestion } from './suggest.ts';

type Issue = z.core.$ZodIssue;

const KINDS: Partial<Record<string, string>> = {
  number: 'a number',
  int: 'a whole number',
  string: 'text in double quotes',
  boolean: 'true or false',
  array: 'a list in [ ]',
  tuple: 'a list in [ ]',
};

function choice(value: unknown, options: string[]): string {
  if (value === undefined) return `is missing; use ${listed(options, 'or')}`;
  if (typeof value !== 'string') return `is ${shown(value)}; use ${listed(options, 'or')}`;
  return `is ${shown(value)}; ${suggestion(value, options)}`;
}

function range(issue: z.core.$ZodIssueTooBig | z.core.$ZodIssueTooSmall, value: unknown): string {
  const [bound, relation] =
    issue.code === 'too_big'
      ? [issue.maximum, issue.inclusive ? 'at most' : 'less than']
      : [issue.minimum, issue.inclusive ? 'at least' : 'more than'];
  if (!Array.isArray(value)) return `is ${shown(value)}; it must be ${relation} ${bound}`;
  return `has ${value.length} ${value.length === 1 ? 'entry' : 'entries'}; it must have ${relation} ${bound}`;
}

function objectKind(value: unknown, options: JsonSchema[]): string {
  const tags = options.map(({ properties }) => properties?.type?.const).filter((tag) => typeof tag === 'string');
  if (tags.length > 0) return `an object such as {"type": "${tags.find((tag) => tag === value) ?? tags[0]}", …}`;
  const required = options.length === 1 ? options[0].required : undefined;
  return required?.length ? `an object with ${listed(required, 'and')}` : 'an object in { }';
}

function mistyped(expected: string, value: unknown, options: JsonSchema[]): string {
  if (options.some(({ examples }) => examples)) {
    return `is ${value === undefined ? 'missing' : shown(value)}; it must be text or an object`;
  }
  const kind = KINDS[expected] ?? objectKind(value, options);
  if (value === undefined) return `is missing; it must be ${kind}`;
  if (expected !== 'number') return `is ${shown(value)}; it must be ${kind}`;
  if (typeof value === 'number') return `is ${value}; it must be a finite number`;
  return `is ${shown(value)}; it must be a number${typeof value === 'string' ? ' like 0.5, with no quotes or unit' : ''}`;
}

function describe(issue: Issue, path: Path, tree: unknown, schema: JsonSchema): string {
  const value = valueAt(tree, path);
  const found = schemasAt(schema, tree, path);
  const meaning = found[0]?.description ? ` (${found[0].description})` : '';
  switch (issue.code) {
    case 'invalid_type': {
      const options = found.flatMap((each) => alternatives(each, undefined));
      return mistyped(issue.expected, value, options) + meaning;
    }
    case 'too_big':
    case 'too_small':
      return range(issue, value) + meaning;
    case 'invalid_value':
      return typeof issue.values[0] === 'number'
        ? `is ${shown(value)}; it must be the number ${issue.values[0]}`
        : choice(value, issue.values.map(String));
    case 'invalid_union': {
      const tags = found.map((each) => String(each.const));
      return choice(value, tags);
    }
    default:
      return `is ${value === undefined ? 'missing' : shown(value)}; ${issue.message}`;
  }
}

/** A force is a number or a list. The form that the value has tells which of the union's complaints matter. */
function narrowed(issue: Issue, tree: unknown): Issue[] {
  if (issue.code !== 'invalid_union' || issue.errors.length === 0) return [issue];
  const complaints = issue.errors[Number(Array.isArray(valueAt(tree, issue.path as Path)))];
  return complaints.map((inner) => ({ ...inner, path: [...issue.path, ...inner.path] }));
}

/** Turns the schema's issues into faults in the user's terms, one a mistake. */
export function explain(issues: readonly Issue[], tree: unknown, schema: JsonSchema): Fault[] {
  const unknownKeys: Fault[] = [];
  const others: Fault[] = [];
  /** Places whose other issues only follow from a fault that is already listed. */
  const settled: Path[] = [];
  for (const issue of issues.flatMap((each) => narrowed(each, tree))) {
    const path = issue.path as Path;
    if (issue.code !== 'unrecognized_keys') {
      others.push({ path, message: describe(issue, path, tree, schema) });
    } else {
      const known = keysAt(schema, tree, path);
      const unused = known.filter((key) => valueAt(tree, [...path, key]) === undefined);
      for (const key of issue.keys) {
        const meant = nearest(key, unused) ?? nearest(key, known);
        const advice = meant ? `did you mean "${meant}"?` : `the keys here are ${listed(known, 'and')}`;
        unknownKeys.push({ path: [...path, key], message: `is not a known key; ${advice}` });
        if (meant && unused.includes(meant)) settled.push([...path, meant]);
      }
    }
  }
  const follows = ({ path }: Fault): boolean =>
    settled.some((place) => startsWith(path, place) || (place.length === path.length + 1 && startsWith(place, path)));
  return [...unknownKeys, ...others.filter((fault) => !follows(fault))];
}
