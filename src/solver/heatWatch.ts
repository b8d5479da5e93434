import type { Model } from '../model/model.ts';
import { temperatureRange } from '../scene/temperature.ts';
import type { Temperatures } from './backend.ts';

/** A sheet that starts at an end of its material's range may pass it by so much without remark, K. */
const RANGE_TOLERANCE = 1;

/** What makes a run with heat flow doubtful, given the extremes over all its rows. */
export function heatWarnings({ scene }: Model, { min, max, overload }: Temperatures): string[] {
  const [low, high] = temperatureRange(scene.blank.material.thermal);
  const outside = (reached: number, end: number): string =>
    `The sheet reached ${reached.toFixed(0)} °C, and the material's data end at ${end} °C. ` +
    'Its constants were held at their values there.';
  const warnings: string[] = [];
  if (min < low - RANGE_TOLERANCE) warnings.push(outside(min, low));
  if (max > high + RANGE_TOLERANCE) warnings.push(outside(max, high));
  if (overload > 1) {
    const accuracy = Math.ceil(11 * overload * Math.max(scene.solver.accuracy, 1)) / 10;
    warnings.push(
      `Elements became too narrow for the time step of conduction, which was slowed there by up to ` +
        `${overload.toPrecision(2)} times. Set solver.accuracy to ${accuracy} or more.`,
    );
  }
  return warnings;
}
