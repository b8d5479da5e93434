import { Group, type WebGPURenderer } from 'three/webgpu';
import type { Model } from '../../model/model.ts';
import { FRAME_CELL, type FrameArrays } from '../../results/frame.ts';
import type { HistoryRow } from '../../results/types.ts';
import type { Workbench } from '../inspect/workbench.ts';
import type { Surface } from '../run/engine.ts';
import type { Run } from '../run/run.ts';
import { openingOf } from './opening.ts';
import { Sheet } from './sheet.ts';
import { Tools } from './tools.ts';

/** A frame on the host without its extra fields, and with any `values` in the place of its elements' thickness. */
function drawable({ elementCount }: Model, frame: FrameArrays, values: ArrayLike<number> = []): FrameArrays {
  const cells = frame.cells.slice(0, FRAME_CELL.stride * elementCount);
  for (let element = 0; element < values.length; element++) {
    cells[FRAME_CELL.stride * element + FRAME_CELL.thickness] = values[element] || 0;
  }
  return { ...frame, cells };
}

const isOnHost = (surface: Surface): surface is FrameArrays => surface.nodes instanceof Float32Array;

/** One run's part and tools. */
export class Exhibit {
  readonly object = new Group();
  private readonly tools: Tools;
  /** One sheet reads the solver's buffers, and one reads frames on the host. Each is made when it is first needed. */
  private readonly sheets = new Map<boolean, Sheet>();

  constructor(
    private readonly renderer: WebGPURenderer,
    readonly run: Run,
  ) {
    this.tools = new Tools(run.model);
    this.object.add(this.tools.object);
  }

  /** Shows what the workbench has chosen, and returns the row of that moment. */
  update(bench: Workbench): HistoryRow | undefined {
    const { model, progress } = this.run;
    const [frame, values, scale, colouring] = [bench.timeline.frame, bench.values, bench.scale, bench.colouring];
    const filmed = bench.live.value ? undefined : frame.value;
    const row = filmed ? bench.timeline.row.value : progress.value?.row;
    const opening = row ? undefined : openingOf(model);
    const [source, pose] = [opening?.sheet ?? filmed ?? this.run.surface.value, opening?.pose ?? row];
    if (!source || !pose || !scale.value) return undefined;
    const own = filmed && values.value;
    const surface = isOnHost(source) ? drawable(model, source, own) : source;

    const sheet = this.sheetFor(surface);
    // The sheet may be a row ahead, and so in the next stage.
    const cut = model.stages.slice(0, pose.stage + 2).some(({ type }) => type === 'trim');
    sheet.update(surface, cut || Boolean(row?.removedElements), filmed?.springbackFrom);
    const offset = own ? FRAME_CELL.thickness : colouring.value.field.offset;
    sheet.paint(colouring.value, offset, scale.value, bench.meshLines.value);
    this.tools.update(pose);
    this.tools.object.visible = bench.tools.value;
    return row;
  }

  private sheetFor(surface: Surface): Sheet {
    const onHost = isOnHost(surface);
    const sheet = this.sheets.get(onHost) ?? new Sheet(this.renderer, this.run.model, surface);
    if (!sheet.object.parent) this.object.add(sheet.object);
    this.sheets.set(onHost, sheet);
    for (const each of this.sheets.values()) each.object.visible = each === sheet;
    return sheet;
  }

  dispose(): void {
    this.object.removeFromParent();
    for (const part of [this.tools, ...this.sheets.values()]) part.dispose();
  }
}
