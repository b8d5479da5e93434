import type { JSX } from 'preact';
import type { Scene } from '../../scene/schema.ts';
import { type AxisForm, formFor, offeredFor } from './form.ts';

const [NONE, CUSTOM] = ['(none)', '(custom)'];

interface Props {
  readonly legend: string;
  readonly scene: Scene;
  /** There is none while an optional axis is left out. */
  readonly form: AxisForm | undefined;
  readonly optional?: boolean;
  readonly onChange: (form: AxisForm | undefined) => void;
}

/** What one axis of the map varies, and over which values. */
export function AxisFields({ legend, scene, form, optional, onChange }: Props): JSX.Element {
  const offered = offeredFor(scene);
  const unit = form?.custom ? undefined : offered.find(({ path }) => path === form?.path)?.unit;
  const choose = (choice: string): void =>
    onChange(choice === NONE ? undefined : formFor(scene, choice === CUSTOM ? '' : choice, choice === CUSTOM));
  const retype = (typed: AxisForm, path: string): void => {
    const suggested = formFor(scene, path, true);
    onChange(suggested.from ? suggested : { ...typed, path });
  };
  const field = (typed: AxisForm, key: 'from' | 'to' | 'count', label: string): JSX.Element => (
    <label class="parameter">
      {label}
      <input
        inputMode="decimal"
        value={typed[key]}
        onInput={(event) => onChange({ ...typed, [key]: event.currentTarget.value })}
      />
    </label>
  );

  return (
    <fieldset class="axis">
      <legend>{legend}</legend>
      <select
        aria-label={legend}
        value={form?.custom ? CUSTOM : (form?.path ?? NONE)}
        onChange={(event) => choose(event.currentTarget.value)}
      >
        {optional && <option value={NONE}>Nothing</option>}
        {offered.map(({ path, label }) => (
          <option key={path} value={path}>
            {label}
          </option>
        ))}
        <option value={CUSTOM}>Another key…</option>
      </select>
      {form?.custom && (
        <label class="parameter path">
          Path in the scene
          <input
            placeholder="tools.die.radius"
            spellcheck={false}
            value={form.path}
            onInput={(event) => retype(form, event.currentTarget.value)}
          />
        </label>
      )}
      {form && (
        <>
          {field(form, 'from', unit ? `From, ${unit}` : 'From')}
          {field(form, 'to', unit ? `To, ${unit}` : 'To')}
          {field(form, 'count', 'Values')}
          <label class="tick">
            <input
              type="checkbox"
              checked={form.geometric}
              onChange={(event) => onChange({ ...form, geometric: event.currentTarget.checked })}
            />
            Equal ratios, not equal steps
          </label>
        </>
      )}
    </fieldset>
  );
}
