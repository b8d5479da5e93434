/** Turns that bring a tool's axis to z, as a scene's `rotate`. */
export const TURNS = {
  'As drawn': [0, 0, 0],
  'Flipped over': [180, 0, 0],
  'y is up': [90, 0, 0],
  'y is down': [-90, 0, 0],
} as const;

/** A file in a slot, and how it is placed. */
export interface Choice {
  readonly file: string;
  /** All of the file, if left out. */
  readonly part?: string;
  /** Text that is no number is passed on for the schema to refuse. */
  readonly scale?: number | string;
  readonly turn?: keyof typeof TURNS;
  readonly centred?: boolean;
}

/** By the slot's key. A slot that is not there is as the scene has it; null takes its tool away. */
export type Choices = Readonly<Record<string, Choice | null | undefined>>;
