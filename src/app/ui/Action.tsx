import type { JSX } from 'preact';
import type { DrawStage } from '../../scene/schema.ts';

type Action = DrawStage['action'];

const LABELS: Readonly<Record<Action, readonly [held: string, crash: string]>> = {
  single: ['Single action', 'Crash form, by die'],
  double: ['Double action', 'Crash form, by punch'],
};

interface Props {
  readonly label?: string;
  /** Undefined while the tools make the strokes of a scene that has no draw. */
  readonly action?: Action;
  readonly hasHolder: boolean;
  /** The title of that scene, if it is on offer. */
  readonly scene?: string;
  readonly onChoose: (action: Action | undefined) => void;
}

/** The choice of a draw's action. */
export function ActionChoice({ label = 'Action', action, hasHolder, scene, onChoose }: Props): JSX.Element {
  return (
    <label class="slot">
      <span>{label}</span>
      <select
        aria-label={label}
        title="In a single action the die moves, and in a double action the holder and the punch"
        value={action ?? ''}
        onChange={({ currentTarget }) => onChoose((currentTarget.value as Action | '') || undefined)}
      >
        {Object.entries(LABELS).map(([value, [held, crash]]) => (
          <option key={value} value={value}>
            {hasHolder ? held : crash}
          </option>
        ))}
        {scene !== undefined && <option value="">As in “{scene}”</option>}
      </select>
    </label>
  );
}
