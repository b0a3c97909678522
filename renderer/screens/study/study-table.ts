import { number, readCell } from '../../../core/study/columns.ts';
import type { StudyTable } from '../../../core/study/study.ts';
import type { ItemColumn } from '../../widgets/table/plain-table.ts';

const ANY_NUMBER = number('', {});

/** Columns for the cells of a study's table. Cells stay text, exactly as read; a column of numbers is aligned as one. */
export function cellColumns<Item extends { cells: string[] }>(
  names: string[],
  rows: Item[],
): ItemColumn<Item>[] {
  return names.map((name, index) => ({
    key: `cell ${index}`,
    label: name,
    type: rows.every(({ cells }) => !cells[index] || !readCell(ANY_NUMBER, cells[index]).fault)
      ? 'number'
      : 'text',
    entry: ({ cells }) => cells[index] || null,
  }));
}

/** As CSV, for editing by hand. */
export function asText({ columns, rows }: StudyTable): string {
  const quoted = (cell: string): string => (/[",\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return [columns, ...rows.map(({ cells }) => cells)]
    .map((cells) => `${cells.map(quoted).join(',')}\n`)
    .join('');
}
