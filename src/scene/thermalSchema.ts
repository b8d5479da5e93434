import { z } from 'zod';
import { nonNegative, positive, real } from './numbers.ts';

export const ABSOLUTE_ZERO = -273.15;

/** What a law is told when the scene gives no temperature, °C. */
export const ROOM_TEMPERATURE = 20;

export const MAX_TEMPERATURES = 16;

export const celsius = (what: string): z.ZodNumber => real(`${what} in °C`).gt(ABSOLUTE_ZERO).max(10_000);

const powerLaw = z
  .strictObject({
    reference: celsius("the temperature at which the material's constants hold as written"),
    melting: celsius('the temperature at which they would vanish'),
    exponents: z
      .record(z.string(), positive('the exponent k of 1 − G^k'))
      .describe('an exponent for each constant that softens, by its path, such as "hardening.yieldStress"'),
  })
  .describe('constants that fall as 1 − G^k, where G runs from 0 at the reference to 1 at melting');

const table = z
  .strictObject({
    temperatures: z.array(celsius('a temperature')).min(2).max(MAX_TEMPERATURES).describe('rising temperatures in °C'),
    values: z
      .record(z.string(), z.array(z.number()).describe('one value for each temperature'))
      .describe('the values of each constant, by its path, such as "hardening.yieldStress"'),
  })
  .describe('constants that are interpolated linearly between temperatures');

/** A material's `thermal`. */
export const thermalSchema = z
  .strictObject({
    heatCapacity: positive('the specific heat capacity in J/(kg·K)').optional(),
    conductivity: nonNegative('the thermal conductivity in W/(m·K)').optional(),
    expansion: nonNegative('the coefficient of linear expansion in 1/K').max(1e-3).optional(),
    powerLaw: powerLaw.optional(),
    table: table.optional(),
  })
  .describe('thermal properties, and how other constants change with temperature');

const exchange = z.strictObject({
  temperature: celsius('its temperature'),
  transfer: nonNegative('the heat transfer coefficient in W/(m²·K)').max(1e9),
});

/** A scene's `heat`. */
export const heatSchema = z
  .strictObject({
    air: exchange.describe('exchange at the faces that touch no tool').optional(),
    tools: z.record(z.string(), exchange).describe('exchange with each tool, by name; others insulate').default({}),
  })
  .describe("lets the sheet's temperature change: by dissipation, conduction and exchange");

export type Thermal = z.output<typeof thermalSchema>;
export type Exchange = z.output<typeof exchange>;
