/* `npm run agreement` runs the published trials and rewrites the manual's tables of agreement. Name studies to do only those. */
import { unknownName } from '../../core/errors.ts';
import { rewriteBlocks } from '../generated-docs.ts';
import { brydesReport } from './brydes.ts';
import { naMinkeReport } from './na-minke.ts';
import type { Report } from './report.ts';
import { singleStockReport } from './single-stock.ts';

const REPORTS: Record<string, () => Promise<Report>> = {
  'single-stock': singleStockReport,
  brydes: brydesReport,
  'na-minke': naMinkeReport,
};

const named = process.argv.slice(2);
const unknown = named.find((name) => !Object.hasOwn(REPORTS, name));
if (unknown !== undefined) {
  console.error(unknownName('study with published results', unknown, Object.keys(REPORTS)));
  process.exit(2);
}

for (const study of named.length > 0 ? named : Object.keys(REPORTS)) {
  const report = await REPORTS[study]();
  for (const [page, blocks] of Object.entries(report)) await rewriteBlocks(page, blocks);
  console.log(`${study}\n\n${report['agreement.md'][study]}\n`);
}
