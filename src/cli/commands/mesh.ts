import type { Part } from '../../formats/part.ts';
import { readMeshOrCad } from '../../formats/readMesh.ts';
import { type Command, EXIT } from '../command.ts';
import { readBytes } from '../inputs.ts';
import { count, warn } from '../text.ts';

interface Listing {
  name: string;
  nodes: number;
  faces: number;
  min: number[];
  max: number[];
}

function listing({ name, points, triangles, quads }: Part): Listing {
  const min = [Infinity, Infinity, Infinity];
  const max = [-Infinity, -Infinity, -Infinity];
  points.forEach((value, i) => {
    min[i % 3] = Math.min(min[i % 3], value);
    max[i % 3] = Math.max(max[i % 3], value);
  });
  return { name, nodes: points.length / 3, faces: triangles.length / 3 + quads.length / 4, min, max };
}

function row({ name, nodes, faces, min, max }: Listing): string[] {
  // Six digits of the largest coordinate, so that rounding noise prints as 0.
  const largest = Math.max(...min.map(Math.abs), ...max.map(Math.abs));
  const decimals = Math.min(Math.max(5 - Math.floor(Math.log10(largest)), 0), 20);
  const short = (value: number): number => Number(value.toFixed(decimals));
  return [name, count(nodes), count(faces), ...min.map((low, axis) => `${short(low)} to ${short(max[axis])}`)];
}

function columns(rows: readonly string[][]): string {
  const widths = rows[0].map((_, i) => Math.max(...rows.map((cells) => cells[i].length)));
  const isCount = (i: number): boolean => i === 1 || i === 2;
  const padded = (cell: string, i: number): string => (isCount(i) ? cell.padStart(widths[i]) : cell.padEnd(widths[i]));
  return rows.map((cells) => cells.map(padded).join('  ').trimEnd()).join('\n');
}

export const mesh: Command = {
  name: 'mesh',
  operand: 'FILE',
  summary: 'List the parts of a mesh or CAD file',
  options: { json: { help: 'Print JSON: parts, each with name, nodes, faces, min and max' } },

  async execute(args) {
    const file = args.operand;
    const { parts, warnings } = await readMeshOrCad(readBytes(file), { file, readFile: readBytes });
    const listings = parts.map(listing);
    warn(warnings);
    if (args.flag('json')) console.log(JSON.stringify({ parts: listings }, null, 2));
    else console.log(columns([['Part', 'Nodes', 'Faces', 'x', 'y', 'z'], ...listings.map(row)]));
    return EXIT.finished;
  },
};
