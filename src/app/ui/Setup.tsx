import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Model } from '../../model/model.ts';
import { parseScene } from '../../scene/parse.ts';
import type { Sources } from '../address.ts';
import { formatCount } from '../format.ts';
import { parametersOf, withOverride, type Parameter } from '../parameters.ts';
import type { Session } from '../session.ts';
import { Facts, type Fact } from './Facts.tsx';

function titlesOf(sources: Sources): [name: string, title: string][] {
  return [...sources].map(([name, source]) => {
    try {
      return [name, (source instanceof Error ? undefined : parseScene(source).name) ?? name];
    } catch {
      // Opening the scene reports what is wrong with it.
      return [name, name];
    }
  });
}

function modelFacts({ scene: { blank }, elementCount, steps }: Model): Fact[] {
  return [
    ['Material', blank.material.name ?? 'unnamed'],
    ['Sheet', `${blank.thickness} mm`],
    [blank.mesh.element === 'solid' ? 'Layers' : 'Thickness points', String(blank.mesh.layers)],
    ['Elements', formatCount(elementCount), blank.symmetry === 'none' ? undefined : `${blank.symmetry} model`],
    ['Steps', formatCount(steps)],
  ];
}

/** `set` with another kind of element. `layers` means something else for each, so it goes back to its default. */
function withElement(set: readonly string[], element: string): string[] {
  const others = set.filter((override) => !/^blank\.mesh\.(element|layers)=/.test(override));
  return [...others, `blank.mesh.element="${element}"`, 'blank.mesh.layers=null'];
}

/** Text typed into the controls, by path, that the scene has not accepted yet. */
type Drafts = Readonly<Record<string, string | undefined>>;

/** The choice of scene, the values that can be changed, and what is solved where. */
export function Setup({ session }: { session: Session }): JSX.Element {
  const [drafts, setDrafts] = useState<Drafts>({});
  const titles = useMemo(() => titlesOf(session.sources), [session]);
  const { scene: name, set } = session.address.value;
  const model = session.run.value?.model;
  const parameters = model ? parametersOf(model.scene) : [];
  const refusal = session.refusal.value;

  const open = (scene: string, overrides: readonly string[]): void => {
    if (session.open({ scene, set: overrides })) setDrafts({});
  };
  const commit = (changed: Parameter, text: string): void => {
    const typed = { ...drafts, [changed.path]: text };
    const overrides = parameters.reduce((all, parameter) => {
      const draft = typed[parameter.path];
      return draft === undefined ? all : withOverride(all, parameter, draft);
    }, set);
    open(name, overrides);
  };

  return (
    <aside class="setup">
      <fieldset disabled={session.fault.value !== undefined}>
        <h2>
          <label for="scene">Scene</label>
        </h2>
        <select id="scene" value={name} onChange={(event) => open(event.currentTarget.value, [])}>
          {!model && <option value="">Choose a scene</option>}
          {titles.map(([key, title]) => (
            <option key={key} value={key}>
              {title}
            </option>
          ))}
        </select>
        {model?.scene.description && <p class="description">{model.scene.description}</p>}
      </fieldset>

      <fieldset disabled={session.fault.value !== undefined}>
        {parameters.length > 0 && <h2>Process</h2>}
        {parameters.map((parameter) => (
          <label class="parameter" key={parameter.path}>
            <span>{parameter.label}</span>
            <input
              inputMode="decimal"
              autocomplete="off"
              value={drafts[parameter.path] ?? String(parameter.value)}
              aria-invalid={refusal !== undefined && parameter.path in drafts}
              aria-describedby={refusal && 'refusal'}
              onInput={(event) => setDrafts({ ...drafts, [parameter.path]: event.currentTarget.value })}
              onChange={(event) => commit(parameter, event.currentTarget.value)}
            />
            <span class="unit">{parameter.unit}</span>
          </label>
        ))}
        {refusal && (
          <p id="refusal" class="notice error" role="alert">
            {refusal}
          </p>
        )}
        {set.length > 0 && (
          <div class="overrides">
            <ul aria-label="Changes to the scene">
              {set.map((override) => (
                <li key={override}>{override}</li>
              ))}
            </ul>
            <button onClick={() => open(name, [])}>Restore the scene's values</button>
          </div>
        )}
      </fieldset>

      {model && (
        <fieldset disabled={session.fault.value !== undefined}>
          <h2>Model</h2>
          <label class="parameter">
            <span>Element type</span>
            <select
              style={{ gridColumn: 'span 2' }}
              value={model.scene.blank.mesh.element}
              onChange={(event) => open(name, withElement(set, event.currentTarget.value))}
            >
              <option value="shell">Shell</option>
              <option value="solid">Solid</option>
            </select>
          </label>
          <Facts facts={modelFacts(model)} />
        </fieldset>
      )}

      <section class="engine" aria-label="Solver">
        <h2>Solver</h2>
        <p>{session.engine.name}</p>
        {session.engine.caveat && <p class="description">{session.engine.caveat}</p>}
      </section>
    </aside>
  );
}
