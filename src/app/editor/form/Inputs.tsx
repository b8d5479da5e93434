import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { valueAt } from '../../../scene/faults.ts';
import type { JsonSchema } from '../../../scene/jsonSchema.ts';
import { usePlace, type Place } from './context.ts';
import { Row, useControl, type Control } from './Row.tsx';
import { columnsOf, fallbackOf, labelOf, nameOf, unitOf } from './words.ts';

const textOf = (value: unknown): string =>
  value === undefined || value === null ? '' : typeof value === 'string' ? value : JSON.stringify(value);

/** Text that is no number is passed on for the schema to refuse. */
function numberOf(text: string): number | string | undefined {
  const trimmed = text.trim().replace('−', '-');
  if (trimmed === '') return undefined;
  return /^[-+.\de]+$/i.test(trimmed) && Number.isFinite(Number(trimmed)) ? Number(trimmed) : text;
}

type NumberProps = Control & {
  readonly value: unknown;
  readonly placeholder?: string;
  readonly onValue: (value: number | string | undefined) => void;
};

/** It keeps what was typed, such as "1." or "2e3", for as long as that means the value. */
export function NumberInput({ value, onValue, ...rest }: NumberProps): JSX.Element {
  const [typed, setTyped] = useState<{ text: string; gave?: string }>();
  if (typed) typed.gave ??= textOf(value);
  const take = (text: string): void => {
    setTyped({ text });
    onValue(numberOf(text));
  };
  return (
    <input
      {...rest}
      class="number"
      autocomplete="off"
      value={typed?.gave === textOf(value) ? typed.text : textOf(value)}
      onInput={({ currentTarget }) => take(currentTarget.value)}
      onBlur={() => setTyped(undefined)}
    />
  );
}

export function NumberField(place: Place & { children?: ComponentChildren }): JSX.Element {
  const { path, schema, required, children } = place;
  const { value, set } = usePlace(path);
  return (
    <Row {...place}>
      {children}
      <NumberInput
        {...useControl(path)}
        value={value}
        placeholder={fallbackOf(path, schema)}
        onValue={(number) => set(number ?? (required ? null : undefined), true)}
      />
      <span class="unit">{unitOf(schema)}</span>
    </Row>
  );
}

export function TextField(place: Place & { suggestions?: readonly string[] }): JSX.Element {
  const { path, schema, suggestions } = place;
  const { value, set } = usePlace(path);
  const control = useControl(path);
  const props = {
    ...control,
    value: textOf(value),
    placeholder: fallbackOf(path, schema),
    onInput: ({ currentTarget }: { currentTarget: { value: string } }) => set(currentTarget.value || undefined, true),
  };
  const isLong = /^(description|remark)$/.test(String(path.at(-1)));
  return (
    <Row {...place} layout={isLong ? 'wide' : undefined}>
      {isLong ? <textarea {...props} rows={3} /> : <input {...props} autocomplete="off" list={`${control.id}:list`} />}
      <datalist id={`${control.id}:list`}>
        {suggestions?.map((suggestion) => (
          <option key={suggestion} value={suggestion} />
        ))}
      </datalist>
    </Row>
  );
}

export function SwitchField(place: Place): JSX.Element {
  const { value = place.schema.default, set } = usePlace(place.path);
  return (
    <Row {...place}>
      <input
        {...useControl(place.path)}
        type="checkbox"
        checked={value === true}
        onChange={() => set(value !== true)}
      />
    </Row>
  );
}

type ChoiceProps = Control & {
  readonly value: string;
  readonly options: readonly (readonly [value: string, label: string])[];
  readonly onValue: (value: string) => void;
};

/** A list that also shows a value that is not among its options. */
export function Choice({ value, options, onValue, ...rest }: ChoiceProps): JSX.Element {
  const all = options.some(([option]) => option === value) ? options : [[value, value || 'Choose…'], ...options];
  return (
    <select {...rest} value={value} onChange={({ currentTarget }) => onValue(currentTarget.value)}>
      {all.map(([option, label]) => (
        <option key={option} value={option}>
          {label}
        </option>
      ))}
    </select>
  );
}

export function EnumField(place: Place): JSX.Element {
  const { path, schema } = place;
  const { value = schema.default, set } = usePlace(path);
  const options = (schema.enum ?? []).map((option) => [option, nameOf(option)] as const);
  const unset = schema.default === undefined && !place.required ? [['', 'Default'] as const] : [];
  return (
    <Row {...place}>
      <Choice
        {...useControl(path)}
        value={textOf(value)}
        options={[...unset, ...options]}
        onValue={(to) => set(to || undefined)}
      />
    </Row>
  );
}

/** The numbers of a tuple, side by side. */
export function Tuple({ path, schema, required, label = labelOf(path) }: Place): JSX.Element {
  const { value, set, problems } = usePlace(path);
  const members = schema.items as JsonSchema[];
  const { minItems = members.length } = schema;
  const fallback = (i: number): unknown =>
    required || i >= minItems ? undefined : (valueAt(schema.default, [i]) ?? 0);
  const change = (index: number, to: unknown): void => {
    const given = members.map((_, i) => (i === index ? to : valueAt(value, [i])));
    const length = Math.max(minItems, given.findLastIndex((member) => member !== undefined) + 1);
    const all = given.slice(0, length).map((member, i) => member ?? fallback(i) ?? null);
    set(!required && given.every((member) => member === undefined) ? undefined : all, true);
  };
  return (
    <>
      {columnsOf(schema).map((column, i) => (
        <NumberInput
          key={i}
          name={[...path, i].join('.')}
          aria-label={`${label} ${column}`}
          aria-invalid={problems.some((problem) => String(problem.path?.[path.length] ?? i) === String(i))}
          placeholder={textOf(fallback(i))}
          value={valueAt(value, [i])}
          onValue={(to) => change(i, to)}
        />
      ))}
    </>
  );
}

export function TupleField(place: Place & { children?: ComponentChildren }): JSX.Element {
  const columns = columnsOf(place.schema).map((column) => column.split(', '));
  const label = `${place.label ?? labelOf(place.path)} (${columns.map(([name]) => name).join(', ')})`;
  return (
    <Row {...place} label={label} layout={columns.length > 3 ? 'wide' : undefined}>
      {place.children}
      <Tuple {...place} />
      <span class="unit">{columns[0][1]}</span>
    </Row>
  );
}
