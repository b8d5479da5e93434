export interface Axis {
  readonly label: string;
  /** Empty for a pure number. */
  readonly unit: string;
  /** An end that is not given is a round value beyond the data. */
  readonly min?: number;
  readonly max?: number;
  /** Values that the axis spans even if the data do not, such as zero. */
  readonly including?: readonly number[];
  /** Ticks fall on this times a power of two, as angles want. */
  readonly step?: number;
}

export interface Series {
  readonly label: string;
  /** A point that is not finite leaves a gap. */
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  /** A CSS colour, or `text` or `muted` for the theme's. */
  readonly colour: string;
  /** `area` fills each run of points as a polygon. */
  readonly style: 'line' | 'dashed' | 'dots' | 'rings' | 'area';
  /** Leaves it out of the legend. */
  readonly unlisted?: boolean;
  /** An aid to reading rather than data: thin, labelled at its end, and with no say in the axes' ranges. */
  readonly guide?: boolean;
}

/** A line across the whole plot: upright at a value of `x`, or level at a value of `y`. */
export interface Rule {
  readonly axis: 'x' | 'y';
  readonly value: number;
  readonly label: string;
  readonly colour?: string;
}

/** A ring around a point. */
export interface Mark {
  readonly x: number;
  readonly y: number;
  readonly label?: string;
  readonly colour?: string;
}

/** Plain data, for the app to show, the report to print and `plotCsv` to list. */
export interface Plot {
  /** The title and the caption are not drawn: they are for the page around the plot. */
  readonly title: string;
  readonly caption?: string;
  readonly x: Axis;
  readonly y: Axis;
  /** Later ones are drawn over earlier ones. */
  readonly series: readonly Series[];
  /** Gives a unit the same length on both axes, by widening one of them. */
  readonly equalScales?: boolean;
  readonly rules?: readonly Rule[];
  readonly marks?: readonly Mark[];
}

/** After Okabe and Ito (2008), for colour-blind readers. The blue is lighter, to show on a dark page too. */
export const PALETTE = ['#2b87d1', '#e69f00', '#009e73', '#cc79a7', '#d55e00', '#56b4e9'] as const;

export const axisTitle = ({ label, unit }: Axis): string => (unit ? `${label}, ${unit}` : label);
