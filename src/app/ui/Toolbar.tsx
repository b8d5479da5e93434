import type { Signal } from '@preact/signals';
import type { JSX } from 'preact';
import { fieldsOf, hasMicromorphic } from '../../report/fields.ts';
import { quantitiesOf, type Depth } from '../inspect/quantities.ts';
import type { Workbench } from '../inspect/workbench.ts';

const DEPTHS: Record<Depth, string> = {
  all: 'Whole thickness',
  top: 'Top surface',
  middle: 'Middle surface',
  bottom: 'Bottom surface',
};

function Toggle({ label, setting }: { label: string; setting: Signal<boolean> }): JSX.Element {
  return (
    <label>
      <input type="checkbox" checked={setting.value} onChange={() => (setting.value = !setting.value)} />
      {label}
    </label>
  );
}

/** Swaps a field for its micromorphic counterpart. It is fixed where the field has only one form. */
function FormToggle({ bench }: { bench: Workbench }): JSX.Element | null {
  const scene = bench.run.value?.model.scene;
  if (!scene || !fieldsOf(scene).some((field) => hasMicromorphic(scene, field))) return null;
  const { field, micromorphic } = bench.colouring.value;
  return (
    <label>
      <input
        type="checkbox"
        checked={micromorphic}
        disabled={field.offset === undefined || !hasMicromorphic(scene, field)}
        onChange={() => (bench.micromorphic.value = !micromorphic)}
      />
      Micromorphic
    </label>
  );
}

/** The choice of what the part shows. */
export function Toolbar({ bench, onHome }: { bench: Workbench; onHome: () => void }): JSX.Element {
  const run = bench.run.value;
  return (
    <div class="toolbar">
      <div class="segments" role="radiogroup" aria-label="Colour by">
        {quantitiesOf(run?.model).map((field) => (
          <label key={field.label}>
            <input
              type="radio"
              name="field"
              checked={bench.colouring.value.field === field}
              disabled={!bench.offers(field)}
              onChange={() => (bench.field.value = field)}
            />
            {field.label}
          </label>
        ))}
      </div>
      <div class="options">
        <select
          aria-label="Surface"
          value={bench.depth.value}
          disabled={!run?.bySurface}
          onChange={(event) => (bench.wantedDepth.value = event.currentTarget.value as Depth)}
        >
          {Object.entries(DEPTHS).map(([depth, label]) => (
            <option key={depth} value={depth}>
              {label}
            </option>
          ))}
        </select>
        <FormToggle bench={bench} />
        <Toggle label="Tools" setting={bench.tools} />
        <Toggle label="Mesh" setting={bench.meshLines} />
        <button onClick={onHome}>Home view</button>
      </div>
    </div>
  );
}
