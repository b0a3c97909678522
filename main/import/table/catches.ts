import { number, withDefault } from '../../../core/study/columns.ts';
import type { StudyTable } from '../../../core/study/study.ts';
import { type Count, countNamed, SEX_COLUMNS, splitAreaHeader } from './catch-headers.ts';
import { isRemark, resembledColumn, squash } from './column-names.ts';
import { type Draft, type DraftColumn, positionOf } from './draft.ts';
import type { TableFormat } from './format.ts';
import { looksNumeric } from './grid.ts';

/** A column of whales caught, with what its header says of them. */
interface CountColumn {
  at: number;
  count: Count;
  fleet?: string;
  year?: string;
}

export interface CatchLayout {
  /** The draft, with a rule for each column of whales. */
  draft: Draft;
  counts: CountColumn[];
  /** The columns that this layout cannot do without. */
  required: string[];
}

type Tally = Partial<Record<Count, number>>;

const WHALES = withDefault(number('Whales caught'), 0);

/** Headers that show that the columns are not areas, and so must not be added up. */
const NOT_AREAS =
  /^(estimates?|abundance|cv|se|effort.*|vessels|boats|days|cpue|best|high|low|months?|limit|quota|cumulative)$/;

const isStranger = ({ header, name }: DraftColumn): boolean => !name && header !== '' && !isRemark(header);

/** Tells whether catches are in long form, year by area, or area by year. */
export function findCatchLayout(draft: Draft, format: TableFormat): CatchLayout {
  const { columns, file, line, findings } = draft;
  const { fleets = [] } = format;
  const has = (name: string): boolean => positionOf(draft, name) >= 0;
  const strangers = [...columns.entries()].filter(([, column]) => isStranger(column));
  const needsFleet = format.columns['fleet'].required && fleets.length !== 1;
  const withRules = (counts: CountColumn[], required: string[]): CatchLayout => {
    const ruled = columns.map((column, at) =>
      counts.some((count) => count.at === at) ? { ...column, rule: WHALES } : column,
    );
    return { draft: { ...draft, columns: ruled }, counts, required };
  };

  const years = strangers.filter(([, { header }]) => /^\d{4}$/.test(header));
  if (!has('year') && years.length > 0) {
    const counts = years.map(([at, { header }]) => ({ at, count: 'catch' as const, year: header }));
    return withRules(counts, ['fleet']);
  }

  const isSexed = SEX_COLUMNS.some(has);
  const mayBeWide = !has('fleet') && !isSexed && (!has('catch') || needsFleet);
  const areas = strangers.filter(
    ([, { header }]) =>
      fleets.some((fleet) => squash(fleet) === squash(header)) ||
      splitAreaHeader(header, fleets).fleet !== header ||
      !resembledColumn(header, ['catch', 'fleet', 'year', ...SEX_COLUMNS]),
  );
  if (mayBeWide && areas.length > 0 && !areas.some(([, { header }]) => NOT_AREAS.test(squash(header)))) {
    const counts = areas.map(([at, { header }]) => ({ at, ...splitAreaHeader(header, fleets) }));
    // Columns such as "Total males" repeat what the areas hold.
    const wanted = counts.filter(({ fleet }) => fleets.includes(fleet) || countNamed(fleet) !== 'catch');
    return withRules(wanted, ['year']);
  }

  const counts = [...SEX_COLUMNS, 'catch' as const]
    .filter(has)
    .map((count) => ({ at: positionOf(draft, count), count }));
  if (isSexed && !has('catch') && !(has('males') && has('females'))) {
    for (const [at, { header }] of strangers) {
      if (
        resembledColumn(header, [...SEX_COLUMNS]) ||
        !draft.rows.some(({ cells }) => looksNumeric(cells[at]))
      )
        continue;
      const message = `Unknown column "${header}". If it counts whales, call it males, females or unknown; if not, remove it.`;
      findings.error({ file, line, column: at + 1 }, message);
    }
  }
  // A lone column of catches has no other to stand in for an empty cell, which may be a year not yet known.
  const ruled = columns.map((column) =>
    column.name === 'catch' && !isSexed && !has('sex')
      ? { ...column, rule: number('Whales caught') }
      : column,
  );
  const required = ['year', ...(needsFleet ? ['fleet'] : []), ...(isSexed ? [] : ['catch'])];
  return { draft: { ...draft, columns: ruled }, counts, required };
}

const sum = (values: (number | undefined)[]): number =>
  values.reduce<number>((total, value) => total + (value ?? 0), 0);

/** Sums of decimals differ from their printed totals in the last digits. */
const tidy = (value: number): number => Number(value.toFixed(9));

/** What a total holds beyond the sexed whales is of unknown sex. Undefined if the figures disagree. */
function unknownSex({ males, females, unknown, catch: total }: Tally): number | undefined {
  if (total === undefined) return unknown ?? 0;
  if (sum([males, females, unknown]) === 0) return total;
  const rest = tidy(total - sum([males, females]));
  return rest < 0 || (unknown !== undefined && tidy(unknown) !== rest) ? undefined : rest;
}

/** Gives catches of any layout the columns year, fleet, males, females and unknown. */
export function longCatches(draft: Draft<string>, { counts }: CatchLayout, format: TableFormat): StudyTable {
  const { file, findings } = draft;
  const [year, fleet, sex, total] = ['year', 'fleet', 'sex', 'catch'].map((name) => positionOf(draft, name));
  const selectors = format.selectors.filter((name) => positionOf(draft, name) >= 0);
  const isWide = counts.some((count) => count.fleet !== undefined || count.year !== undefined);
  const onlyFleet = format.fleets?.length === 1 ? format.fleets[0] : '';

  const entries: { line: number; key: string[]; tally: Tally }[] = [];
  const latest = new Map<string, (typeof entries)[number]>();
  for (const { line, cells } of draft.rows) {
    const rowCount = cells[sex] ? countNamed(cells[sex]) : undefined;
    if (cells[sex] && !rowCount) {
      findings.error(
        { file, line, column: sex + 1 },
        `"sex" is "${cells[sex]}", not female, male or unknown.`,
      );
      continue;
    }
    // Only rows for different sexes are joined. Any other repeat is kept, to be reported as one.
    if (sex < 0) latest.clear();
    for (const column of counts) {
      if (isWide && cells[column.at] === '') continue;
      const choices = selectors.map((name) => cells[positionOf(draft, name)]);
      const key = [column.year ?? cells[year], column.fleet ?? cells[fleet] ?? onlyFleet, ...choices];
      const count = column.count === 'catch' ? (rowCount ?? 'catch') : column.count;
      let entry = latest.get(key.join('\t'));
      if (!entry || count in entry.tally) {
        entry = { line, key, tally: {} };
        entries.push(entry);
        latest.set(key.join('\t'), entry);
      }
      entry.tally[count] = cells[column.at] === '' ? undefined : Number(cells[column.at]);
    }
  }

  const rows: StudyTable['rows'] = [];
  const caughtByLine = new Map<number, number>();
  for (const { line, key, tally } of entries) {
    const unknown = unknownSex(tally);
    if (unknown === undefined) {
      const parts = tidy(sum(SEX_COLUMNS.map((name) => tally[name])));
      findings.error({ file, line }, `The total is ${tally.catch}, but the sexes add up to ${parts}.`);
      continue;
    }
    const whales = [tally.males ?? 0, tally.females ?? 0, unknown];
    caughtByLine.set(line, sum([caughtByLine.get(line), ...whales]));
    if (!isWide || sum(whales) > 0) rows.push({ line, cells: key.toSpliced(2, 0, ...whales.map(String)) });
  }
  for (const { line, cells } of isWide && sex < 0 ? draft.rows : []) {
    const caught = tidy(caughtByLine.get(line) ?? 0);
    if (!cells[total] || tidy(Number(cells[total])) === caught) continue;
    findings.error(
      { file, line, column: total + 1 },
      `The total is ${cells[total]}, but the row adds up to ${caught}.`,
    );
  }
  return { columns: ['year', 'fleet', ...SEX_COLUMNS, ...selectors], line: draft.line, rows };
}
