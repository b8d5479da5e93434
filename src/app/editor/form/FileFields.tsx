import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { isTree, valueAt } from '../../../scene/faults.ts';
import { builtInFiles, builtInMaterials } from '../../../scene/library.ts';
import { treeOf } from '../../catalogue.ts';
import { nameOn, namesOf, withFiles, type Content } from '../../files/shelf.ts';
import { inlineMaterial } from '../../files/written.ts';
import { usePlace, type Place } from './context.ts';
import { Members } from './Groups.tsx';
import { Choice, TextField } from './Inputs.tsx';
import { Errors, Row, useControl } from './Row.tsx';
import { setAt } from './schema.ts';

// Fields whose values are files, or come from them.

const [OWN, CALIBRATED] = [':own', ':calibrated'];

const LIBRARY = [...builtInMaterials].map(([name, text]) => [name, String(valueAt(treeOf(text), ['name']))] as const);

/** One of the user's files, or a new one from the disk. */
export function FileField(place: Place): JSX.Element {
  const { path } = place;
  const { editing, tree, value } = usePlace(path);
  const { shelf } = editing.session;
  const picker = useRef<HTMLInputElement>(null);
  const [errors, setErrors] = useState<readonly string[]>([]);
  const owner = path.slice(0, -1);
  const isDrawing = valueAt(tree, [...owner, 'type']) === 'dxf';
  const kind: Content['kind'] = owner.at(-1) === 'law' ? 'law' : isDrawing ? 'drawing' : 'mesh';
  const choose = (file: string): void =>
    editing.edit((changed) => {
      setAt(changed, path, file);
      // Both belong to the file from before.
      for (const key of ['code', 'part']) setAt(changed, [...owner, key], undefined);
    });
  const take = async (files: File[]): Promise<void> => {
    const read = await withFiles(shelf.value, files);
    shelf.value = read.shelf;
    const file = namesOf(read.shelf, kind).find((name) => read.fresh.includes(name));
    setErrors(file || read.errors.length > 0 ? read.errors : [`${files[0].name} is no ${kind} file.`]);
    if (file) choose(file);
  };
  const pick = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    if (currentTarget.files?.length) void take([...currentTarget.files]);
    currentTarget.value = '';
  };
  const names = [...namesOf(shelf.value, kind), ...(path[0] === 'tools' && kind === 'mesh' ? builtInFiles.keys() : [])];
  return (
    <>
      <Row {...place}>
        <button onClick={() => picker.current?.click()}>Open…</button>
        <input ref={picker} type="file" multiple hidden onChange={pick} />
        <Choice
          {...useControl(path)}
          value={typeof value === 'string' ? value : ''}
          options={names.map((name) => [name, name])}
          onValue={choose}
        />
      </Row>
      {errors.length > 0 && (
        <p class="field-error" role="alert">
          {errors.join('\n')}
        </p>
      )}
    </>
  );
}

export function PartField(place: Place): JSX.Element {
  const { editing, value: file } = usePlace([...place.path.slice(0, -1), 'file']);
  const shelf = editing.session.shelf.value;
  const content = shelf.get(nameOn(shelf, String(file)) ?? '')?.content;
  return (
    <TextField {...place} suggestions={content?.kind === 'mesh' ? content.mesh.parts.map(({ name }) => name) : []} />
  );
}

export function CodeField(place: Place): JSX.Element {
  const { showLaw } = usePlace(place.path);
  return (
    <Row {...place} schema={{}} layout="heading">
      <button onClick={showLaw}>Edit the WGSL</button>
    </Row>
  );
}

/** A material by its name or its file's, or with its values in the scene. */
export function MaterialField(place: Place): JSX.Element {
  const { path, schema } = place;
  const { editing, value, set } = usePlace(path);
  const { materials, work } = editing.session;
  const control = useControl(path, !isTree(value));
  const named = typeof value === 'string' ? value : '';
  const inline = (): void => editing.edit((tree) => inlineMaterial(tree, editing.readFile));
  const choose = (to: string): void => set(to === CALIBRATED ? treeOf(work.calibration) : to);
  const options = [
    ...(isTree(value) ? [[OWN, 'The values below'] as const] : []),
    ...(work.calibration === undefined ? [] : [[CALIBRATED, 'Your calibration'] as const]),
    ...materials.value.map((name) => [name, name] as const),
    ...LIBRARY,
  ];
  const known = builtInMaterials.get(named.toLowerCase());
  const source = valueAt(treeOf(known), ['source']);
  return (
    <>
      <div class="field wide" data-path={path.join('.')}>
        <div class="control">
          <Choice
            {...control}
            aria-label="Material"
            value={isTree(value) ? OWN : named}
            options={options}
            onValue={choose}
          />
          {(known ?? nameOn(work.files.value, named)) && <button onClick={inline}>Change its values</button>}
        </div>
        {typeof source === 'string' && <small>From {source}</small>}
      </div>
      {isTree(value) ? <Members path={path} schema={schema.anyOf?.at(-1) ?? {}} /> : <Errors path={path} />}
    </>
  );
}
