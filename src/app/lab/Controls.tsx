import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Laboratory } from './controller.ts';
import type { Field } from './form.ts';

function Control({ lab, field }: { lab: Laboratory; field: Field }): JSX.Element {
  const { key, label, unit, hint, options, wide } = field;
  const value = lab.job.value.form[key] ?? options?.[0][0] ?? '';
  const change = ({ currentTarget }: { currentTarget: { value: string } }): void =>
    lab.fill({ [key]: currentTarget.value });
  // Text is set only when the form changes, so that a result that arrives does not undo what is being typed.
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (input.current) input.current.value = value;
  }, [value]);
  return (
    <label class={options || wide ? 'parameter wide' : 'parameter'}>
      <span>{label}</span>
      {options ? (
        <select value={value} onChange={change}>
          {options.map(([option, text]) => (
            <option key={option} value={option}>
              {text}
            </option>
          ))}
        </select>
      ) : (
        <input ref={input} autocomplete="off" placeholder={hint} onChange={change} />
      )}
      {unit && <span class="unit">{unit}</span>}
    </label>
  );
}

/** Fields of the open section. Text counts on Enter, or on leaving the field. */
export function Controls({ lab, fields }: { lab: Laboratory; fields: readonly Field[] }): JSX.Element {
  return (
    <div class="controls">
      {fields.map((field) => (
        <Control key={field.key} lab={lab} field={field} />
      ))}
    </div>
  );
}
