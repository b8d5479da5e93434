import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import type { Values } from '../../sweep/grid.ts';
import type { Range } from '../../sweep/limit.ts';
import type { Result } from '../../sweep/result.ts';
import { save } from '../save.ts';
import type { Session } from '../session.ts';
import { AxisFields } from './AxisFields.tsx';
import { CaseReport } from './CaseReport.tsx';
import { WindowController } from './controller.ts';
import { attempt, type AxisForm } from './form.ts';
import { caseName, MapPlan } from './plan.ts';
import { SearchForm, searchOf, SearchReport } from './Search.tsx';
import { isIntact, type Subject, subjectOf } from './subject.ts';
import './window.css';
import { WindowMap } from './WindowMap.tsx';

/** With fewer elements than this, a quick look would leave too few to judge by. */
const COARSE_ALREADY = 1000;

/** It outlives a session, so the results survive the restart after a lost device. */
const study = new WindowController();

/** Which values of the open scene form. Its runs wait while the view is not `active`. */
export default function WindowView({ session, active }: { session: Session; active: boolean }): JSX.Element {
  const [open, subject] = [subjectOf(session), study.subject.value];
  const outdated = open && study.isOutdated(session, open) ? open : undefined;
  // A map follows the open scene only until it has something to lose.
  const follows = study.results.value.size === 0 && !study.running.value;
  useLayoutEffect(() => {
    if (outdated && follows) study.take(outdated);
  });
  useEffect(() => {
    study.gate.paused.value = !active;
  }, [active]);

  if (subject) return <Window session={session} subject={subject} newer={follows ? undefined : outdated} />;
  return (
    <p class="notice note">{session.refusal.value ?? 'Open a scene, and its process window can be mapped here.'}</p>
  );
}

function Window({ session, subject, newer }: { session: Session; subject: Subject; newer?: Subject }): JSX.Element {
  const [chosen, choose] = useState<{ forms: readonly AxisForm[]; values: Values }>();
  const [searched, setSearched] = useState<readonly AxisForm[]>();
  const [forms, running, fault] = [study.forms.value, study.running.value, session.fault.value];
  const isSlow = session.engine.caveat !== undefined && (session.run.value?.model.quadCount ?? 0) >= COARSE_ALREADY;
  const quick = study.quick.value ?? isSlow;
  const [plan, flaw] = attempt(() => new MapPlan(subject.scene, forms, quick));
  const search = plan && searchOf(study, plan, subject.scene);
  const overrides = (values: Values): string[] => plan?.overrides(values) ?? [];
  const resultAt = (values: Values): Result | undefined => study.resultOf(overrides(values));
  const rows = plan?.rows(resultAt) ?? [];
  const left = plan?.cases.map(overrides).filter((each) => !study.isFinished(each)) ?? [];
  const selected = chosen?.forms === forms ? chosen.values : undefined;
  const select = (values: Values): void => choose({ forms, values });
  const simulate = (values: Values): void => void study.simulate(session, overrides(values));

  const setForm = (k: number, form: AxisForm | undefined): void => {
    study.forms.value = form ? forms.toSpliced(k, 1, form) : forms.slice(0, k);
    study.refusal.value = undefined;
  };
  const start = (event: Event): void => {
    event.preventDefault();
    void study.map(session, plan?.cases.map(overrides) ?? []);
  };
  const find = (range: Range): void => {
    setSearched(forms);
    if (search) void study.search(session, range, search.caseAt);
  };
  const [idle, problem] = [!running && !fault, flaw ?? study.refusal.value];

  return (
    <main class="window" aria-busy={running !== undefined}>
      <div class="window-setup">
        <form onSubmit={start}>
          <fieldset disabled={running !== undefined}>
            <AxisFields legend="Across" scene={subject.scene} form={forms[0]} onChange={(form) => setForm(0, form)} />
            <AxisFields
              legend="Upwards"
              optional
              scene={subject.scene}
              form={forms.at(1)}
              onChange={(form) => setForm(1, form)}
            />
            <label class="tick">
              <input
                type="checkbox"
                checked={quick}
                onChange={(event) => (study.quick.value = event.currentTarget.checked)}
              />
              <span>
                Quick look
                <small>Coarser elements and fewer steps. It shows the zones, but their borders move.</small>
              </span>
            </label>
          </fieldset>
          <div class="actions">
            <button class="primary" disabled={!idle || left.length === 0}>
              {rows.length > 0 && left.length > 0 ? 'Continue' : 'Start'}
            </button>
            <button type="button" disabled={!running} onClick={() => study.stop()}>
              Stop
            </button>
          </div>
          {problem && (
            <p class="notice warning" role="alert">
              {problem}
            </p>
          )}
        </form>
        {search && <SearchForm study={study} search={search} onFind={idle ? find : undefined} />}
        <p class="description">Solver: {session.engine.name}.</p>
      </div>

      <section class="window-results" aria-label="The map">
        {newer && (
          <p class="notice note">
            The open scene has changed since this map was begun.{' '}
            <button disabled={running !== undefined} onClick={() => study.take(newer)}>
              Discard it and map the open scene
            </button>
          </p>
        )}
        {plan && (
          <>
            <h2>{plan.title}</h2>
            <WindowMap
              axes={plan.axes}
              resultAt={resultAt}
              progressAt={(values) => study.progressOf(overrides(values))}
              selected={selected}
              onSelect={select}
              onOpen={simulate}
            />
            <div class="actions">
              <button disabled={rows.length === 0} onClick={() => save('sweep.csv', plan.csv(rows))}>
                Save sweep.csv
              </button>
              <button disabled={rows.length === 0} onClick={() => save('window.svg', plan.svg(rows))}>
                Save window.svg
              </button>
            </div>
          </>
        )}
        {search && searched === forms && <SearchReport study={study} search={search} onSelect={select} />}
      </section>

      <section class="window-case" aria-label="The chosen case" aria-live="polite">
        {plan && selected ? (
          <CaseReport
            name={caseName(plan.axes, selected)}
            result={resultAt(selected)}
            onOpen={isIntact(session, subject) ? () => simulate(selected) : undefined}
          />
        ) : (
          <p class="description">
            Each cell is one run of the scene. Choose one, with the pointer or the arrow keys, to read its verdict.
            Enter opens it in the simulation.
          </p>
        )}
      </section>
    </main>
  );
}
