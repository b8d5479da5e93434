import type { CSSProperties, JSX, TargetedKeyboardEvent } from 'preact';
import type { Values } from '../../sweep/grid.ts';
import { INK, labelOf, legendOf, LOOKS, panelsOf, stateOf } from '../../sweep/map.ts';
import { keyFigure, type Result, type Zone, ZONES } from '../../sweep/result.ts';
import type { NumberAxis } from './form.ts';
import { caseName } from './plan.ts';

const MOVES: Partial<Record<string, readonly [down: number, right: number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

export const paint = (zone: Zone): CSSProperties => ({ background: LOOKS[zone].colour, color: INK });

interface Props {
  readonly axes: readonly NumberAxis[];
  readonly resultAt: (values: Values) => Result | undefined;
  /** The share that is done, for the case that is running. */
  readonly progressAt: (values: Values) => number | undefined;
  readonly selected: Values | undefined;
  readonly onSelect: (values: Values) => void;
  readonly onOpen: (values: Values) => void;
}

/** The cases as a grid with one tab stop: the arrow keys choose a case, and Enter opens it. */
export function WindowMap({ axes, resultAt, progressAt, selected, onSelect, onOpen }: Props): JSX.Element {
  const [{ columns, lines }] = panelsOf(axes);
  const isSelected = (values: Values): boolean => values.join() === selected?.join();
  const tabStop = lines.flatMap(({ cells }) => cells).find(isSelected) ?? lines[0].cells[0];

  const press = (event: TargetedKeyboardEvent<HTMLElement>, line: number, column: number): void => {
    if (event.key === 'Enter') onOpen(lines[line].cells[column]);
    const move = MOVES[event.key];
    if (!move) return;
    event.preventDefault();
    event.currentTarget
      .closest('table')
      ?.querySelector<HTMLElement>(`[data-place="${line + move[0]} ${column + move[1]}"]`)
      ?.focus();
  };

  const cell = (values: Values, line: number, column: number): JSX.Element => {
    const progress = progressAt(values);
    const result = progress === undefined ? resultAt(values) : undefined;
    const state = result ? stateOf(result) : progress === undefined ? 'not run' : 'running';
    return (
      <td
        key={column}
        role="gridcell"
        aria-label={`${caseName(axes, values)}: ${state}`}
        aria-selected={isSelected(values)}
        tabIndex={values === tabStop ? 0 : -1}
        data-place={`${line} ${column}`}
        data-state={state}
        style={result && paint(result.outcome)}
        onFocus={() => onSelect(values)}
        onDblClick={() => onOpen(values)}
        onKeyDown={(event) => press(event, line, column)}
      >
        {result && <strong>{LOOKS[result.outcome].letters}</strong>}
        {result && keyFigure(result)}
        {progress !== undefined && `${Math.floor(100 * progress)} %`}
      </td>
    );
  };

  return (
    <figure class="window-map">
      <ul class="zones">
        {ZONES.map((zone) => (
          <li key={zone}>
            <b style={paint(zone)}>{LOOKS[zone].letters}</b> {legendOf(zone)}
          </li>
        ))}
      </ul>
      {axes.length > 1 && <p class="upwards">{labelOf(axes[1])}</p>}
      <div class="cells">
        <table role="grid" aria-label="Process window">
          <tbody>
            {lines.map(({ label, cells }, line) => (
              <tr key={line}>
                {label && <th scope="row">{label}</th>}
                {cells.map((values, column) => cell(values, line, column))}
              </tr>
            ))}
          </tbody>
          <tfoot>
            <tr>
              {axes.length > 1 && <th />}
              {columns.map((label) => (
                <th key={label} scope="col">
                  {label}
                </th>
              ))}
            </tr>
          </tfoot>
        </table>
      </div>
      <p class="across">{labelOf(axes[0])}</p>
    </figure>
  );
}
