import type { Frame } from './frame.ts';

/** One tool in one row of the history. */
export interface ToolReading {
  /** mm along the tool's direction, summed over stages. */
  readonly travel: number;
  /** N on the whole part, positive when resisted; the mean since the last row. */
  readonly force: number;
  /** As in `ModelTool`; null for a tool that has no face, or that the stage leaves out. */
  readonly face: number | null;
}

/** Energies are those of the whole part, in N·mm. */
export interface HistoryRow {
  readonly step: number;
  readonly time: number;
  readonly stage: number;
  /** Present while the stage's tools are closing. */
  readonly closing?: true;
  readonly tools: Readonly<Record<string, ToolReading>>;
  readonly minThickness: number;
  readonly maxThickness: number;
  readonly maxDamage: number;
  readonly maxPlasticStrain: number;
  /** Elements of the modelled sector that the crack has removed. */
  readonly removedElements: number;
  /** °C; only with heat flow. */
  readonly maxTemperature?: number;
  readonly externalWork: number;
  readonly internalEnergy: number;
  readonly kineticEnergy: number;
  readonly hourglassEnergy: number;
  readonly contactEnergy: number;
}

/** The first element removed. */
export interface Crack {
  readonly stage: number;
  /** The first tool that the stage drives by travel, or by force if it drives none by travel. */
  readonly tool: string;
  readonly travel: number;
  readonly position: readonly [number, number, number];
  readonly initialPosition: readonly [number, number];
}

/** A limit that the part passed. Wrinkles are looked for at intervals, so their travel is that of the first sighting. */
export interface Finding {
  readonly kind: 'tears' | 'wrinkles' | 'thins';
  readonly tool: string;
  readonly travel: number;
  readonly position: readonly [number, number, number];
}

/** Whether the part forms. */
export interface Verdict {
  /** The earlier of wrinkling and tearing; failing those, thinning. `unknown` if the run ended, or the press went wrong, before it could tell. */
  readonly outcome: 'forms' | Finding['kind'] | 'unknown';
  /** What happens, where, and at what depth. The wording may change. */
  readonly text: string;
  /** What limits the trust in it. The wording may change. */
  readonly doubts: readonly string[];
  /** The largest before any crack, as a share of the initial thickness. */
  readonly thinning: number;
  /** The largest before any crack, from crest to trough, mm. */
  readonly wrinkleHeight: number;
  /** In the order in which they happened. */
  readonly findings: readonly Finding[];
}

/** The content of `summary.json`. */
export interface Summary {
  readonly version: 1;
  readonly status: 'completed' | 'cracked' | 'failed';
  /** Cause, place and travel of a failed run. */
  readonly error?: string;
  readonly backend: 'gpu' | 'cpu';
  readonly adapter: string;
  readonly software: boolean;
  readonly elements: number;
  readonly steps: number;
  /** Stepping alone: no start-up, no file writing, no pauses. */
  readonly seconds: number;
  readonly tools: Readonly<Record<string, { readonly travel: number; readonly peakForce: number }>>;
  readonly thickness: { readonly min: number; readonly max: number };
  readonly maxDamage: number;
  readonly crack: Crack | null;
  readonly energy: { readonly kineticRatio: number; readonly hourglassRatio: number; readonly balanceError: number };
  readonly warnings: readonly string[];
  readonly verdict: Verdict;
}

/** Reported with every row of the history. */
export interface Progress {
  /** Share of the planned steps that is done, 0 to 1. */
  readonly fraction: number;
  readonly row: HistoryRow;
  readonly crack: Crack | null;
}

export interface RunResult {
  readonly summary: Summary;
  readonly history: readonly HistoryRow[];
  /** The last state that could be read, also after a failure. */
  readonly frame: Frame;
}
