import { turned, type Vector3 } from '../../geometry/space.ts';
import type { ModelTool, PressModel } from '../model.ts';

/** A length of the press: to a hundredth of a mm, or to two digits if it is smaller than a tenth. */
export const formatTravel = (mm: number): string =>
  `${Number(Math.abs(mm) < 0.1 && Math.abs(mm) > 2e-3 ? mm.toPrecision(2) : mm.toFixed(2)) + 0} mm`;

export const formatPlace = (position: Vector3): string =>
  `(${position.map((mm) => (Math.round(10 * mm) / 10).toFixed(1).replace('-', '−')).join(', ')}) mm`;

export const formatForce = (newtons: number): string =>
  Math.abs(newtons) < 1000 ? `${Math.round(newtons) + 0} N` : `${Number((newtons / 1000).toPrecision(3))} kN`;

/** Where a tool lies, seen from the sheet: "above", "below", or by its direction in the scene's coordinates. */
export function sideOf({ placement }: Pick<PressModel, 'placement'>, { direction }: ModelTool): string {
  const [x, y, z] = turned(placement.axes, direction).map((value) => Number(value.toFixed(3)) + 0);
  return x === 0 && y === 0 ? (z < 0 ? 'above' : 'below') : `facing (${x}, ${y}, ${z})`;
}
