import writeExcelFile, { type Cell, type CellObject } from 'write-excel-file/node';
import { annotated, footnotes, headerRows } from '../../core/tables/display.ts';
import type { Column, Entry, Table } from '../../core/tables/table.ts';
import { fitColumns, terminalWidth } from './fit.ts';
import { oneLine, type PrintedRow, printedRows, TONE_FILLS } from './print.ts';

/** Excel's limits. */
const LONGEST_SHEET_NAME = 31;
const LONGEST_TEXT = 32_767;

const WIDEST_COLUMN = 70;
const LINE_HEIGHT = 13.5;

/** A cell of type String is stored as text, whatever it starts with. */
function text(value: string, style: Omit<CellObject, 'value' | 'type'> = {}): CellObject {
  // Excel reads _x000A_ as an escaped character, unless its first underscore is itself escaped.
  const literal = oneLine(value)
    .slice(0, LONGEST_TEXT)
    .replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');
  return { value: literal, type: String, ...style };
}

const spanning = (cell: CellObject, span: number): Cell[] =>
  span > 1 ? [{ ...cell, columnSpan: span }, ...Array<null>(span - 1).fill(null)] : [cell];

/** The number is whole, and its format does the rounding and adds the symbol, or room for one. */
function entryCell(table: Table, column: Column, entry: Entry): CellObject {
  const { value, mark: markName, label, digits = column.digits } = annotated(entry);
  const mark = markName === undefined ? undefined : table.marks[markName];
  const style = mark && { fontWeight: 'bold' as const, backgroundColor: `#${TONE_FILLS[mark.tone]}` };
  if (value === null) return {};
  if (typeof value === 'boolean') return { value, type: Boolean, align: 'left' };
  if (typeof value === 'string') {
    const words = (label ?? value) + (mark?.symbol ?? '');
    return text(words, { ...style, ...(words.length > WIDEST_COLUMN && { wrap: true }) });
  }
  if (digits === undefined) return { value, type: Number, ...style };
  return {
    value,
    type: Number,
    format: (0).toFixed(digits) + (mark?.symbol ? `"${mark.symbol}"` : '_*'),
    ...style,
  };
}

function headerCells(columns: Column[], widths: number[]): Cell[][] {
  return headerRows(columns).map((headings, level, levels) => {
    const lines = headings.map(({ label, start, span }) =>
      Math.ceil(
        (1.15 * label.length) / widths.slice(start, start + span).reduce((total, width) => total + width),
      ),
    );
    return headings.flatMap(({ label, start, span }) => {
      const isLast = level === levels.length - 1;
      const cell = text(label, {
        fontWeight: 'bold',
        wrap: true,
        height: LINE_HEIGHT * Math.max(1, ...lines) + 2,
        alignVertical: 'bottom',
        align: !isLast ? 'center' : columns[start].type === 'number' ? 'right' : 'left',
        ...(level === 0 && { topBorderStyle: 'thin' }),
        ...(label !== '' && { bottomBorderStyle: isLast ? 'thin' : 'hair' }),
      });
      return spanning(cell, span);
    });
  });
}

function bodyCells(table: Table, printed: PrintedRow[]): Cell[][] {
  return table.rows.flatMap(({ entries }, row) => {
    const { heading, startsBlock } = printed[row];
    const cells = entries.map((entry, index): CellObject => ({
      ...entryCell(table, table.columns[index], entry),
      ...(startsBlock && { topBorderStyle: 'hair' }),
      ...(row === table.rows.length - 1 && { bottomBorderStyle: 'thin' }),
    }));
    return heading ? [[text(heading, { fontWeight: 'bold', fontStyle: 'italic' })], cells] : [cells];
  });
}

function sheetOf(table: Table): { data: Cell[][] } & Record<string, unknown> {
  const { columns } = table;
  const printed = printedRows(table);
  const [part] = fitColumns(columns, printed, { width: Infinity, gap: 2, measure: terminalWidth });
  const widths = part.widths.map((width) => Math.min(WIDEST_COLUMN, 1.1 * width + 2.5));
  const fullWidth = widths.reduce((total, width) => total + width);
  const prose = (words: string, style = {}): Cell[] => {
    const height = LINE_HEIGHT * Math.ceil(Math.max(1, words.length) / fullWidth) + 1;
    return spanning(text(words, { wrap: true, alignVertical: 'top', height, ...style }), columns.length);
  };
  const top = [
    prose(table.title, { fontWeight: 'bold' }),
    prose(table.caption),
    ...headerCells(columns, widths),
  ];
  return {
    sheet: table.name.slice(0, LONGEST_SHEET_NAME),
    data: [
      ...top,
      ...bodyCells(table, printed),
      [],
      ...footnotes(table).map((note) => prose(note, { textColor: '#55616D' })),
    ],
    columns: widths.map((width) => ({ width })),
    stickyRowsCount: top.length,
    showGridLines: false,
    ...(fullWidth > 90 && { orientation: 'landscape' }),
  };
}

/** One sheet for each table. */
export function tablesAsWorkbook(tables: Table[]): Promise<Uint8Array> {
  return writeExcelFile(tables.map(sheetOf), { fontFamily: 'Calibri', fontSize: 10 }).toBuffer();
}
