import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { isTree, valueAt, type Path, type Tree } from '../../../scene/faults.ts';
import { idOf, usePlace, type Place } from './context.ts';
import { Choice } from './Inputs.tsx';
import { Errors, Remove, Row, useControl } from './Row.tsx';
import { keysOf, modesOf, setAt, tagOf, variantName, type Mode } from './schema.ts';
import { converted, starter } from './starters.ts';
import { fallbackOf, isCommon, labelOf, nameOf } from './words.ts';

const UNSHOWN = ['$schema', 'version'];

/** Rare keys. Its heading names those that are set, and it opens for an error. */
function Fold({ path, keys, children }: { path: Path; keys: string[]; children: ComponentChildren }): JSX.Element {
  const { value, problems } = usePlace(path);
  const [open, setOpen] = useState(false);
  if (!open && problems.some((problem) => keys.includes(String(problem.path?.[path.length])))) setOpen(true);
  const isSet = (key: string): boolean => valueAt(value, [key]) !== undefined;
  return (
    <details open={open} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>
        More
        <span>
          {keys
            .toSorted((a, b) => +isSet(b) - +isSet(a))
            .map((key) => (
              <span key={key} class={isSet(key) ? 'is-set' : undefined}>
                {labelOf([...path, key])}
              </span>
            ))}
        </span>
      </summary>
      {open && children}
    </details>
  );
}

/** Puts an object into another of its modes. */
export function switchMode(tree: Tree, { path, schema }: Place, to: Mode): void {
  const { properties = {} } = schema;
  const others = (modesOf(schema)?.modes ?? []).flatMap(keysOf).filter((key) => !keysOf(to).includes(key));
  for (const key of others) setAt(tree, [...path, key], undefined);
  const fresh = starter(schema, path, tree);
  for (const key of keysOf(to)) {
    const given = to.needs.includes(key) ? starter(properties[key], [...path, key], tree) : valueAt(fresh, [key]);
    if (valueAt(tree, [...path, key]) === undefined) setAt(tree, [...path, key], given);
  }
}

interface MembersProps extends Place {
  /** Keys that are shown elsewhere. */
  readonly omit?: readonly string[];
  /** Whether the caller offers the modes. */
  readonly modeless?: boolean;
}

/** The keys of an object: the common ones, and the others folded. */
export function Members(place: MembersProps): JSX.Element {
  const { path, schema, omit = [], label, modeless } = place;
  const { Field, editing, value } = usePlace(path);
  const { properties = {}, required = [] } = schema;
  const { label: modeLabel, modes = [], current } = modesOf(schema, value) ?? {};
  const foreign = modes.flatMap(keysOf).filter((key) => current && !keysOf(current).includes(key));
  const keys = Object.keys(properties).filter((key) => {
    if (UNSHOWN.includes(key) || omit.includes(key) || properties[key].const !== undefined) return false;
    return !foreign.includes(key) || valueAt(value, [key]) !== undefined;
  });
  const needed = [...required, ...(current?.needs ?? [])];
  // The schema leaves the blank's outline optional, as a mesh file may stand in for it.
  if (path.join() === 'blank' && valueAt(value, ['mesh', 'file']) === undefined) needed.push('outline');
  const rare = keys.filter((key) => !needed.includes(key) && !isCommon([...path, key]));
  const folded = rare.length > 1 ? rare : [];
  const field = (key: string): JSX.Element => (
    <Field key={key} path={[...path, key]} schema={properties[key]} required={needed.includes(key)} />
  );
  return (
    <div class="members" tabIndex={-1} data-path={path.join('.')}>
      {current && !modeless && (
        <div class="field">
          <label for={`${idOf(path)}:mode`}>{modeLabel}</label>
          <div class="control">
            <Choice
              id={`${idOf(path)}:mode`}
              value={current.label}
              options={modes.map((mode) => [mode.label, mode.label])}
              onValue={(to) =>
                editing.edit((tree) => switchMode(tree, place, modes.find((mode) => mode.label === to) ?? current))
              }
            />
          </div>
        </div>
      )}
      {keys.filter((key) => !folded.includes(key)).map(field)}
      {folded.length > 0 && (
        <Fold path={path} keys={folded}>
          {folded.map(field)}
        </Fold>
      )}
      <Errors path={path} label={label} shown={[...keys, ...omit]} />
    </div>
  );
}

/** An object under its heading. One that is optional is added and removed whole. */
export function GroupField(place: Place): JSX.Element {
  const { path, schema, required, label = labelOf(path) } = place;
  const { tree, value, set } = usePlace(path);
  const optional = !required && schema.default === undefined;
  const present = !optional || value !== undefined;
  return (
    <div role="group" aria-label={label}>
      <Row {...place} layout="heading" quiet={present}>
        {optional && present && <Remove what={label} onClick={() => set(undefined)} />}
        {!present && (
          <button aria-label={`Add ${label}`} onClick={() => set(starter(schema, path, tree))}>
            Add
          </button>
        )}
      </Row>
      {present && (
        <div class="nested">
          <Members {...place} />
        </div>
      )}
    </div>
  );
}

/** The list of a union's variants, and the variant that its value is. A variant that is chosen again has its values back. */
export function useVariants({ path, schema, required, label = labelOf(path) }: Place): [JSX.Element, JSX.Element] {
  const { tree, value = schema.default, set } = usePlace(path);
  const [earlier] = useState(() => new Map<string, unknown>());
  const variants = schema.oneOf ?? [];
  const tag = valueAt(value, [tagOf(variants[0])]);
  const name = typeof tag === 'string' ? tag : '';
  const current = variants.find((variant) => variantName(variant) === name);
  const choose = (to: string): void => {
    earlier.set(name, value);
    const variant = variants.find((each) => variantName(each) === to);
    set(variant && (earlier.get(to) ?? converted(value, variant, path, tree)));
  };
  const none = required || isTree(schema.default) ? [] : [['', fallbackOf(path, schema) || 'None'] as const];
  const options = variants.map((variant) => [variantName(variant), nameOf(variantName(variant))] as const);
  return [
    <Choice
      {...useControl(path, !current)}
      aria-label={label}
      value={name}
      options={[...none, ...options]}
      onValue={choose}
    />,
    current ? <Members path={path} schema={current} label={label} /> : <Errors path={path} label={label} />,
  ];
}

export function VariantField(place: Place): JSX.Element {
  const [choice, members] = useVariants(place);
  return (
    <div role="group" aria-label={place.label ?? labelOf(place.path)}>
      <Row {...place} quiet>
        {choice}
      </Row>
      <div class="nested">{members}</div>
    </div>
  );
}
