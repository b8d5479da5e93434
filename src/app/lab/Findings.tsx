import type { JSX } from 'preact';
import { save } from '../save.ts';
import type { Session } from '../session.ts';
import { Facts } from '../ui/Facts.tsx';
import type { Laboratory } from './controller.ts';
import { Controls } from './Controls.tsx';
import { inPageWords, type Field } from './form.ts';
import { PlotPanel } from './PlotPanel.tsx';

const MATERIAL_FILE = 'calibrated.json';

interface Props {
  readonly session: Session;
  readonly lab: Laboratory;
  /** All of the section's. */
  readonly fields: readonly Field[];
}

/** The open section's report. A message comes with the controls that it names. */
export function Findings({ session, lab, fields }: Props): JSX.Element {
  const { section, form } = lab.job.value;
  const { done, report, error } = lab.outcome.value;
  const notice = (tone: 'error' | 'warning', message: string): JSX.Element => {
    const { text, named } = inPageWords(message, fields);
    return (
      <div key={message} class={`notice ${tone}`} role={tone === 'error' ? 'alert' : undefined}>
        {text}
        {named.length > 0 && <Controls lab={lab} fields={named} />}
      </div>
    );
  };
  const { made, facts = [], lists = [] } = report ?? {};
  return (
    <section class="study-results" aria-label="Results of the laboratory">
      <div class="headline">
        <h2>{report?.title}</h2>
        <span role="status">{done ? '' : 'Computing…'}</span>
        {made && (
          <div class="actions">
            <button disabled={!done} onClick={() => save(MATERIAL_FILE, made.text)}>
              Save the material
            </button>
            <button
              class="primary"
              disabled={!done || session.fault.value !== undefined}
              onClick={() => void session.drawCup(new File([made.text], MATERIAL_FILE))}
            >
              Draw a cup with this material
            </button>
          </div>
        )}
      </div>
      {error && notice('error', error)}
      {report?.warnings?.map((warning) => notice('warning', warning))}
      {done && !report && !error && section === 'calibrate' && (
        <p class="invitation">
          {form.from
            ? "Type Rp0.2, Rm, Ag and Young's modulus."
            : 'Drop the CSV files of your tests anywhere on the page, as the machine or the spreadsheet saved them.'}
        </p>
      )}
      <div class="plots">
        {report?.plots.map((plot) => (
          <PlotPanel key={plot.title} plot={plot} />
        ))}
      </div>
      <div class="remarks">
        {facts.length > 0 && <Facts facts={facts} />}
        {lists
          .filter(([, sentences]) => sentences.length > 0)
          .map(([heading, sentences], index) => (
            <div key={index}>
              <h3>{heading}</h3>
              {sentences.map((sentence) => (
                <p key={sentence} class="description">
                  {inPageWords(sentence, fields).text}
                </p>
              ))}
            </div>
          ))}
      </div>
    </section>
  );
}
