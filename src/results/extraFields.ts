import type { Law } from '../material/law.ts';
import type { Sheet } from '../model/model.ts';
import { HEAT, type State } from '../model/records.ts';
import { FRAME_CELL } from './frame.ts';
import type { SheetSurface } from './strains.ts';

/** A named value of each element that only some laws have. A frame holds the largest over the element's points. */
export interface ExtraField {
  /** In .vtu files and the library's frames. */
  readonly name: string;
  /** In the app. */
  readonly label: string;
  readonly unit: string;
  /** Its value at a point, as a WGSL expression in `point`, `cell`, `layer` and the point's number `k` (see present.wgsl). */
  readonly wgsl: string;
  /** The f64 twin. The point's record begins at `state.points[point]`. */
  read(sheet: Sheet, state: State, element: number, point: number): number;
}

/** The mean of the element's four columns. */
const TEMPERATURE: ExtraField = {
  name: 'temperature',
  label: 'Temperature',
  unit: '°C',
  wgsl: `0.25 * (${[0, 1, 2, 3].map((k) => `loadHeat(linked(textureLoad(quads, cell.texel, 0)[${k}]), 0).temperature`).join(' + ')})`,
  read({ quads, layers }, { heat }, element) {
    const first = 4 * Math.floor(element / layers);
    const columns = quads.subarray(first, first + 4);
    return columns.reduce<number>((sum, column) => sum + heat[HEAT.size * column + HEAT.at.temperature], 0) / 4;
  },
};

const SURFACES = ['bottom', 'middle', 'top'] as const;
const BY_SURFACE = ['damage', 'plasticStrain'] as const;

/** A value at the points nearest to a surface of the element. Neither is ever negative, so 0 drops the other points. */
function atSurface(member: (typeof BY_SURFACE)[number], surface: SheetSurface): ExtraField {
  const halves = SURFACES.indexOf(surface);
  return {
    name: `${member}.${surface}`,
    label: '',
    unit: '',
    wgsl: `select(0, point.${member}, abs(2 * i32(k) - ${halves} * (i32(LAYER_POINTS) - 1)) <= 1)`,
    read({ law: { point }, layerPoints }, { points }, _, at) {
      const isNearest = Math.abs(2 * ((at / point.size) % layerPoints) - halves * (layerPoints - 1)) <= 1;
      return isNearest && point.fields[member].stored ? points[at + point.at[member]] : 0;
    },
  };
}

/** The number of the extra field that frames of `{ ...law, bySurface: true }` have for this value. */
export function surfaceField(law: Law, member: (typeof BY_SURFACE)[number], surface: SheetSurface): number {
  return extraFields({ ...law, bySurface: true }).findIndex(({ name }) => name === `${member}.${surface}`);
}

/** The extra fields of a law, in their order in a frame. */
export function extraFields(law: Partial<Law>): ExtraField[] {
  const own = (law.family?.shown ?? []).map(({ name, member, wgsl = `point.${member}` }): ExtraField => ({
    name,
    label: name,
    unit: '',
    wgsl,
    read: ({ law: { point } }, { points }, _, at) => points[at + (point.at as Record<string, number>)[member]],
  }));
  const bySurface = law.bySurface ? BY_SURFACE.flatMap((member) => SURFACES.map((at) => atSurface(member, at))) : [];
  return [...(law.heated ? [TEMPERATURE] : []), ...own, ...bySurface];
}

/** The length of `Frame.cells`. */
export function cellFloats({ law, elementCount }: Pick<Sheet, 'law' | 'elementCount'>): number {
  return elementCount * (FRAME_CELL.stride + 4 * Math.ceil(extraFields(law).length / 4));
}

/** Where an element's value of extra field number `field` lies in `Frame.cells`. */
export function extraAt(elementCount: number, field: number, element: number): number {
  return elementCount * (FRAME_CELL.stride + 4 * (field >> 2)) + 4 * element + (field & 3);
}

/** WGSL that defines `EXTRA_TEXELS`, `Extras` and `extrasAt` for present.wgsl. */
export function extraFieldsWgsl(law: Law): string {
  const fields = extraFields(law);
  const texels = Math.ceil(fields.length / 4);
  return `const EXTRA_TEXELS = ${texels}u;
alias Extras = array<vec4f, ${Math.max(texels, 1)}>;
fn extrasAt(point: Point, cell: Cell, layer: u32, k: u32) -> Extras {
  var extras: Extras;
${fields.map(({ wgsl }, field) => `  extras[${field >> 2}][${field & 3}] = ${wgsl};`).join('\n')}
  return extras;
}`;
}
