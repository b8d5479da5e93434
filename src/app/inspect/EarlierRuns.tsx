import type { JSX } from 'preact';
import type { Run } from '../run/run.ts';
import { differences, type EarlierRun } from './earlier.ts';
import type { Workbench } from './workbench.ts';

const MOST_DIFFERENCES = 3;

function describe({ scene }: EarlierRun, { model }: Run): string {
  if (scene.name !== model.scene.name) return scene.name ?? 'Another scene';
  const all = differences(scene, model.scene);
  const more = all.length > MOST_DIFFERENCES ? ` and ${all.length - MOST_DIFFERENCES} more` : '';
  return all.length === 0 ? 'The same values' : all.slice(0, MOST_DIFFERENCES).join(', ') + more;
}

/** The runs that can be overlaid on the plots, each with the values in which it differs from this one. */
export function EarlierRuns({ bench: { earlier }, run }: { bench: Workbench; run: Run }): JSX.Element | null {
  if (earlier.value.length === 0) return null;
  const toggle = (which: EarlierRun): void => {
    earlier.value = earlier.value.map((each) => (each === which ? { ...each, overlaid: !each.overlaid } : each));
  };
  return (
    <section class="earlier" aria-label="Earlier runs">
      <div class="heading">
        <h2>Earlier runs</h2>
        <button onClick={() => (earlier.value = [])}>Forget</button>
      </div>
      {earlier.value.map((each) => (
        <label key={each.number}>
          <input
            type="checkbox"
            checked={each.overlaid}
            style={{ accentColor: each.colour }}
            onChange={() => toggle(each)}
          />
          <span>
            Run {each.number}: {each.summary.verdict.outcome}
            <small>{describe(each, run)}</small>
          </span>
        </label>
      ))}
    </section>
  );
}
