import type { JSX } from 'preact';
import { colourOf } from '../../study/chart.ts';
import { compare } from '../../study/compare.ts';
import { STUDY_FILES } from '../../study/files.ts';
import { caseName } from '../../study/plan.ts';
import { isFinished, type Outcome } from '../../study/run.ts';
import { cellsOf, HEADINGS } from '../../study/table.ts';
import { verdicts } from '../../study/verdict.ts';
import { save } from '../save.ts';

interface Props {
  readonly outcomes: readonly Outcome[];
}

export function StudyTable({ outcomes }: Props): JSX.Element {
  return (
    <div class="study-table">
      <table>
        <thead>
          <tr>
            {HEADINGS.map((heading, k) => (
              <th key={k} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {compare(outcomes).map((comparison) => {
            const { outcome } = comparison;
            const [model, ...cells] = cellsOf(comparison);
            return (
              <tr key={caseName(outcome)} data-outcome={outcome.status}>
                <th scope="row">
                  <span class={`swatch ${outcome.model}`} style={{ color: colourOf(outcomes, outcome.size) }} />
                  {model}
                </th>
                {cells.map((cell, k) => (
                  <td key={k}>{cell}</td>
                ))}
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}

/** Whether each model has converged, and the files of the command line. */
export function Conclusions({ outcomes }: Props): JSX.Element | null {
  if (!outcomes.some(isFinished)) return null;
  return (
    <>
      <div class="verdicts">
        {verdicts(compare(outcomes)).map(({ model, converged, headline, reason }) => (
          <p key={model} class="notice" data-converged={String(converged)}>
            <strong>{headline}</strong> {reason}
          </p>
        ))}
      </div>
      <div class="downloads">
        {Object.entries(STUDY_FILES).map(([name, format]) => (
          <button key={name} onClick={() => save(name, format(outcomes))}>
            Save {name}
          </button>
        ))}
      </div>
    </>
  );
}

/** Errors, and the warnings folded away: coarse cases are bound to have some. */
export function CaseNotices({ outcomes }: Props): JSX.Element {
  const warnings = outcomes.flatMap((outcome) => outcome.warnings.map((text) => [caseName(outcome), text]));
  return (
    <div>
      {outcomes
        .filter(({ error }) => error)
        .map((outcome) => (
          <p key={caseName(outcome)} class="notice error" role="alert">
            <strong>Failed: {caseName(outcome)}.</strong> {outcome.error}
          </p>
        ))}
      {warnings.length > 0 && (
        <details>
          <summary>Warnings ({warnings.length})</summary>
          {warnings.map(([name, text]) => (
            <p key={name + text} class="notice warning">
              <strong>{name}.</strong> {text}
            </p>
          ))}
        </details>
      )}
    </div>
  );
}
