import { createContext, type ComponentType } from 'preact';
import { useContext } from 'preact/hooks';
import { startsWith, valueAt, type Path, type Tree } from '../../../scene/faults.ts';
import type { JsonSchema } from '../../../scene/jsonSchema.ts';
import type { Editing } from '../controller.ts';
import type { Problem } from '../problems.ts';
import { setAt } from './schema.ts';

/** A key of the scene, which may have no value yet. */
export interface Place {
  readonly path: Path;
  readonly schema: JsonSchema;
  readonly required?: boolean;
  readonly label?: string;
}

export interface Form {
  readonly editing: Editing;
  /** Shows any place. Groups and lists call it for their members. */
  readonly Field: ComponentType<Place>;
  readonly showLaw: () => void;
}

export const FormContext = createContext<Form | undefined>(undefined);

export interface Bound extends Form {
  readonly tree: Tree;
  readonly value: unknown;
  /** Undefined removes the key. */
  readonly set: (value: unknown, typed?: boolean) => void;
  /** Those at the place or within it. */
  readonly problems: readonly Problem[];
}

export function usePlace(path: Path): Bound {
  const form = useContext(FormContext) as Form;
  const { editing } = form;
  const tree = editing.tree.value;
  return {
    ...form,
    tree,
    value: valueAt(tree, path),
    set: (value, typed) => editing.edit((changed) => setAt(changed, path, value), typed),
    problems: editing.problems.value.filter((problem) => problem.path && startsWith(problem.path, path)),
  };
}

export const idOf = (path: Path): string => `field:${encodeURIComponent(path.join('.'))}`;
