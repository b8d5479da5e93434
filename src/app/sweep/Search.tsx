import type { JSX } from 'preact';
import { valueAt } from '../../scene/faults.ts';
import type { Scene } from '../../scene/schema.ts';
import type { Values } from '../../sweep/grid.ts';
import { describeLimits, limitsOf, type Range, rangeOf } from '../../sweep/limit.ts';
import { LOOKS } from '../../sweep/map.ts';
import type { WindowController } from './controller.ts';
import { attempt, withUnit } from './form.ts';
import { caseName, type MapPlan } from './plan.ts';
import { paint } from './WindowMap.tsx';

/** A search along the first axis of a map, with the second held at one level. */
export interface Search {
  readonly plan: MapPlan;
  readonly range?: Range;
  /** Why there is no range. */
  readonly flaw?: string;
  /** The scene's own value of the second axis, and the map's. */
  readonly levels: Values;
  readonly level: Values;
  readonly caseAt: (value: number) => string[];
}

export function searchOf(study: WindowController, plan: MapPlan, scene: Scene): Search {
  const { values, scale } = plan.axes[0];
  const [range, flaw] = attempt(() => rangeOf(Number(values[0]), Number(values.at(-1)), study.tolerance.value, scale));
  const levels = plan.axes.slice(1).flatMap(({ path, values }) => {
    const own = valueAt(scene, path.split('.'));
    return [...new Set([...(typeof own === 'number' ? [String(own)] : []), ...values])];
  });
  const level = levels.includes(study.level.value) ? [study.level.value] : levels.slice(0, 1);
  return { plan, range, flaw, levels, level, caseAt: (value) => plan.overrides([String(value), ...level]) };
}

interface Props {
  readonly study: WindowController;
  readonly search: Search;
}

export function SearchForm({ study, search, onFind }: Props & { onFind?: (range: Range) => void }): JSX.Element {
  const { plan, range, flaw, levels, level } = search;
  const submit = (event: Event): void => {
    event.preventDefault();
    if (range) onFind?.(range);
  };
  return (
    <form class="search" onSubmit={submit}>
      <fieldset class="axis" disabled={study.running.value !== undefined}>
        <legend>Limits of {plan.axes[0].name}</legend>
        <label class="parameter">
          Tolerance
          <input
            value={study.tolerance.value}
            onInput={(event) => (study.tolerance.value = event.currentTarget.value)}
          />
        </label>
        {plan.axes.slice(1).map((axis) => (
          <label key={axis.path} class="parameter level">
            At {axis.name}
            <select value={level[0]} onChange={(event) => (study.level.value = event.currentTarget.value)}>
              {levels
                .toSorted((a, b) => Number(a) - Number(b))
                .map((value) => (
                  <option key={value} value={value}>
                    {withUnit(axis, Number(value))}
                  </option>
                ))}
            </select>
          </label>
        ))}
      </fieldset>
      <button disabled={!range || !onFind}>Find limits</button>
      {flaw && (
        <p class="notice warning" role="alert">
          {flaw}
        </p>
      )}
    </form>
  );
}

/** The trials in rising order, and once the search is over what they show. */
export function SearchReport({
  study,
  search,
  onSelect,
}: Props & { onSelect: (values: Values) => void }): JSX.Element | null {
  const { plan, range, level, caseAt } = search;
  if (!range) return null;
  const [across, ...held] = plan.axes;
  const show = (value: number): string => withUnit(across, value);
  const { trials, next } = study.replay(range, caseAt);
  const pending = (value: number): string =>
    study.running.value === 'search'
      ? `Trying ${show(value)}.`
      : 'The search is not over. Find limits goes on with it.';
  return (
    <section class="limits" aria-label="Limits">
      <h2>
        Limits of {across.name}
        {held.length > 0 && `, at ${caseName(held, level)}`}
      </h2>
      <div class="trials">
        {trials
          .toSorted((a, b) => a.value - b.value)
          .map(({ value, result: { outcome } }) => (
            <button
              key={value}
              style={paint(outcome)}
              aria-label={`${show(value)}: ${LOOKS[outcome].name}`}
              onClick={() => onSelect([String(value), ...level])}
            >
              <strong>{LOOKS[outcome].letters}</strong> {show(value)}
            </button>
          ))}
      </div>
      <p role="status">{next === undefined ? describeLimits(trials, show).join(' ') : pending(next)}</p>
      {next === undefined ? (
        limitsOf(trials, show).notes.map((note) => (
          <p key={note} class="notice warning">
            {note}
          </p>
        ))
      ) : (
        <progress aria-label="This trial" value={study.progressOf(caseAt(next)) ?? 0} />
      )}
    </section>
  );
}
