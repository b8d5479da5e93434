import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { builtInMaterials } from '../../scene/library.ts';
import type { Session } from '../session.ts';
import '../study/study.css';
import { CALIBRATED, Laboratory, OF_SCENE } from './controller.ts';
import { Controls } from './Controls.tsx';
import { Findings } from './Findings.tsx';
import './lab.css';
import type { SectionName } from './reports.ts';
import { SECTIONS } from './sections.ts';

function MaterialChoice({ session, lab }: { session: Session; lab: Laboratory }): JSX.Element {
  const ofScene = session.run.value?.model.scene.blank.material;
  return (
    <label class="parameter wide">
      <span>Material</span>
      <select value={lab.source.value} onChange={({ currentTarget }) => (lab.source.value = currentTarget.value)}>
        {lab.calibrated.value && <option value={CALIBRATED}>Your calibration</option>}
        {ofScene && <option value={OF_SCENE}>The scene's: {ofScene.name ?? 'unnamed'}</option>}
        <optgroup label="Library">
          {[...builtInMaterials.keys()].map((name) => (
            <option key={name}>{name}</option>
          ))}
        </optgroup>
      </select>
    </label>
  );
}

function Picker({ session, words }: { session: Session; words: string }): JSX.Element {
  const picker = useRef<HTMLInputElement>(null);
  const pick = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    void session.drop([...(currentTarget.files ?? [])]);
    currentTarget.value = '';
  };
  return (
    <>
      <button onClick={() => picker.current?.click()}>{words}</button>
      <input ref={picker} type="file" multiple hidden onChange={pick} />
    </>
  );
}

/** One material at one point. The open section computes whenever its inputs change, but only while `active`. */
export default function LabView({ session, active }: { session: Session; active: boolean }): JSX.Element {
  const [lab] = useState(() => new Laboratory(session));
  const [dropped, job] = [session.labFiles.value, lab.job.value];
  useEffect(() => lab.take(dropped), [lab, dropped]);
  useEffect(() => (active ? lab.compute(job) : lab.stop()), [lab, job, active]);

  const { section, form, files = [] } = job;
  const { description, opens, usesMaterial, fields: fieldsOf, more } = SECTIONS[section];
  const names = files.map(({ name }) => name);
  const fields = fieldsOf(form, names);
  const [heading, folded = []] = more?.(form) ?? [];
  return (
    <main class="study lab" aria-busy={!lab.outcome.value.done}>
      <nav aria-label="Sections of the laboratory">
        {(Object.keys(SECTIONS) as SectionName[]).map((name) => (
          <button key={name} aria-current={name === section} onClick={() => (lab.section.value = name)}>
            {SECTIONS[name].label}
          </button>
        ))}
      </nav>
      <div class="study-setup" key={section}>
        <p class="description">{description}</p>
        {usesMaterial(form) && <MaterialChoice session={session} lab={lab} />}
        <Controls lab={lab} fields={fields} />
        {opens && !form.from && <Picker session={session} words={opens} />}
        {heading && (
          <details>
            <summary>{heading}</summary>
            <Controls lab={lab} fields={folded} />
          </details>
        )}
      </div>
      <Findings key={`${section} findings`} session={session} lab={lab} fields={[...fields, ...folded]} />
    </main>
  );
}
