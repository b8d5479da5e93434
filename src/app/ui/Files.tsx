import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { TURNS, type Choice } from '../files/choice.ts';
import { chosenSet, DRAW_SCENE, withAllTools } from '../files/draw.ts';
import { namesOf, type Shelf } from '../files/shelf.ts';
import { withSource, type Slot } from '../files/slots.ts';
import { capitalise } from '../../report/format.ts';
import { titleOf } from '../catalogue.ts';
import type { Session } from '../session.ts';
import { ActionChoice } from './Action.tsx';
import './files.css';
import { Remedies } from './Remedies.tsx';

const OWN_LABELS = { outline: "The scene's outline", file: "The scene's file", nothing: 'None' };

interface Option {
  readonly label: string;
  readonly source: Choice | null | undefined;
}

/** What can fill a slot: the scene's own, nothing, or a dropped file, whole or by the part. */
function optionsFor({ role, own: given }: Slot, shelf: Shelf, fitted: boolean): Option[] {
  // The panel's own binder cannot suit other tools.
  const own = fitted && role === 'holder' ? 'nothing' : given;
  const dropped = [...shelf].flatMap(([file, { content }]): Option[] => {
    if (content.kind === 'drawing' && role === 'blank') return [{ label: file, source: { file } }];
    if (content.kind !== 'mesh') return [];
    const parts = content.mesh.parts.length > 1 ? content.mesh.parts : [];
    return [
      { label: parts.length > 0 ? `${file}, all parts` : file, source: { file } },
      ...parts.map(({ name }) => ({ label: `${name} in ${file}`, source: { file, part: name } })),
    ];
  });
  const optional = own !== 'nothing' && (role === 'holder' || role === 'pad');
  return [
    { label: fitted && role === 'blank' ? 'Fitted to the tools' : OWN_LABELS[own], source: undefined },
    ...(optional ? [{ label: 'None', source: null }] : []),
    ...dropped,
  ];
}

interface PlacementProps {
  readonly name: string;
  readonly choice: Choice;
  readonly turns: boolean;
  readonly centres: boolean;
  readonly change: (changed: Partial<Choice>) => void;
}

function Placement({ name, choice, turns, centres, change }: PlacementProps): JSX.Element {
  return (
    <div class="placement">
      <label>
        Scale
        <input
          key={choice.scale}
          aria-label={`${capitalise(name)} scale`}
          inputMode="decimal"
          autocomplete="off"
          defaultValue={choice.scale ?? 1}
          onChange={({ currentTarget: { value } }) => change({ scale: Number(value) || value })}
        />
      </label>
      {turns && (
        <select
          aria-label={`${capitalise(name)} orientation`}
          value={choice.turn ?? 'As drawn'}
          onChange={({ currentTarget }) => change({ turn: currentTarget.value as Choice['turn'] })}
        >
          {Object.keys(TURNS).map((turn) => (
            <option key={turn}>{turn}</option>
          ))}
        </select>
      )}
      {centres && (
        <label>
          <input
            type="checkbox"
            aria-label={`Centre the ${name}`}
            checked={choice.centred ?? false}
            onChange={() => change({ centred: !choice.centred })}
          />
          Centre
        </label>
      )}
    </div>
  );
}

/** With `fitted`, the tools are a closed set, which is scaled and turned as one. */
function SlotControls({ session, slot, fitted }: { session: Session; slot: Slot; fitted: boolean }): JSX.Element {
  const choices = session.choices.value;
  const choice = choices[slot.key];
  const options = optionsFor(slot, session.shelf.value, fitted);
  const chosen = options.findIndex(({ source }) =>
    source && choice ? source.file === choice.file && source.part === choice.part : source === choice,
  );
  const isBlank = slot.role === 'blank';
  const name = capitalise(slot.name);
  const isMeshBlank = isBlank && session.shelf.value.get(choice?.file ?? '')?.content.kind === 'mesh';
  return (
    <div class="slot">
      <span>{name}</span>
      <select
        aria-label={`${name} from`}
        value={Math.max(chosen, 0)}
        onChange={({ currentTarget }) =>
          void session.choose(withSource(choices, slot.key, options[Number(currentTarget.value)].source))
        }
      >
        {options.map(({ label }, index) => (
          <option key={label} value={index}>
            {label}
          </option>
        ))}
      </select>
      {choice && (isBlank || !fitted) && (
        <Placement
          name={slot.name}
          choice={choice}
          turns={!isBlank}
          centres={!isMeshBlank}
          change={(changed) => void session.choose({ ...choices, [slot.key]: { ...choice, ...changed } })}
        />
      )}
    </div>
  );
}

/** How the user's punch and die move: in a draw, or with the strokes of a scene that has none. */
function SetAction({ session, hasHolder }: { session: Session; hasHolder: boolean }): JSX.Element {
  const draw = session.run.value?.model.scene.stages.find((stage) => stage.type === 'draw');
  const { scene } = session.target.value;
  const other = scene === DRAW_SCENE ? session.former.scene : session.draws.value ? undefined : scene;
  return (
    <ActionChoice
      action={session.draws.value ? (draw?.action ?? 'single') : undefined}
      hasHolder={hasHolder}
      scene={other && titleOf(other, session.sources.value.get(other))}
      onChoose={(action) => void session.act(action)}
    />
  );
}

/** The way in for the user's files, and what each of them is used as. */
export function Files({ session }: { session: Session }): JSX.Element {
  const picker = useRef<HTMLInputElement>(null);
  const [shelf, slots] = [session.shelf.value, session.slots.value];
  const usable = namesOf(shelf, 'mesh').length + namesOf(shelf, 'drawing').length > 0;
  // Files from an earlier visit do not take up the column until they are wanted.
  const [stored] = useState(shelf);
  const [wanted, setWanted] = useState(false);
  if (!wanted && (shelf !== stored || Object.keys(session.choices.value).length > 0)) setWanted(true);
  const set = chosenSet(slots, session.choices.value);
  const fitted = set !== undefined && session.target.value.scene === DRAW_SCENE;
  const pick = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    void session.drop([...(currentTarget.files ?? [])]);
    // Or the same file, revised, would raise no event.
    currentTarget.value = '';
  };
  return (
    <fieldset class="files" disabled={session.fault.value !== undefined} aria-busy={session.loading.value}>
      <div class="with-button">
        <h2>Your files</h2>
        <button onClick={() => picker.current?.click()}>{session.loading.value ? 'Reading…' : 'Open files…'}</button>
      </div>
      <input ref={picker} type="file" multiple hidden onChange={pick} />
      {usable && wanted ? (
        <>
          {set && <SetAction session={session} hasHolder={set.holder !== undefined} />}
          {slots.map((slot) => (
            <SlotControls key={slot.key} session={session} slot={slot} fitted={fitted} />
          ))}
          {fitted && (
            <div class="slot">
              <span>All tools</span>
              <Placement
                name="tool set"
                choice={set.die}
                turns
                centres={false}
                change={(changed) => void session.choose(withAllTools(session.choices.value, changed))}
              />
            </div>
          )}
        </>
      ) : (
        <p class="description">
          Drop tools (STEP, STL or a mesh), a blank (DXF or a mesh) or a saved scene on the page.
        </p>
      )}
      {usable && !wanted && (
        <div class="buttons">
          <button onClick={() => setWanted(true)}>Use a file from before</button>
        </div>
      )}
      <div aria-live="polite">
        {session.fileErrors.value.map((error) => (
          <p class="notice error" role="alert" key={error}>
            {error}
          </p>
        ))}
        {session.notes.value.map((note) => (
          <p class="notice note" key={note}>
            {note}
            <Remedies session={session} message={note} />
          </p>
        ))}
      </div>
    </fieldset>
  );
}
