import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';

/** Puts Markdown between `<!-- table: NAME -->` and `<!-- end -->` in a page of the docs. */
export async function writeTable(page: URL, name: string, table: string): Promise<void> {
  const text = readFileSync(page, 'utf8');
  const block = new RegExp(`(<!-- table: ${name} -->)[^]*?(<!-- end -->)`);
  if (!block.test(text)) throw new Error(`${fileURLToPath(page)} has no place for the table "${name}".`);
  const filled = text.replace(block, (_, start, end) => `${start}\n\n${table}\n\n${end}`);
  writeFileSync(page, await format(filled, { ...(await resolveConfig(page)), parser: 'markdown' }));
}
