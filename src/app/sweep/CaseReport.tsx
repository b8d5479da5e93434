import type { JSX } from 'preact';
import { formatForce, formatPercent } from '../../report/format.ts';
import type { Result } from '../../sweep/result.ts';
import { type Fact, Facts } from '../ui/Facts.tsx';

function factsOf({ peakForce, minThickness, thinning, wrinkleHeight, maxDamage }: Result): Fact[] {
  const fact = (label: string, value: number | undefined, format: (value: number) => string): Fact[] =>
    value === undefined ? [] : [[label, format(value)]];
  return [
    ...fact('Peak force', peakForce, formatForce),
    ...fact('Least thickness', minThickness, (mm) => `${mm.toFixed(3)} mm`),
    ...fact('Thinning', thinning, formatPercent),
    ...fact('Wrinkle height', wrinkleHeight, (mm) => `${mm.toFixed(2)} mm`),
    ...fact('Largest damage', maxDamage, (damage) => damage.toFixed(3)),
  ];
}

/** The chosen case's verdict. */
export function CaseReport(props: { name: string; result: Result | undefined; onOpen?: () => void }): JSX.Element {
  const { name, result, onOpen } = props;
  return (
    <>
      <h2>{name}</h2>
      {!result && <p class="description">This case has no result yet.</p>}
      {result?.verdict && <p>{result.verdict}</p>}
      {result?.error && <p class="notice error">{result.error}</p>}
      {result && <Facts facts={factsOf(result)} />}
      {onOpen ? (
        <button onClick={onOpen}>Open in the simulation</button>
      ) : (
        <p class="description">
          The scene or one of its files has been replaced, so this case can no longer be opened.
        </p>
      )}
      {result?.doubts.map((doubt) => (
        <p key={doubt} class="notice warning">
          {doubt}
        </p>
      ))}
      {result && result.warnings.length > 0 && (
        <details>
          <summary>Warnings ({result.warnings.length})</summary>
          {result.warnings.map((warning) => (
            <p key={warning} class="notice warning">
              {warning}
            </p>
          ))}
        </details>
      )}
    </>
  );
}
