// npm run validate [-- [--write] [TABLE]...]: measures the tables of docs/validation.md on the GPU back end and prints
// them. --write also puts them into that page. Exits with 1 if a figure is outside its range.
import { parseArgs } from 'node:util';
import { writeTable } from '../../scripts/writeTable.ts';
import { requestGpu } from '../../src/cli/adapter.ts';
import type { Case } from './cases.ts';
import { tables } from './tables.ts';

const PAGE = new URL('../../docs/validation.md', import.meta.url);

const { values, positionals } = parseArgs({ options: { write: { type: 'boolean' } }, allowPositionals: true });
const unknown = positionals.filter((name) => !(name in tables));
if (unknown.length) {
  console.error(`No table is named ${unknown.join(' or ')}. The tables are ${Object.keys(tables).join(', ')}.`);
  process.exit(2);
}

const gpu = await requestGpu();
console.error(`Adapter: ${gpu.name}${gpu.software ? ' (software)' : ''}`);
const figure = (value: number) => String(Number(value.toPrecision(Math.abs(value) < 1e-3 ? 2 : 4)));
const accepted = ({ low, high }: Case) =>
  high === Infinity ? '' : low === 0 ? `up to ${figure(high)}` : `${figure(low)} to ${figure(high)}`;
let misses = 0;

for (const name of positionals.length ? positionals : Object.keys(tables)) {
  const lines = [`| Case | Measured on ${gpu.name} | Reference | Accepted |`, '| --- | --- | --- | --- |'];
  console.log(`\n## ${name}\n\n${lines.join('\n')}`);
  for (const each of tables[name]) {
    const value = await each.measure(gpu);
    const met = value >= each.low && value <= each.high;
    if (!met) misses++;
    lines.push(
      `| ${each.name} | ${figure(value)}${met ? '' : ' **(missed)**'} | ${each.reference} | ${accepted(each)} |`,
    );
    console.log(lines.at(-1));
  }
  if (values.write) await writeTable(PAGE, name, lines.join('\n'));
}

console.log(`\n${misses ? `${misses} missed` : 'Every figure is within its range'}.`);
process.exit(misses ? 1 : 0);
