import type { Sheet } from '../../model/model.ts';
import { Fields } from './field.ts';
import { Through } from './points.ts';
import { Shape, SUM } from './shell.ts';

/** What the two passes of a step work in, allocated once. */
export class Scratch {
  readonly shape = new Shape();
  readonly through: Through;
  readonly fields: Fields;
  /** Each node's sums over its corners: the element pass adds to them, and the node pass leaves them at zero. */
  readonly sums: Float64Array;

  constructor(sheet: Sheet) {
    this.through = new Through(sheet.layerPoints);
    this.fields = new Fields(sheet);
    this.sums = new Float64Array(sheet.nodeCount * SUM.size);
  }
}
