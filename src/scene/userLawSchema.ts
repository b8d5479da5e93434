import { z } from 'zod';

const LARGEST_F32 = 3.4e38;

const values = (description: string): z.ZodDefault<z.ZodRecord<z.ZodString, z.ZodNumber>> =>
  z.record(z.string(), z.number().min(-LARGEST_F32).max(LARGEST_F32)).describe(description).default({});

export const userLawSchema = z
  .strictObject({
    file: z.string().min(1).describe('the path of a .wgsl file, from the folder of the file that names it'),
    code: z.string().describe("the file's text; if it is given, the file is not read").optional(),
    constants: values('numbers by name, which the law reads as constants.NAME'),
    state: values('the initial value of each state variable, by name'),
    planeStress: z.boolean().describe('whether the law keeps σ33 at zero in shells by itself').default(false),
  })
  .describe('a stress update of your own, in WGSL');

/** A parsed material's law always has its `code`. */
export type UserLaw = z.output<typeof userLawSchema>;
