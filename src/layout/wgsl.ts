import { texelCount, type FieldShape, type RecordLayout } from './record.ts';

/** How each component of a type is reached in WGSL, in storage order. */
const COMPONENTS: Record<FieldShape['type'], readonly string[]> = {
  f32: [''],
  vec2f: ['.x', '.y'],
  vec3f: ['.x', '.y', '.z'],
  vec4f: ['.x', '.y', '.z', '.w'],
  mat2x3f: ['[0].x', '[0].y', '[0].z', '[1].x', '[1].y', '[1].z'],
};

export function range(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

/** The member expression of each stored float, in order. */
function storedFloats(layout: RecordLayout): string[] {
  return Object.entries(layout.fields).flatMap(([key, { stored, type, count, components = range(stored) }]) => {
    const items = count === undefined ? [key] : range(count).map((index) => `${key}[${index}]`);
    return items.flatMap((item) => components.map((component) => `record.${item}${COMPONENTS[type][component]}`));
  });
}

/** For a record `Name`: the struct, its packed type `PackedName`, and `unpackName` and `packName`. */
export function recordWgsl(layout: RecordLayout): string {
  const { name } = layout;
  const floats = storedFloats(layout);
  const texels = range(Math.max(texelCount(layout), 1));
  const members = Object.entries(layout.fields).map(([key, { type, count }]) =>
    // WGSL has no empty arrays.
    count === undefined ? `${key}: ${type}` : `${key}: array<${type}, ${Math.max(count, 1)}>`,
  );
  const reads = floats.map((float, index) => `  ${float} = texels[${index >> 2}][${index & 3}];`);
  const writes = texels.map(
    (texel) =>
      `vec4f(${range(4)
        .map((lane) => floats[4 * texel + lane] ?? '0')
        .join(', ')})`,
  );
  return `struct ${name} { ${members.join(', ')} }
alias Packed${name} = array<vec4f, ${texels.length}>;
fn unpack${name}(texels: Packed${name}) -> ${name} {
  var record: ${name};
${reads.join('\n')}
  return record;
}
fn pack${name}(record: ${name}) -> Packed${name} {
  return Packed${name}(${writes.join(', ')});
}`;
}

/** Compile-time constants. The shader compiler drops every branch that they switch off. */
export function constantsWgsl(constants: Readonly<Record<string, number | boolean>>): string {
  return Object.entries(constants)
    .map(([name, value]) => `const ${name} = ${String(value)};`)
    .join('\n');
}
