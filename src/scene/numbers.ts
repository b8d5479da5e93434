import { z } from 'zod';

/** The newest version of the scene and material formats that this program reads. */
export const FORMAT_VERSION = 1;

export const version = z.literal(FORMAT_VERSION).default(FORMAT_VERSION).describe('the version of the file format');

// A description is shown by editors, and ends the message about a missing or mistyped value.

export function real(description: string): z.ZodNumber {
  return z.number().describe(description);
}

export function positive(description: string): z.ZodNumber {
  return z.number().positive().describe(description);
}

export function nonNegative(description: string): z.ZodNumber {
  return z.number().nonnegative().describe(description);
}
