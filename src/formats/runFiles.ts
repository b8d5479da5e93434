import { nodePositions } from '../model/initialState.ts';
import type { Model } from '../model/model.ts';
import { unpackFrame } from '../results/fields.ts';
import type { Frame } from '../results/frame.ts';
import { placedPoints } from '../results/placed.ts';
import { rimProfile } from '../results/rim.ts';
import { formatCsv, keyColumns } from './csv.ts';
import { sheetGrid } from './sheetGrid.ts';
import { formatVtu } from './vtu.ts';

/** All that single precision holds. */
const RIM_DIGITS = 7;

export const frameFile = (index: number): string => `frame-${String(index).padStart(4, '0')}.vtu`;

/** The text of a frame's .vtu file, in pieces. */
export const formatFrame = (model: Model, frame: Frame): Iterable<string> =>
  formatVtu(sheetGrid(unpackFrame(model, frame), placedPoints(model.placement, nodePositions(model))));

/** The text of `rim.csv`. Angle and height are those of the blank's frame, and x, y and z are the scene's. */
export function formatRim(model: Model, frame: Frame): string {
  const rim = rimProfile(model, model.scene.blank.rollingDirection, frame).map((point) => {
    const [x, y, z] = placedPoints(model.placement, [point.x, point.y, point.z]);
    return { ...point, x, y, z };
  });
  return formatCsv(keyColumns(['angle', 'x', 'y', 'z', 'height']), rim, RIM_DIGITS);
}

export const formatJson = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;
