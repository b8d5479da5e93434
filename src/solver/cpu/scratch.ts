import type { Sheet } from '../../model/model.ts';
import { Touch } from './contact.ts';
import { Fields } from './field.ts';
import { Heating } from './heat.ts';
import { Through } from './points.ts';
import { Shape, SUM } from './shell.ts';

/** What the two passes of a step work in, allocated once. */
export class Scratch {
  readonly shape = new Shape();
  /** A shell's node meets the tools through `below`, and a column of solids through one on each face. */
  readonly below = new Touch();
  readonly above = new Touch();
  readonly through: Through;
  readonly fields: Fields;
  readonly heating: Heating | undefined;
  /** Each node's sums over its corners: the element pass adds to them, and the node pass leaves them at zero. */
  readonly sums: Float64Array;
  /** The contact pressure on each column in the last step of the latest row, MPa. */
  readonly pressures: Float64Array;

  constructor(sheet: Sheet) {
    this.through = new Through(sheet.law, sheet.layerPoints);
    this.fields = new Fields(sheet);
    this.heating = sheet.heat && new Heating(sheet, sheet.heat);
    this.sums = new Float64Array(sheet.nodeCount * SUM.size);
    this.pressures = new Float64Array(sheet.columnCount);
  }
}
