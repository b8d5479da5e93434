// npm run bench [-- [--long] [--write] [NAME]...]: measures the tables of docs/performance.md and prints them. --write
// also puts them into that page. A target that is missed is a result; exits with 1 only if a row cannot be measured.
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { messageOf } from '../src/report/format.ts';
import { requestGpu } from '../src/cli/adapter.ts';
import { writeTable } from '../scripts/writeTable.ts';
import { TABLES } from './measures.ts';
import { HEADING, markdown } from './rows.ts';

const PAGE = new URL('../docs/performance.md', import.meta.url);

function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}

const { values, positionals } = parseArgs({
  options: { write: { type: 'boolean' }, long: { type: 'boolean' } },
  allowPositionals: true,
});
const known = Object.values(TABLES).flatMap((measures) => Object.keys(measures));
const unknown = positionals.filter((name) => !known.includes(name));
if (unknown.length) refuse(`No rows are named ${unknown.join(' or ')}. The names are ${known.join(', ')}.`);
const picked = [...(positionals.length ? positionals : Object.keys(TABLES.targets)), ...(values.long ? ['long'] : [])];
const tables = Object.entries(TABLES)
  .map(([table, measures]) => ({
    table,
    measures,
    names: Object.keys(measures).filter((name) => picked.includes(name)),
  }))
  .filter(({ names }) => names.length > 0);
if (values.write && tables.some(({ measures, names }) => names.length < Object.keys(measures).length)) {
  refuse('--write takes whole tables, so that their figures come from one run. Name no rows, or only "long".');
}

const gpu = await requestGpu();
const adapter = gpu.software ? `${gpu.name}, a software adapter` : gpu.name;
const hardware = `Measured on ${adapter}, with ${cpus().length} logical cores of ${cpus()[0].model.trim()} and Node ${process.versions.node}.`;
let failed = false;

for (const { table, measures, names } of tables) {
  const lines = [hardware, '', HEADING];
  let whole = true;
  console.log(`\n${lines.join('\n')}`);
  for (const name of names) {
    try {
      const rows = (await measures[name](gpu)).map(markdown);
      console.log(rows.join('\n'));
      lines.push(...rows);
    } catch (error) {
      console.error(`Error in ${name}: ${messageOf(error)}`);
      [whole, failed] = [false, true];
    }
  }
  if (values.write && whole) await writeTable(PAGE, table, lines.join('\n'));
}
process.exit(failed ? 1 : 0);
