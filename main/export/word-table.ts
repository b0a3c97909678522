import {
  BorderStyle,
  Paragraph,
  Table,
  TableCell,
  TableLayoutType,
  TableRow,
  TextRun,
  WidthType,
} from 'docx';
import { sum } from '../../core/numerics/arrays.ts';
import { headerRows, type Shown } from '../../core/tables/display.ts';
import type { Part } from './fit.ts';
import { type Setting, stretched } from './paper.ts';
import { oneLine, type PrintedRow, TONE_FILLS, withSymbol } from './print.ts';
import { cellStyle, twips } from './word-styles.ts';

/** In eighths of a point. */
const rule = (size: number, color = '000000') => ({ style: BorderStyle.SINGLE, size, color }) as const;
const NO_RULE = { style: BorderStyle.NONE, size: 0, color: 'auto' } as const;

/** A block of up to this many rows is kept on one page. */
const LONGEST_KEPT = 22;

function headerOf({ columns }: Part, fontSize: number): TableRow[] {
  return headerRows(columns).map((headings, level, levels) => {
    const isLast = level === levels.length - 1;
    const children = headings.map(({ label, start, span }) => {
      const alignment = !isLast ? 'center' : columns[start].type === 'number' ? 'right' : 'left';
      const underline = !isLast && label !== '' && { border: { bottom: { ...rule(4), space: 1 } } };
      return new TableCell({
        columnSpan: span,
        verticalAlign: 'bottom',
        ...(isLast && { borders: { bottom: rule(4) } }),
        children: [
          new Paragraph({
            style: cellStyle(fontSize, alignment),
            keepNext: true,
            text: oneLine(label),
            ...underline,
          }),
        ],
      });
    });
    return new TableRow({ children, tableHeader: true, cantSplit: true });
  });
}

/** Whether each row must be on the same page as the next. The last stays with the notes. */
function keptWithNext(rows: PrintedRow[]): boolean[] {
  const starts = rows.flatMap(({ heading, startsBlock }, row) =>
    row === 0 || heading || startsBlock ? [row] : [],
  );
  return starts.flatMap((start, block) => {
    const length = (starts[block + 1] ?? rows.length) - start;
    return Array.from(
      { length },
      (_, row) => start + row === rows.length - 1 || (length <= LONGEST_KEPT && row < length - 1),
    );
  });
}

function bodyCell(
  shown: Shown,
  isNumber: boolean,
  fontSize: number,
  isRuled: boolean,
  keepNext: boolean,
): TableCell {
  const { mark } = shown;
  const text = isNumber ? withSymbol(shown).replace(/^-/, '−') : withSymbol(shown);
  const paragraph = new Paragraph({
    style: cellStyle(fontSize, isNumber ? 'right' : 'left'),
    ...(keepNext && { keepNext }),
    // The symbol hangs in the margin, so that the digits line up.
    ...(isNumber && mark?.symbol && { indent: { right: -twips(fontSize / 2) } }),
    children: [new TextRun(mark ? { text, bold: true } : text)],
  });
  return new TableCell({
    children: [paragraph],
    ...(mark && { shading: { fill: TONE_FILLS[mark.tone], type: 'clear', color: 'auto' } }),
    ...(isRuled && { borders: { top: rule(2, 'A0A0A0') } }),
  });
}

export function wordTable(part: Part, rows: PrintedRow[], setting: Setting): Table {
  const { fontSize, gap } = setting;
  const { columns, indices } = part;
  const kept = keptWithNext(rows);
  const body = rows.flatMap(({ cells, heading, startsBlock }, row) => {
    const children = indices.map((index, at) =>
      bodyCell(cells[index], columns[at].type === 'number', fontSize, startsBlock, kept[row] && at === 0),
    );
    const line = new TableRow({ children, cantSplit: true });
    if (!heading) return [line];
    const title = new Paragraph({
      style: cellStyle(fontSize, 'left'),
      keepNext: true,
      spacing: { before: twips(4) },
      children: [new TextRun({ text: heading, italics: true, bold: true })],
    });
    return [
      new TableRow({ children: [new TableCell({ columnSpan: columns.length, children: [title] })] }),
      line,
    ];
  });
  const columnWidths = stretched(part, setting).map((width) => twips(width + gap));
  return new Table({
    rows: [...headerOf(part, fontSize), ...body],
    columnWidths,
    width: { size: sum(columnWidths), type: WidthType.DXA },
    layout: TableLayoutType.FIXED,
    margins: { left: twips(gap / 2) - 1, right: twips(gap / 2) - 1, top: 0, bottom: 0 },
    borders: {
      top: rule(8),
      bottom: rule(8),
      left: NO_RULE,
      right: NO_RULE,
      insideHorizontal: NO_RULE,
      insideVertical: NO_RULE,
    },
  });
}
