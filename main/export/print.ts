/** What the formats for reading have in common: the text of each cell, and the colours of highlights. */
import { show, type Shown } from '../../core/tables/display.ts';
import type { Mark, Table } from '../../core/tables/table.ts';

export interface PrintedRow {
  cells: Shown[];
  /** A heading to go above it. */
  heading?: string;
  /** It is the first of several rows with the same first stub, and a rule or a space goes above it. */
  startsBlock: boolean;
}

/** Pale enough for black text, in a photocopy too. */
export const TONE_FILLS: Record<Mark['tone'], string> = { caution: 'FFF0C2', alert: 'F9D3CC' };

/** Blocks shorter than this, on average, would make a table mostly rules. */
const SHORTEST_BLOCK = 2.5;

/** One line with no control characters, which would steer a terminal and which XML cannot hold. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069\ufffe\uffff]+/gu, ' ');
}

export function withSymbol({ text, mark }: Shown): string {
  return text + (mark?.symbol ?? '');
}

export function printedRows(table: Table): PrintedRow[] {
  const { columns, rows } = table;
  const cells = rows.map(({ entries }) =>
    entries.map((entry, index) => {
      const shown = show(table, columns[index], entry);
      return typeof entry === 'number' ? shown : { ...shown, text: oneLine(shown.text) };
    }),
  );
  const changesAt = (column: number): boolean[] =>
    cells.map((row, index) => index > 0 && row[column].text !== cells[index - 1][column].text);
  const outermost = columns.findIndex(({ stub }, column) => stub && changesAt(column).includes(true));
  const starts = outermost < 0 ? [] : changesAt(outermost);
  const hasBlocks = rows.length >= SHORTEST_BLOCK * (starts.filter(Boolean).length + 1);

  return rows.map(({ section }, index) => {
    const heading = section === rows[index - 1]?.section ? undefined : section && oneLine(section);
    return { cells: cells[index], heading, startsBlock: hasBlocks && !heading && starts[index] === true };
  });
}
