import { InputError } from '../../scene/errors.ts';

/** What is typed or chosen, by each field's key. A field that is left empty takes its default. */
export type Form = Readonly<Record<string, string | undefined>>;

export interface Field {
  /** The command line's flag, where there is one: messages name a field by it. */
  readonly key: string;
  readonly label: string;
  readonly unit?: string;
  /** Shown while the field is empty: its default, or the form of its value. */
  readonly hint?: string;
  /** Makes it a list, whose first entry is the default. */
  readonly options?: readonly (readonly [value: string, label: string])[];
  /** Whether its text needs the whole width. */
  readonly wide?: boolean;
}

export const textOf = (form: Form, key: string): string | undefined => form[key]?.trim() || undefined;

export const wordsOf = (form: Form, key: string): string[] | undefined =>
  textOf(form, key)
    ?.split(',')
    .map((word) => word.trim());

function toNumber(key: string, word: string): number {
  if (word && Number.isFinite(Number(word))) return Number(word);
  throw new InputError(`--${key} has "${word}", which is no number. Write decimals with a point.`);
}

export function numberOf(form: Form, key: string): number | undefined {
  const text = textOf(form, key);
  return text === undefined ? undefined : toNumber(key, text);
}

export const numbersOf = (form: Form, key: string): number[] | undefined =>
  wordsOf(form, key)?.map((word) => toNumber(key, word));

export const choiceOf = <Choice extends string>(form: Form, key: string, all: readonly Choice[]): Choice | undefined =>
  all.find((choice) => choice === form[key]);

/** A message with the fields' labels in place of flags, and the fields that it names. */
export function inPageWords(message: string, fields: readonly Field[]): { text: string; named: Field[] } {
  const named = new Set<Field>();
  const text = message.replace(/--(\w+(?:-\w+)*)/g, (flag, key) => {
    const field = fields.find((each) => each.key === key);
    if (field) named.add(field);
    return field ? `“${field.label}”` : flag;
  });
  return { text, named: [...named] };
}
