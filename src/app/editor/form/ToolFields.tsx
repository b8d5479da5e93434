import type { JSX } from 'preact';
import { capitalise } from '../../../report/format.ts';
import { isTree, valueAt } from '../../../scene/faults.ts';
import type { JsonSchema } from '../../../scene/jsonSchema.ts';
import { idOf, usePlace, type Place } from './context.ts';
import { GroupField, Members, switchMode } from './Groups.tsx';
import { Choice } from './Inputs.tsx';
import { Errors, Row } from './Row.tsx';
import { modesOf, setAt } from './schema.ts';

// Fields that list the scene's tools, where the file has their names.

const keysIn = (value: unknown): string[] => (isTree(value) ? Object.keys(value) : []);

const MOVED = ['Travel', 'Closing to home', 'Force'];

/** The drives that a role may have, where those are not the ones above. */
const DRIVES: Readonly<Record<string, readonly string[]>> = {
  fluid: ['Pressure'],
  grip: ['Travel', 'Force'],
  pin: [],
  holder: [...MOVED, 'Gap'],
  pad: [...MOVED, 'Gap'],
};

function Drive(place: Place & { label: string }): JSX.Element {
  const { path, schema, label } = place;
  const { editing, tree, value } = usePlace(path);
  const { modes = [], current } = modesOf(schema, value) ?? {};
  const role = valueAt(tree, ['tools', path[path.length - 1], 'role']);
  const allowed = (valueAt(DRIVES, [String(role)]) ?? MOVED) as string[];
  const choose = (to: string): void =>
    editing.edit((changed) => {
      const mode = modes.find((each) => each.label === to);
      if (mode) switchMode(changed, place, mode);
      else setAt(changed, path, undefined);
    });
  return (
    <div role="group" aria-label={label}>
      <Row {...place} quiet>
        <Choice
          id={idOf(path)}
          name={path.join('.')}
          value={value === undefined ? '' : (current?.label ?? '')}
          options={[['', 'Stays put'], ...allowed.map((mode) => [mode, `By ${mode.toLowerCase()}`] as const)]}
          onValue={choose}
        />
      </Row>
      <div class="nested">{value !== undefined && <Members {...place} modeless />}</div>
    </div>
  );
}

/** A stage's drives, or the heat exchange: a row for each tool. */
export function PerToolField(place: Place): JSX.Element {
  const { path, schema } = place;
  const { tree, value } = usePlace(path);
  const isStage = path[0] === 'stages';
  const active = valueAt(tree, [...path.slice(0, -1), 'active']);
  const present = keysIn(tree.tools).filter((name) => !Array.isArray(active) || active.includes(name));
  const names = [...new Set([...present, ...keysIn(value)])];
  const Entry = isStage ? Drive : GroupField;
  return (
    <div class="members" tabIndex={-1} data-path={path.join('.')}>
      {!isStage && <Row {...place} layout="heading" quiet />}
      {names.map((name) => (
        <Entry
          key={name}
          path={[...path, name]}
          schema={schema.additionalProperties as JsonSchema}
          label={capitalise(name)}
        />
      ))}
      <Errors path={path} label="The list of drives" shown={names} />
    </div>
  );
}

/** The tools that are present in a stage. One that leaves loses its drive. */
export function ActiveField(place: Place): JSX.Element {
  const { path } = place;
  const { editing, tree, value } = usePlace(path);
  const tools = keysIn(tree.tools);
  const active = Array.isArray(value) ? value.map(String) : tools;
  const toggle = (name: string): void =>
    editing.edit((changed) => {
      const leaves = active.includes(name);
      setAt(changed, path, leaves ? active.filter((other) => other !== name) : [...active, name]);
      if (!leaves) return;
      setAt(changed, [...path.slice(0, -1), 'tools', name], undefined);
      const isHolder = (tool: string): boolean => valueAt(tree, ['tools', tool, 'role']) === 'holder';
      if (active.filter(isHolder).join() === name) setAt(changed, [...path.slice(0, -1), 'holderForce'], undefined);
    });
  return (
    <Row {...place} layout="wide">
      <div class="ticks" role="group" aria-label="Tools present">
        {[...new Set([...tools, ...active])].map((name) => (
          <label key={name}>
            <input type="checkbox" checked={active.includes(name)} onChange={() => toggle(name)} />
            {name}
          </label>
        ))}
      </div>
    </Row>
  );
}
