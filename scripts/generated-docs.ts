import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { packageFolder } from '../main/paths.ts';

export async function writeFormatted(path: string, text: string): Promise<void> {
  writeFileSync(path, await format(text, { ...(await resolveConfig(path)), filepath: path }));
}

export function markdownTable(headings: string[], rows: (string | number)[][]): string {
  return [headings, headings.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** Replaces what stands between `<!-- name -->` and `<!-- /name -->` in a page of the manual, for each name. */
export async function rewriteBlocks(page: string, blocks: Record<string, string>): Promise<void> {
  const path = join(packageFolder, 'docs', page);
  let text = readFileSync(path, 'utf8');
  for (const [name, content] of Object.entries(blocks)) {
    const [opening, closing] = [`<!-- ${name} -->`, `<!-- /${name} -->`];
    const [start, end] = [text.indexOf(opening), text.indexOf(closing)];
    if (start < 0 || end < start) throw new Error(`${path} has no block between ${opening} and ${closing}.`);
    text = `${text.slice(0, start)}${opening}\n\n${content}\n\n${text.slice(end)}`;
  }
  await writeFormatted(path, text);
}
