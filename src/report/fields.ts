import { FRAME_CELL } from '../results/frame.ts';
import type { StressField } from '../results/stressFields.ts';
import type { HistoryRow } from '../results/types.ts';
import type { Material } from '../scene/materialSchema.ts';
import type { Scene } from '../scene/schema.ts';

/** The values at the low end, the middle and the high end of a colour map. Each half is linear. */
export interface Scale {
  readonly low: number;
  readonly middle: number;
  readonly high: number;
  readonly decimals: number;
}

/** The values that a legend labels, from the low end up. */
export const ticksOf = ({ low, middle, high }: Scale): number[] => [
  low,
  (low + middle) / 2,
  middle,
  (middle + high) / 2,
  high,
];

/** A quantity that can colour the part. */
export interface Field {
  readonly label: string;
  readonly unit: string;
  /** The place of its local value in an element's record. */
  readonly offset?: number;
  /** The name of each colour, if its values are classes and not amounts. */
  readonly categories?: readonly string[];
  /** Its micromorphic counterpart, which shares its colours and its scale. */
  readonly micromorphic?: keyof NonNullable<Material['micromorphic']>;
  /** Evenly spaced sRGB colours. No map sets red against green. */
  readonly colours: readonly string[];
  /** `springback` is the largest so far, mm. */
  scale(scene: Scene, row: HistoryRow | undefined, springback?: number): Scale;
}

/** A round number at or above `span`, so that the legend changes in a few steps rather than with every row. */
function roundUp(span: number): number {
  const decade = 10 ** Math.floor(Math.log10(span));
  return decade * ([1, 1.2, 1.6, 2, 2.4, 3.2, 4, 4.8, 6, 8].find((step) => step * decade >= span * (1 - 1e-6)) ?? 10);
}

const decimalsFor = (span: number): number => Math.max(2, Math.ceil(-Math.log10(span) - 1e-9) + 1);

export function fromZero(max: number, least: number): Scale {
  const high = roundUp(Math.max(max, least));
  return { low: 0, middle: high / 2, high, decimals: decimalsFor(high / 2) };
}

/** Round ends that enclose the values. */
export function spanning(least: number, most: number): Scale {
  const span = Math.max(most - least, 0.01 * Math.abs(most)) || 1;
  const step = 10 ** Math.floor(Math.log10(span / 2));
  const low = step * Math.floor(least / step);
  const width = roundUp(least + span - low);
  return { low, middle: low + width / 2, high: low + width, decimals: width >= 40 ? 0 : decimalsFor(width / 2) };
}

/** Van der Walt and Smith (2015). */
export const VIRIDIS = ['#440154', '#443983', '#31688e', '#21918c', '#35b779', '#90d743', '#fde725'];

/** From the grey of bare sheet, for a quantity that most of a part is free of. */
const GLOW = ['#e4e4e0', '#f6d98a', '#f4a352', '#e2603f', '#b02a55', '#671a66'];

/** The faces of a crack. No map holds this colour, and it stands out from their ends, where cracks form. */
export const CRACK_COLOUR = '#00d5e8';

/** The channels of `#rrggbb`, 0 to 255. */
export function rgbOf(colour: string): [number, number, number] {
  const rgb = parseInt(colour.slice(1), 16);
  return [rgb >> 16, (rgb >> 8) & 255, rgb & 255];
}

/** How far each node has moved since the springback stage began. */
export const SPRINGBACK: Field = {
  label: 'Springback',
  unit: 'mm',
  colours: VIRIDIS,
  scale: (_, __, springback = 0) => fromZero(springback, 0.01),
};

/** The history knows no extremes of these, so their legends follow their values, and `scale` is that of a sheet at rest. */
export const STRESSES: Readonly<Record<StressField, Field>> = {
  vonMisesStress: { label: 'Von Mises stress', unit: 'MPa', colours: VIRIDIS, scale: () => fromZero(0, 1) },
  contactPressure: { label: 'Contact pressure', unit: 'MPa', colours: GLOW, scale: () => fromZero(0, 1) },
};

export const FIELDS: readonly Field[] = [
  {
    label: 'Thickness',
    unit: 'mm',
    offset: FRAME_CELL.thickness,
    colours: ['#a8201a', '#e2703a', '#f2b880', '#e4e4e0', '#9cc7e2', '#4c8fc6', '#234f9a'],
    // Grey is the initial thickness. Thinning has its own half, or a rim that thickens by half would hide it.
    scale({ blank: { thickness } }, row) {
      const thinning = roundUp(Math.max(thickness - (row?.minThickness ?? thickness), thickness / 10));
      const thickening = roundUp(Math.max((row?.maxThickness ?? thickness) - thickness, thickness / 10));
      return {
        low: Math.max(0, thickness - thinning),
        middle: thickness,
        high: thickness + thickening,
        decimals: decimalsFor(Math.min(thinning, thickening)),
      };
    },
  },
  {
    label: 'Damage',
    unit: '',
    offset: FRAME_CELL.damage,
    micromorphic: 'damage',
    colours: GLOW,
    scale: (_, row) => fromZero(row?.maxDamage ?? 0, 0.02),
  },
  {
    label: 'Plastic strain',
    unit: '',
    offset: FRAME_CELL.plasticStrain,
    micromorphic: 'plasticStrain',
    colours: VIRIDIS,
    scale: (_, row) => fromZero(row?.maxPlasticStrain ?? 0, 0.1),
  },
  {
    label: 'Hardening',
    unit: '',
    micromorphic: 'hardening',
    colours: VIRIDIS,
    // The history has no extreme of r. In sound material it follows p at first, and saturates at Voce's 1/b.
    scale(
      {
        blank: {
          material: { hardening },
        },
      },
      row,
    ) {
      const saturation = hardening.type === 'voce' ? 1 / hardening.b : Infinity;
      return fromZero(Math.min(row?.maxPlasticStrain ?? 0, saturation), 0.02);
    },
  },
  SPRINGBACK,
];

export const hasSpringback = ({ stages }: Scene): boolean => stages.some(({ type }) => type === 'springback');

export function hasMicromorphic({ blank }: Scene, field: Field): boolean {
  return field.micromorphic !== undefined && blank.material.micromorphic?.[field.micromorphic] !== undefined;
}

/** The fields that a scene has, in one form or both. */
export function fieldsOf(scene: Scene | undefined): Field[] {
  const has = (field: Field): boolean =>
    scene !== undefined && (field === SPRINGBACK ? hasSpringback(scene) : hasMicromorphic(scene, field));
  return FIELDS.filter((field) => field.offset !== undefined || has(field));
}

/** A field in its local or its micromorphic form. */
export interface Colouring {
  readonly field: Field;
  readonly micromorphic: boolean;
}

/** The nearest to what is `wanted` that the scene has. */
export function colouringOf(scene: Scene | undefined, wanted: Colouring): Colouring {
  const field = fieldsOf(scene).includes(wanted.field) ? wanted.field : FIELDS[0];
  const available = scene !== undefined && hasMicromorphic(scene, field);
  return { field, micromorphic: available && (wanted.micromorphic || field.offset === undefined) };
}
