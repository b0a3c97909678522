import type { TableFilter, TableFormat } from '../../core/tables/table.ts';
import type { RunResults } from '../service/run-results.ts';
import { buildTable } from '../tables/catalogue.ts';
import { replicateTables } from '../tables/replicates.ts';
import { checkFilter } from '../tables/selection.ts';
import { streamCsv } from './csv.ts';
import type { Content } from './files.ts';
import { renderTable } from './formats.ts';
import type { TextOptions } from './text.ts';

/** A table of a run in a format. The CSV of a table by replicate is read from the archive as it is consumed. */
export async function tableContent(
  results: RunResults,
  name: string,
  format: TableFormat,
  filter: TableFilter = {},
  options?: TextOptions,
): Promise<Content> {
  const streamed = replicateTables.find((definition) => definition.name === name);
  if (!streamed || format !== 'csv') return renderTable(buildTable(results, name, filter), format, options);
  checkFilter(results, filter);
  return streamCsv(streamed.columns, streamed.blocks(results, filter));
}
