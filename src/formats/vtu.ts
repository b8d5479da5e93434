import { base64 } from './base64.ts';
import { escapeMarkup } from './markup.ts';

/** A mesh of quadrilaterals or hexahedra. A viewer starts with the first point vector and the first cell scalar. */
export interface Grid {
  /** x, y, z of each point. */
  readonly points: Float32Array;
  readonly pointsPerCell: 4 | 8;
  /** The points of each cell, in VTK's order. */
  readonly cells: Uint32Array;
  /** Three components a point. */
  readonly pointVectors: Readonly<Record<string, Float32Array>>;
  /** One value a point. */
  readonly pointScalars: Readonly<Record<string, Float32Array>>;
  /** One value a cell. */
  readonly cellScalars: Readonly<Record<string, Float32Array>>;
}

/** VTK_QUAD and VTK_HEXAHEDRON. */
const CELL_TYPE = { 4: 9, 8: 12 } as const;

const firstName = (arrays: object): string => escapeMarkup(Object.keys(arrays).at(0) ?? '');

/**
 * A VTK XML unstructured grid, in pieces to be written one after another, since a large one outgrows a string.
 * Arrays are inline base64, which keeps the file well-formed XML.
 */
export function* formatVtu(grid: Grid): Generator<string> {
  const { points, pointsPerCell, cells, pointVectors, pointScalars, cellScalars } = grid;
  const cellCount = cells.length / pointsPerCell;
  const offsets = new Uint32Array(cellCount).map((_, cell) => pointsPerCell * (cell + 1));

  yield '<?xml version="1.0"?>\n';
  yield '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt32">\n';
  yield `<UnstructuredGrid>\n<Piece NumberOfPoints="${points.length / 3}" NumberOfCells="${cellCount}">\n`;
  yield '<Points>\n';
  yield dataArray('points', 'Float32', points, 3);
  yield '</Points>\n<Cells>\n';
  yield dataArray('connectivity', 'Int32', cells);
  yield dataArray('offsets', 'Int32', offsets);
  yield dataArray('types', 'UInt8', new Uint8Array(cellCount).fill(CELL_TYPE[pointsPerCell]));
  yield `</Cells>\n<PointData Vectors="${firstName(pointVectors)}">\n`;
  for (const [name, values] of Object.entries(pointVectors)) yield dataArray(name, 'Float32', values, 3);
  for (const [name, values] of Object.entries(pointScalars)) yield dataArray(name, 'Float32', values);
  yield `</PointData>\n<CellData Scalars="${firstName(cellScalars)}">\n`;
  for (const [name, values] of Object.entries(cellScalars)) yield dataArray(name, 'Float32', values);
  yield '</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n';
}

/** The format puts an array's length in bytes before its data, and encodes both as one stream. */
function dataArray(name: string, type: string, values: ArrayBufferView, components = 1): string {
  const bytes = new Uint8Array(4 + values.byteLength);
  new DataView(bytes.buffer).setUint32(0, values.byteLength, true);
  bytes.set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), 4);
  const shape = components > 1 ? ` NumberOfComponents="${components}"` : '';
  return `<DataArray Name="${escapeMarkup(name)}" type="${type}"${shape} format="binary">${base64(bytes)}</DataArray>\n`;
}
