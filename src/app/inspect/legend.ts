import { CRACK_COLOUR, ticksOf } from '../../report/fields.ts';
import { withMinus } from '../../report/format.ts';
import { DAMAGE, FORMABILITY, MAJOR_STRAIN, MINOR_STRAIN, PLASTIC_STRAIN } from './quantities.ts';
import type { Workbench } from './workbench.ts';

/** What the page's legend and an exported picture's both show. */
export interface LegendEntries {
  readonly title: string;
  /** The colours run from the bottom up, and the ticks from the top down. */
  readonly ramp?: { readonly colours: readonly string[]; readonly ticks: readonly string[] };
  readonly keys: readonly { readonly colour: string; readonly text: string }[];
}

const BY_SURFACE = [DAMAGE, PLASTIC_STRAIN, MAJOR_STRAIN, MINOR_STRAIN, FORMABILITY];

export function legendOf({ colouring, scale, depth, timeline, limits }: Workbench): LegendEntries | undefined {
  if (!scale.value) return undefined;
  const { field, micromorphic } = colouring.value;
  const { decimals } = scale.value;
  const name = micromorphic ? `Micromorphic ${field.label.toLowerCase()}` : field.label;
  const where = depth.value !== 'all' && !micromorphic && BY_SURFACE.includes(field) ? depth.value : '';
  const waiting = field === FORMABILITY && !limits.limit.value ? 'awaiting the limit curve' : '';
  const ticks = ticksOf(scale.value).map((tick) => withMinus(tick.toFixed(decimals)));
  return {
    title: [name, field.unit, where, waiting].filter(Boolean).join(', '),
    ramp: field.categories ? undefined : { colours: field.colours, ticks: ticks.reverse() },
    keys: [
      ...(field.categories ?? []).map((text, k) => ({ text, colour: field.colours[k] })),
      ...(timeline.row.value?.removedElements ? [{ text: 'Crack faces', colour: CRACK_COLOUR }] : []),
    ],
  };
}
