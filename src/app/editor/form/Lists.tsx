import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { capitalise } from '../../../report/format.ts';
import { isTree, type Path } from '../../../scene/faults.ts';
import type { JsonSchema } from '../../../scene/jsonSchema.ts';
import { usePlace, type Place } from './context.ts';
import { Members, useVariants } from './Groups.tsx';
import { NumberInput, Tuple } from './Inputs.tsx';
import { Errors, Remove, Row } from './Row.tsx';
import { renameAt, setAt, variantName } from './schema.ts';
import { starter } from './starters.ts';
import { columnsOf, labelOf, nameOf, singular, unitOf } from './words.ts';

/** A longer table is left to the JSON. */
const MOST_ROWS = 64;

interface CardProps extends Place {
  readonly label: string;
  readonly title: ComponentChildren;
  /** Its buttons. */
  readonly children: ComponentChildren;
}

function VariantCard({ title, children, ...place }: CardProps): JSX.Element {
  const [choice, members] = useVariants({ ...place, required: true });
  return (
    <>
      <div class="card-head" data-path={place.path.join('.')}>
        {title}
        {choice}
        {children}
      </div>
      {members}
    </>
  );
}

/** One entry of a list or a record that is an object itself. */
function Card(props: CardProps): JSX.Element {
  const { title, children, ...place } = props;
  return (
    <div class="card" role="group" aria-label={place.label}>
      {place.schema.oneOf ? (
        <VariantCard {...props} />
      ) : (
        <>
          <div class="card-head">
            {title}
            {children}
          </div>
          <Members {...place} />
        </>
      )}
    </div>
  );
}

/** A button that adds an entry; for tools and stages, one for each kind. */
function Add(props: {
  what: string;
  schema: JsonSchema;
  onAdd: (schema: JsonSchema) => void;
  all: boolean;
}): JSX.Element {
  const { what, schema, onAdd, all } = props;
  if (!all || !schema.oneOf) {
    return (
      <button aria-label={`Add ${what}`} onClick={() => onAdd(schema)}>
        Add
      </button>
    );
  }
  return (
    <div class="adders">
      Add
      {schema.oneOf.map((variant) => {
        const name = nameOf(variantName(variant));
        return (
          <button key={name} aria-label={`Add ${name.toLowerCase()}`} onClick={() => onAdd(variant)}>
            {name}
          </button>
        );
      })}
    </div>
  );
}

/** A list or a record: under its heading, or as a whole section. */
function Collection(props: Place & { keys: Path; add?: JSX.Element; children: ComponentChildren }): JSX.Element {
  const { keys, add, children, ...place } = props;
  const isSection = place.path.length === 1;
  return (
    <div class="members" tabIndex={-1} data-path={place.path.join('.')}>
      {!isSection && (
        <Row {...place} layout="heading" quiet>
          {add}
        </Row>
      )}
      {children}
      <Errors path={place.path} label={place.label} shown={keys} />
      {isSection && add}
    </div>
  );
}

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

export function ListField(place: Place): JSX.Element {
  const { path, schema, label = labelOf(path) } = place;
  const { editing, tree, value, set } = usePlace(path);
  const [entries, items, what] = [listOf(value), schema.items as JsonSchema, singular(label)];
  const onAdd = (kind: JsonSchema): void => set([...entries, starter(kind, [...path, entries.length], tree)]);
  const full = entries.length >= (schema.maxItems ?? Infinity);
  const add = full ? undefined : <Add what={what} schema={items} onAdd={onAdd} all={path.length === 1} />;
  return (
    <Collection {...place} keys={[...entries.keys()]} add={add}>
      {entries.map((entry, i) => {
        const name = `${capitalise(what)} ${i + 1}`;
        return (
          <Card key={`${i} of ${entries.length}`} path={[...path, i]} schema={items} label={name} title={<b>{name}</b>}>
            {path.length === 1 && i > 0 && (
              <button
                class="remove"
                aria-label={`Move ${name} up`}
                title="Move up"
                onClick={() => set(entries.toSpliced(i - 1, 2, entry, entries[i - 1]))}
              >
                ↑
              </button>
            )}
            <Remove what={name} onClick={() => editing.edit((changed) => setAt(changed, [...path, i], undefined))} />
          </Card>
        );
      })}
    </Collection>
  );
}

/** A list of numbers, or of tuples with one to a row. */
export function TableField(place: Place & { children?: ComponentChildren }): JSX.Element {
  const { path, schema, label = labelOf(path) } = place;
  const { tree, value, set } = usePlace(path);
  const [rows, items] = [listOf(value), schema.items as JsonSchema];
  const { minItems = 0, maxItems = Infinity } = schema;
  const [isFlat, fits] = [!items.items, rows.length <= MOST_ROWS];
  const blank = (): unknown => starter(items, [...path, rows.length], tree);
  return (
    <div class="members" tabIndex={-1} role="group" aria-label={label}>
      <Row {...place} layout="heading">
        {place.children}
        {fits && rows.length < maxItems && (
          <button aria-label={`Add to ${label}`} onClick={() => set([...rows, blank()])}>
            Add
          </button>
        )}
      </Row>
      {!fits && <p class="description">There are {rows.length} entries. Change them in the JSON.</p>}
      <div class={isFlat ? 'numbers' : 'table'} hidden={!fits}>
        {!isFlat && (
          <div>
            {columnsOf(items).map((column) => (
              <small key={column}>{column}</small>
            ))}
          </div>
        )}
        {fits &&
          rows.map((row, i) => (
            <div key={i}>
              {isFlat ? (
                <NumberInput
                  name={[...path, i].join('.')}
                  aria-label={`${label} ${i + 1}`}
                  value={row}
                  onValue={(to) => set(rows.with(i, to ?? null), true)}
                />
              ) : (
                <Tuple path={[...path, i]} schema={items} label={`${label} ${i + 1}`} required />
              )}
              {rows.length > minItems && (
                <Remove what={`${label} ${i + 1}`} onClick={() => set(rows.toSpliced(i, 1))} />
              )}
            </div>
          ))}
        {isFlat && <span class="unit">{unitOf(items)}</span>}
      </div>
    </div>
  );
}

/** A name takes effect on Enter or on leaving it, as each keystroke on the way may be another entry's name. */
function Name({ name, taken, rename }: { name: string; taken: string[]; rename: (to: string) => void }): JSX.Element {
  const [typed, setTyped] = useState<string>();
  const to = typed?.trim() ?? name;
  const refused = to !== name && (to === '' || to in Object.prototype || taken.includes(to));
  const commit = (): void => {
    if (!refused && to !== name) rename(to);
    setTyped(undefined);
  };
  return (
    <span class="name">
      <input
        aria-label={`Name of ${name}`}
        aria-invalid={refused}
        autocomplete="off"
        spellcheck={false}
        value={typed ?? name}
        onInput={({ currentTarget }) => setTyped(currentTarget.value)}
        onChange={commit}
      />
      {refused && to !== '' && <span class="field-error">This name is taken.</span>}
    </span>
  );
}

/** Entries by names of the user's choice: tools, or the constants of a law. */
export function RecordField(place: Place): JSX.Element {
  const { path, schema, label = labelOf(path) } = place;
  const { Field, editing, tree, value, set } = usePlace(path);
  const [entries, members] = [isTree(value) ? value : {}, schema.additionalProperties as JsonSchema];
  const names = Object.keys(entries);
  const onAdd = (kind: JsonSchema): void => {
    const stem = members.oneOf ? variantName(kind) : 'name';
    let name = stem;
    for (let count = 2; names.includes(name); count++) name = `${stem}${count}`;
    set({ ...entries, [name]: starter(kind, [...path, name], tree) });
  };
  return (
    <Collection {...place} keys={names} add={<Add what={singular(label)} schema={members} onAdd={onAdd} all />}>
      {names.map((name, i) => {
        const rename = (to?: string): void => editing.edit((changed) => renameAt(changed, path, name, to));
        const [title, remove] = [
          <Name name={name} taken={names} rename={rename} />,
          <Remove what={name} onClick={() => rename()} />,
        ];
        const inner = { path: [...path, name], schema: members, label: name, required: true };
        return members.oneOf ? (
          <Card key={`${i} of ${names.length}`} {...inner} title={title}>
            {remove}
          </Card>
        ) : (
          <div key={i} class={`entry ${members.type}`}>
            {title}
            {remove}
            <Field {...inner} />
          </div>
        );
      })}
    </Collection>
  );
}
