import type { ComponentType, JSX } from 'preact';
import { usePlace, type Place } from './context.ts';
import { CodeField, FileField, MaterialField, PartField } from './FileFields.tsx';
import { GroupField, VariantField } from './Groups.tsx';
import { EnumField, NumberField, SwitchField, TextField, TupleField } from './Inputs.tsx';
import { ListField, RecordField, TableField } from './Lists.tsx';
import { lookUp } from './schema.ts';
import { ActiveField, PerToolField } from './ToolFields.tsx';

/** A number, or a list that makes it vary: a force with travel, or a coefficient with strain. */
function VaryingField(place: Place): JSX.Element {
  const { value, set } = usePlace(place.path);
  const [constant, varying] = place.schema.anyOf ?? [];
  const isTuple = Array.isArray(varying.items);
  if (Array.isArray(value)) {
    const Kind = isTuple ? TupleField : TableField;
    const first: unknown = isTuple ? value[0] : value.flat()[1];
    return (
      <Kind {...place} schema={{ ...varying, description: isTuple ? place.schema.description : undefined }}>
        <button onClick={() => set(first ?? null)}>Constant</button>
      </Kind>
    );
  }
  const start = value ?? null;
  return (
    <NumberField {...place} schema={constant}>
      <button onClick={() => set(isTuple ? [start, 0, 0, 0, 0, 0] : [[0, start]])}>Vary</button>
    </NumberField>
  );
}

const BY_PATH: readonly (readonly [RegExp, ComponentType<Place>])[] = [
  [/^blank\.material$/, MaterialField],
  [/^(stages\.\d+|heat)\.tools$/, PerToolField],
  [/^stages\.\d+\.active$/, ActiveField],
  [/\.law\.code$/, CodeField],
  [/\.file$/, FileField],
  [/\.part$/, PartField],
];

/** The kind of field that suits a key. */
export function kindOf({ path, schema }: Place): ComponentType<Place> {
  const { type, items } = schema;
  if (type === 'number' || type === 'integer') return NumberField;
  if (schema.oneOf) return VariantField;
  const special = lookUp(BY_PATH, path);
  if (special) return special;
  if (schema.anyOf) return VaryingField;
  if (schema.enum) return EnumField;
  if (type === 'boolean') return SwitchField;
  if (type === 'object') return schema.properties ? GroupField : RecordField;
  if (Array.isArray(items)) return TupleField;
  if (items) return items.oneOf || items.properties ? ListField : TableField;
  return TextField;
}

export function Field(place: Place): JSX.Element {
  const Kind = kindOf(place);
  return <Kind {...place} />;
}
