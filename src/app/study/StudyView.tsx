import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { builtInScenes } from '../../scene/library.ts';
import { parseScene } from '../../scene/parse.ts';
import type { Scene } from '../../scene/schema.ts';
import { type Case, defaultSizes, hasFields, parseLength, parseSizes, planStudy } from '../../study/plan.ts';
import { waiting } from '../../study/run.ts';
import { messageOf } from '../../report/format.ts';
import type { Session } from '../session.ts';
import { StudyController } from './controller.ts';
import './study.css';
import { StudyChart } from './StudyChart.tsx';
import { CaseNotices, Conclusions, StudyTable } from './StudyReport.tsx';

const STRIP = parseScene(builtInScenes.get('waisted-strip') ?? '');

/** The cases that the form asks for, or why there are none. */
function plan(scene: Scene, sizes: string, length: string): { cases: Case[]; refusal?: string } {
  try {
    const settings = {
      sizes: parseSizes(sizes),
      length: hasFields(scene) || !length ? undefined : parseLength(length),
    };
    return { cases: planStudy(scene, settings, 'the Length box') };
  } catch (error) {
    return { cases: [], refusal: messageOf(error) };
  }
}

/** One scene at several element sizes, local against micromorphic. The study waits while the view is not `active`. */
export default function StudyView({ session, active }: { session: Session; active: boolean }): JSX.Element {
  const current = session.run.value?.model.scene;
  const [study] = useState(() => new StudyController(session.engine));
  const [source, setSource] = useState(current && hasFields(current) ? 'current' : 'strip');
  const [typedSizes, setSizes] = useState<string>();
  const [length, setLength] = useState('');
  useEffect(() => {
    study.gate.paused.value = !active;
  }, [study, active]);

  const scene = source === 'current' && current ? current : STRIP;
  const sizes = typedSizes ?? defaultSizes(scene).join(', ');
  const { cases, refusal } = useMemo(() => plan(scene, sizes, length.trim()), [scene, sizes, length]);
  const [running, fault] = [study.running.value, session.fault.value];
  // A study's results stay until the next one starts, whatever is typed meanwhile.
  const outcomes = study.outcomes.value.length > 0 ? study.outcomes.value : cases.map(waiting);
  const ready = !running && !refusal && !fault;

  const choose = (chosen: string): void => {
    setSource(chosen);
    setSizes(undefined);
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    if (ready) void study.start(cases, scene === current ? session.assets : {});
  };

  return (
    <main class="study" aria-busy={running}>
      <form class="study-setup" onSubmit={submit}>
        <fieldset disabled={running}>
          <label class="parameter">
            Scene to study
            <select value={source} onChange={(event) => choose(event.currentTarget.value)}>
              <option value="strip">{STRIP.name}</option>
              {current && <option value="current">Current: {current.name ?? session.address.value.scene}</option>}
            </select>
          </label>
          <label class="parameter">
            Element sizes, mm
            <input autocomplete="off" value={sizes} onInput={(event) => setSizes(event.currentTarget.value)} />
          </label>
          {scene.blank.material.damage && !hasFields(scene) && (
            <label class="parameter">
              Length, mm
              <input inputMode="decimal" value={length} onInput={(event) => setLength(event.currentTarget.value)} />
            </label>
          )}
        </fieldset>
        <div class="actions">
          <button class="primary" disabled={!ready}>
            Start
          </button>
          <button type="button" disabled={!running} onClick={() => study.stop()}>
            Stop
          </button>
        </div>
        {(fault ?? refusal) && (
          <p class={fault ? 'notice error' : 'notice warning'} role="alert">
            {fault ? `${fault} Reload the page to start again.` : refusal}
          </p>
        )}
        <p class="description">
          Each size runs twice. With local damage the sheet fails in a band one element wide, so a finer mesh cracks
          sooner. Micromorphic fields give the band a width of its own. Halving the size costs about eight times the
          work.
        </p>
        <p class="description solver">
          Solver: {session.engine.name}. {session.engine.caveat}
        </p>
      </form>

      <section class="study-results" aria-label="Results of the study">
        <h2>{outcomes.at(0)?.scene.name ?? 'Mesh study'}</h2>
        <StudyChart outcomes={outcomes} />
        <StudyTable outcomes={outcomes} />
        {!running && <Conclusions outcomes={outcomes} />}
        <CaseNotices outcomes={outcomes} />
      </section>
    </main>
  );
}
