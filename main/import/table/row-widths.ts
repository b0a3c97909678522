import type { Draft } from './draft.ts';
import { type GridCell, type GridRow, isFilled, looksNumeric } from './grid.ts';

/** Whether two neighbouring cells could be the halves of 8,152. */
function hasSplitNumber({ cells }: GridRow): boolean {
  const isTail = (cell: GridCell | undefined): boolean => /^\d{3}(\.\d+)?$/.test(String(cell));
  return cells.some((cell, at) => /^[1-9]\d{0,2}$/.test(String(cell)) && isTail(cells[at + 1]));
}

/**
 * Refuses the rows whose cells may have slipped out of their columns, and gives the rest the header's width.
 * An unquoted comma inside a number is the usual cause.
 */
export function alignRows(draft: Draft, delimiter: string | undefined): Draft {
  const { file, columns, findings } = draft;
  const width = columns.length;
  const named = columns.findLastIndex(({ header }) => header !== '') + 1;
  const advice =
    delimiter === ','
      ? ' If a number or a note holds a comma, remove the comma or put the cell in quotation marks.'
      : '';
  const lastText = (row: GridRow): GridCell[] => row.cells.slice(named).filter(isFilled);
  // Some programs end every row with a delimiter. A row that cannot hold a split number shows the habit.
  const innocentWidths = new Set<number>();
  for (const row of draft.rows)
    if (row.cells.length > width && !hasSplitNumber(row)) innocentWidths.add(row.cells.length);
  const isEven = draft.rows.every(({ cells }) => cells.length === draft.rows[0].cells.length);

  function faultOf(row: GridRow): string | undefined {
    const count = row.cells.length;
    const mismatch = `This row has ${count} ${count === 1 ? 'cell' : 'cells'}, but the header has ${named}.`;
    if (count < named && delimiter !== undefined) {
      const lost = columns.slice(count).some(({ rule }) => rule?.required || rule?.fallback === 0);
      return lost || delimiter === ' ' ? mismatch : undefined;
    }
    const beyond = lastText(row);
    if (beyond.some(looksNumeric) && delimiter === undefined)
      return 'This row has a number in a column with no header.';
    if (beyond.some(looksNumeric) || (beyond.length > 0 && count > width && delimiter !== undefined)) {
      return mismatch + advice;
    }
    const isSuspect = delimiter === ',' && count > width && !(isEven && innocentWidths.has(count));
    return isSuspect && hasSplitNumber(row) ? mismatch + advice : undefined;
  }

  const rows: GridRow[] = [];
  for (const row of draft.rows) {
    const fault = faultOf(row);
    if (fault) findings.error({ file, line: row.line }, fault);
    else if (row.cells.length === named) rows.push(row);
    else rows.push({ line: row.line, cells: Array.from({ length: named }, (_, at) => row.cells[at] ?? '') });
  }
  return { ...draft, columns: columns.slice(0, named), rows };
}
