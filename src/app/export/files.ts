import { strToU8, Zip, ZipDeflate } from 'fflate';
import { formatHistory } from '../../formats/history.ts';
import { PART_FILES } from '../../formats/partFiles.ts';
import { formatPvd, type PvdEntry } from '../../formats/pvd.ts';
import { formatFrame, formatJson, formatRim, frameFile } from '../../formats/runFiles.ts';
import type { Model } from '../../model/model.ts';
import { formingLimitOf } from '../../report/formingLimit.ts';
import type { FormingLimit } from '../../report/limit.ts';
import { plotCsv, plotFile } from '../../report/plot.ts';
import { formatReport } from '../../report/report.ts';
import { runPlots } from '../../report/runPlots.ts';
import type { Frame } from '../../results/frame.ts';
import type { PointStresses } from '../../results/pointStresses.ts';
import type { RunResult } from '../../results/types.ts';
import { wholePart } from '../../results/wholePart.ts';

/** A file of a finished run, by its name. */
export interface Order {
  readonly file: 'report.html' | 'plots.zip' | 'paraview.zip' | 'part.stl' | 'part.inp' | 'part.k';
  readonly model: Model;
  readonly result: RunResult;
  readonly limit?: FormingLimit;
  /** For `part.inp` and `part.k`. */
  readonly stresses?: PointStresses;
}

type Entry = readonly [name: string, content: Iterable<string>];

/** A zip without its 64-bit extension ends here. */
const MOST_ZIP_BYTES = 2 ** 32;

/** Compresses each piece as it comes, so that no more than one frame is ever held as text. */
async function zipOf(entries: Iterable<Entry> | AsyncIterable<Entry>): Promise<Blob> {
  const parts: Blob[] = [];
  let size = 0;
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    size += bytes.length;
    parts.push(new Blob([bytes]));
  });
  for await (const [name, content] of entries) {
    const file = new ZipDeflate(name, { level: 1 });
    zip.add(file);
    for (const piece of content) file.push(strToU8(piece));
    file.push(new Uint8Array(0), true);
    if (size >= MOST_ZIP_BYTES) throw new Error('the files outgrow a zip of 4 GB; use deepdraw run for this scene');
  }
  zip.end();
  return new Blob(parts, { type: 'application/zip' });
}

function* plotFiles({ model, result, limit = formingLimitOf(model) }: Order): Generator<Entry> {
  for (const plot of runPlots(model, result, limit)) yield [plotFile(plot), [plotCsv(plot)]];
  yield ['history.csv', [formatHistory(Object.keys(model.scene.tools), result.history)]];
  yield ['rim.csv', [formatRim(model, result.frame)]];
}

async function* paraViewFiles({ model, result }: Order, frames: AsyncIterable<Frame>): AsyncGenerator<Entry> {
  const listed: PvdEntry[] = [];
  const entry = (frame: Frame): Entry => {
    const file = frameFile(listed.length);
    listed.push({ time: frame.time, file });
    return [file, formatFrame(model, frame)];
  };
  for await (const frame of frames) if (frame.step < result.frame.step) yield entry(frame);
  yield entry(result.frame);
  yield ['results.pvd', [formatPvd(listed)]];
  yield ['scene.json', [formatJson(model.scene)]];
  yield ['summary.json', [formatJson(result.summary)]];
}

/** Only the ParaView files read the run's earlier `frames`. */
export async function makeFile(order: Order, frames: AsyncIterable<Frame>): Promise<Blob> {
  const { file, model, result, limit } = order;
  if (file === 'report.html') return new Blob([formatReport(model, result, limit)], { type: 'text/html' });
  if (file === 'plots.zip') return zipOf(plotFiles(order));
  if (file === 'paraview.zip') return zipOf(paraViewFiles(order, frames));
  return new Blob([...PART_FILES[file](wholePart(model, result.frame, order.stresses))]);
}
