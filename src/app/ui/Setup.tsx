import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { Model } from '../../model/model.ts';
import { builtInMaterials } from '../../scene/library.ts';
import { EDITOR_VIEW, GALLERY_VIEW } from '../address.ts';
import { catalogueOf } from '../catalogue.ts';
import { chosenSet } from '../files/draw.ts';
import { formatCount, formatForce } from '../../report/format.ts';
import {
  forceCurvesOf,
  MATERIAL,
  parametersOf,
  withAction,
  withMaterial,
  withOverride,
  type Parameter,
} from '../parameters.ts';
import type { Session } from '../session.ts';
import { ActionChoice } from './Action.tsx';
import { Facts, type Fact } from './Facts.tsx';
import { Files } from './Files.tsx';
import { Remedies } from './Remedies.tsx';
import { Share } from './Share.tsx';
import { StoredWork } from './StoredWork.tsx';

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
  const sources = session.sources.value;
  const groups = useMemo(() => catalogueOf(sources), [sources]);
  const { scene: name, set } = session.address.value;
  const model = session.run.value?.model;
  const choices = session.choices.value;
  const own = Object.values(choices).some(Boolean) ? { blank: Boolean(choices.blank) } : undefined;
  const parameters = model ? parametersOf(model.scene, own) : [];
  const refusal = session.refusal.value;
  // With the user's punch and die, the first draw's action is among their files.
  const draws = (model?.scene.stages ?? []).flatMap((stage, index) => (stage.type === 'draw' ? { stage, index } : []));
  const actions = draws.slice(chosenSet(session.slots.value, choices) ? 1 : 0);

  useLayoutEffect(() => setDrafts({}), [model]);

  const open = (overrides: readonly string[]): void => void session.open({ scene: name, set: overrides });
  const commit = (changed: Parameter, text: string): void => {
    const typed = { ...drafts, [changed.path]: text };
    const overrides = parameters.reduce((all, parameter) => {
      const draft = typed[parameter.path];
      return draft === undefined ? all : withOverride(all, parameter, draft);
    }, set);
    open(overrides);
  };

  const refused = refusal && (
    <p id="refusal" class="notice error" role="alert">
      {refusal}
      {model && <strong>{'\n'}The run on show is the one from before.</strong>}
      <Remedies session={session} message={refusal} />
      {session.written.value && session.written.value.address !== session.address.value && (
        <button onClick={() => session.show(EDITOR_VIEW)}>Open it in the editor</button>
      )}
    </p>
  );

  return (
    <aside class="setup">
      <div>
        <fieldset disabled={session.fault.value !== undefined}>
          <div class="with-button">
            <h2>
              <label for="scene">Scene</label>
            </h2>
            <StoredWork session={session} />
          </div>
          <select id="scene" value={name} onChange={(event) => void session.select(event.currentTarget.value)}>
            {!model && <option value="">Choose a scene</option>}
            {groups.map(({ label, scenes }) => (
              <optgroup key={label} label={label}>
                {scenes.map((scene) => (
                  <option key={scene.name} value={scene.name}>
                    {session.shelf.value.has(scene.name) && scene.title !== scene.name
                      ? `${scene.name}: ${scene.title}`
                      : scene.title}
                  </option>
                ))}
              </optgroup>
            ))}
          </select>
          <div class="buttons">
            <button onClick={() => session.show(GALLERY_VIEW)}>Browse gallery</button>
            <button onClick={() => session.show(EDITOR_VIEW)}>Edit scene</button>
          </div>
        </fieldset>
        <Share shared={session.shared.value} />
        {!own && model?.scene.description && <p class="description">{model.scene.description}</p>}
      </div>

      {Object.keys(drafts).length === 0 && refused}
      <Files session={session} />

      <fieldset disabled={session.fault.value !== undefined}>
        {parameters.length > 0 && <h2>Process</h2>}
        {actions.map(({ stage, index }) => (
          <ActionChoice
            key={index}
            label={draws.length > 1 ? `Action, stage ${index + 1}` : undefined}
            action={stage.action}
            hasHolder={stage.holderForce !== undefined}
            onChoose={(action) => action && open(withAction(set, index, action))}
          />
        ))}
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
        {model && (
          <Facts
            facts={forceCurvesOf(model.scene).map(({ label, least, most }) => [
              label,
              `${formatForce(least)} to ${formatForce(most)}`,
            ])}
          />
        )}
        {Object.keys(drafts).length > 0 && refused}
        {set.length > 0 && (
          <div class="overrides">
            <ul aria-label="Changes to the scene">
              {set.map((override) => (
                <li key={override}>{override}</li>
              ))}
            </ul>
            <button onClick={() => open([])}>Restore the scene's values</button>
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
              onChange={(event) => open(withElement(set, event.currentTarget.value))}
            >
              <option value="shell">Shell</option>
              <option value="solid">Solid</option>
            </select>
          </label>
          {own && (
            <label class="parameter">
              <span>Material</span>
              <select
                style={{ gridColumn: 'span 2' }}
                value={set.findLast((override) => override.startsWith(MATERIAL))?.slice(MATERIAL.length) ?? ''}
                onChange={(event) => open(withMaterial(set, event.currentTarget.value))}
              >
                <option value="">The scene's</option>
                {[...builtInMaterials.keys(), ...session.materials.value].map((material) => (
                  <option key={material}>{material}</option>
                ))}
              </select>
            </label>
          )}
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
