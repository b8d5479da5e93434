import type { JSX } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { startsWith, type Path } from '../../../scene/faults.ts';
import { schemasAt } from '../../../scene/jsonSchema.ts';
import type { Editing } from '../controller.ts';
import { FormContext } from './context.ts';
import { Field } from './Field.tsx';
import './form.css';
import { Members } from './Groups.tsx';
import { Errors } from './Row.tsx';
import { SCHEMA } from './schema.ts';
import { labelOf } from './words.ts';

const TOP = Object.keys(SCHEMA.properties ?? {}).filter((key) => !['$schema', 'version'].includes(key));

const LISTED: readonly (readonly [title: string, ...keys: string[]])[] = [
  ['Blank', 'blank'],
  ['Material', 'blank.material'],
  ['Tools', 'friction', 'tools'],
  ['Stages', 'stages'],
  ['Mesh', 'blank.mesh'],
  ['Heat', 'heat'],
  ['Solver', 'solver'],
  ['Limits', 'limits'],
  ['Name', 'name', 'description'],
];

/** In the order in which one sets up a process. A key of the scene that is not listed gets a section at the end. */
const SECTIONS = [
  ...LISTED,
  ...TOP.filter((key) => !LISTED.some(([, ...keys]) => keys.includes(key))).map((key) => [labelOf([key]), key]),
].map(([title, ...keys]) => ({ title, paths: keys.map((key): Path => key.split('.')) }));

const sectionOf = (path: Path): string | undefined =>
  SECTIONS.findLast(({ paths }) => paths.some((each) => startsWith(path, each)))?.title;

function Part({ path }: { path: Path }): JSX.Element {
  const [schema] = schemasAt(SCHEMA, undefined, path);
  // Heat flow is on as soon as its key is there, so it is added and removed whole.
  if (!schema.properties || path[0] === 'heat') return <Field path={path} schema={schema} />;
  return <Members path={path} schema={schema} omit={path.join() === 'blank' ? ['mesh', 'material'] : []} />;
}

interface Props {
  readonly editing: Editing;
  readonly showLaw: () => void;
  /** Called with the key whose field has got the focus. */
  readonly onVisit: (path: Path) => void;
}

/** A field for every key of a scene, made from its JSON Schema. */
export function SceneForm({ editing, showLaw, onVisit }: Props): JSX.Element {
  const form = useMemo(() => ({ editing, Field, showLaw }), [editing, showLaw]);
  const body = useRef<HTMLDivElement>(null);
  const faulty = editing.problems.value.map(({ path = [] }) => sectionOf(path));
  const goTo = (index: number): void => {
    const section = body.current?.querySelectorAll('section')[index];
    section?.scrollIntoView({ block: 'start' });
    section?.focus({ preventScroll: true });
  };
  const visit = ({ target }: Event): void => {
    const path = (target as HTMLElement).closest<HTMLElement>('[data-path]')?.dataset.path;
    if (path) onVisit(path.split('.'));
  };
  return (
    <div class="scene-form">
      <nav class="editor-tabs" aria-label="Sections of the scene">
        {SECTIONS.map(({ title }, index) => (
          <button key={title} data-faulty={faulty.includes(title)} onClick={() => goTo(index)}>
            {title}
          </button>
        ))}
      </nav>
      {!editing.isJson.value && <p class="notice note">The form waits until the JSON can be read again.</p>}
      <div class="form-body" ref={body} onFocusIn={visit}>
        <fieldset disabled={!editing.isJson.value}>
          <FormContext.Provider value={form}>
            <Errors path={[]} label="The scene" shown={TOP} />
            {SECTIONS.map(({ title, paths }) => (
              <section key={title} tabIndex={-1}>
                <h2>{title}</h2>
                {paths.map((path) => (
                  <Part key={path.join()} path={path} />
                ))}
              </section>
            ))}
          </FormContext.Provider>
        </fieldset>
      </div>
    </div>
  );
}
