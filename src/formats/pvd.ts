/** The line by which a collection is known to be ours. */
export const PVD_SIGNATURE = '<!-- Written by deepdraw. Times are press times in s. -->';

export interface PvdEntry {
  readonly time: number;
  /** Relative to the collection, and free of XML's special characters. */
  readonly file: string;
}

/** A ParaView collection: the list of files that make a time series. */
export function formatPvd(entries: readonly PvdEntry[]): string {
  return [
    '<?xml version="1.0"?>',
    PVD_SIGNATURE,
    '<VTKFile type="Collection" version="1.0" byte_order="LittleEndian">',
    '  <Collection>',
    ...entries.map(({ time, file }) => `    <DataSet timestep="${time}" part="0" file="${file}"/>`),
    '  </Collection>',
    '</VTKFile>',
    '',
  ].join('\n');
}
