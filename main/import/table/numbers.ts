import type { Column } from '../../../core/study/columns.ts';
import type { DecimalMark } from '../table-input.ts';
import type { Draft, DraftColumn } from './draft.ts';
import type { TableFormat } from './format.ts';
import type { GridCell } from './grid.ts';
import { type Readings, readingsOf } from './numerals.ts';

/** A numeral that can be read only one way, and so shows which decimal mark is in use. */
interface Witness {
  mark: DecimalMark;
  text: string;
  line: number;
}

interface Numeral {
  row: number;
  text: string;
  readings: Readings;
}

export interface NumberOptions {
  delimiter?: string;
  decimal?: DecimalMark;
}

const MARKS = ['point', 'comma'] as const;

/** Columns whose values are far below a thousand, so that 1,199 in them can only have a decimal comma. */
const SMALL = ['cv', 'se', 'bias'];

/** Columns of whales, in which 8.152 is more likely to be a slip than a fraction. */
const WHALES = ['estimate', 'catch', 'males', 'females', 'unknown'];

const DASH = /^[-–—－]$/;
const NOT_AVAILABLE = /^(na|n\/a)$/i;

function isPossible(reading: string, { name = '', rule }: DraftColumn): boolean {
  const value = Number(reading);
  if (rule?.type === 'integer' && !Number.isInteger(value)) return false;
  return value < 1000 || !(SMALL.includes(name) || (rule?.max ?? Infinity) < 1000);
}

/** Of two readings that differ, drops one that the column cannot hold. */
function possibleReadings(text: string, column: DraftColumn): Readings {
  const readings = readingsOf(text);
  const { point, comma } = readings;
  if (point === undefined || comma === undefined || point === comma) return readings;
  if (isPossible(point, column) === isPossible(comma, column)) return readings;
  return isPossible(point, column) ? { point } : { comma };
}

/** A dash in a printed table means none. R writes NA for an empty cell, which is not the same as no catch. */
function meansEmpty(text: string, rule: Column): boolean {
  if (rule.required) return false;
  return DASH.test(text) || (NOT_AVAILABLE.test(text) && rule.fallback === undefined);
}

/** A spreadsheet shows 15 digits; those after them are the noise of its arithmetic, as in 0.1 + 0.2. */
function plainText(cell: GridCell): string {
  return typeof cell === 'number' ? String(Number(cell.toPrecision(15))) : cell;
}

function witnessesOf(numerals: Numeral[], draft: Draft): Witness[] {
  return MARKS.flatMap((mark) => {
    const other = mark === 'point' ? 'comma' : 'point';
    const found = numerals.find(({ readings }) => readings[mark] && !readings[other]);
    return found ? [{ mark, text: found.text, line: draft.rows[found.row].line }] : [];
  });
}

/**
 * Rewrites every number with a decimal point and no separators. The decimal mark is the one that the user
 * gives, or that the column's other numbers show, or the table's; failing those, a table cut by commas has
 * decimal points. Otherwise a numeral like 1,234 is refused.
 */
export function plainNumbers(
  draft: Draft,
  format: TableFormat,
  { delimiter, decimal }: NumberOptions,
): { plain: Draft<string>; hasDecimalCommas: boolean } {
  const { file, columns, findings } = draft;
  const rows = draft.rows.map(({ line, cells }) => ({ line, cells: cells.map(plainText) }));
  const holdsArithmetic = ({ name = '' }: DraftColumn): boolean =>
    format.expressions?.includes(name) ?? false;

  const numerals = columns.map((column, at) => {
    const found: Numeral[] = [];
    if (!column.rule || (column.rule.type === 'text' && !holdsArithmetic(column))) return found;
    for (const [row, { cells }] of draft.rows.entries()) {
      const text = cells[at];
      if (typeof text === 'number' || /^\d*$/.test(text)) continue;
      if (meansEmpty(text, column.rule)) rows[row].cells[at] = '';
      else found.push({ row, text, readings: possibleReadings(text, column) });
    }
    return found;
  });
  const witnesses = numerals.map((found) => witnessesOf(found, draft));
  const shown = MARKS.filter((mark) => witnesses.flat().some((witness) => witness.mark === mark));
  const usual = shown.length === 0 && delimiter === ',' ? 'point' : undefined;
  const tableMark = decimal ?? (shown.length === 1 ? shown[0] : usual);

  for (const [at, column] of columns.entries()) {
    const [first, second] = witnesses[at];
    if (second && !decimal) {
      const [early, late] = [first, second].sort((a, b) => a.line - b.line);
      const message = `"${column.header}" has both ${early.text} (line ${early.line}) and ${late.text}, so its decimal mark is unclear. Write its numbers in one way.`;
      findings.error({ file, line: late.line, column: at + 1 }, message);
    }
    const mark = decimal ?? first?.mark ?? tableMark;
    for (const { row, text, readings } of numerals[at]) {
      const place = { file, line: rows[row].line, column: at + 1 };
      const { point, comma } = readings;
      const isOpen = point !== undefined && comma !== undefined && point !== comma;
      const reading = readings[mark ?? 'point'] ?? (decimal ? undefined : (point ?? comma));
      if (isOpen && mark === undefined) {
        const [small, large] = [point, comma].sort((a, b) => Number(a) - Number(b));
        const message = `${text} could be ${large} or ${small}, and nothing in the table shows its decimal mark. Remove the thousands separators, or write it as ${text}0 if it is a fraction.`;
        findings.error(place, message);
      } else if (
        isOpen &&
        !decimal &&
        !first &&
        WHALES.includes(column.name ?? '') &&
        Number(reading) < 1000
      ) {
        findings.warn(place, `${text} was read as a fraction. If it means thousands, remove the separator.`);
      }
      const arithmetic = holdsArithmetic(column) && (mark === 'comma' || !/\d,\d{3}/.test(text));
      rows[row].cells[at] = reading ?? (arithmetic ? text.replace(/(?<=\d),(?=\d)/g, '.') : text);
    }
    if (tableMark === 'comma' && format.selectors.includes(column.name ?? '')) {
      for (const { cells } of rows) cells[at] = cells[at].replace(/^(\d+),(\d+)$/, '$1.$2');
    }
  }
  return { plain: { ...draft, rows }, hasDecimalCommas: tableMark === 'comma' };
}
