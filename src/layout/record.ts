/**
 * A record is a run of named floats, declared once. The f64 code reads it through `at`; the WGSL struct and its
 * conversions to and from four-float texels are generated in `wgsl.ts`.
 */

/** A field of 1 to 4 floats (f32 to vec4f), or a symmetric tensor (mat2x3f), or an array of either. */
export type Field = number | FieldShape;

export interface FieldShape {
  /** Floats stored for each item. Components beyond them read as zero, so a part left off costs no memory. */
  readonly stored: number;
  readonly type: 'f32' | 'vec2f' | 'vec3f' | 'vec4f' | 'mat2x3f';
  /** Which components those are, if not the first ones. */
  readonly components?: readonly number[];
  /** Makes the field an array of this many items. */
  readonly count?: number;
}

export interface RecordLayout<Key extends string = string> {
  readonly name: string;
  readonly fields: Readonly<Record<Key, FieldShape>>;
  /** Offset of each field, in floats. */
  readonly at: Readonly<Record<Key, number>>;
  readonly size: number;
}

const VECTOR_TYPES = ['f32', 'vec2f', 'vec3f', 'vec4f'] as const;

export function defineRecord<Key extends string>(name: string, declared: Record<Key, Field>): RecordLayout<Key> {
  const fields = {} as Record<Key, FieldShape>;
  const at = {} as Record<Key, number>;
  let size = 0;
  for (const [key, field] of Object.entries(declared) as [Key, Field][]) {
    fields[key] = typeof field === 'number' ? { stored: field, type: VECTOR_TYPES[field - 1] } : field;
    at[key] = size;
    size += fields[key].stored * (fields[key].count ?? 1);
  }
  return { name, fields, at, size };
}

/** A scalar that takes memory only when `present`. */
export function optional(present: boolean): FieldShape {
  return { stored: present ? 1 : 0, type: 'f32' };
}

/** The four-float texels that hold a record. */
export function texelCount(layout: RecordLayout): number {
  return Math.ceil(layout.size / 4);
}

export type RecordValues<Key extends string> = Readonly<Record<Key, number | ArrayLike<number>>>;

/** Records one after another, each padded to whole texels, as a uniform buffer wants them. */
export function packRecords<Key extends string>(
  layout: RecordLayout<Key>,
  records: readonly RecordValues<NoInfer<Key>>[],
): Float32Array<ArrayBuffer> {
  const stride = 4 * texelCount(layout);
  const packed = new Float32Array(stride * records.length);
  records.forEach((values, index) => {
    for (const key of Object.keys(layout.at) as Key[]) {
      const value: number | ArrayLike<number> = values[key];
      packed.set(typeof value === 'number' ? [value] : value, index * stride + layout.at[key]);
    }
  });
  return packed;
}
