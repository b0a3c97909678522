import { distance } from 'fastest-levenshtein';
import { columnsOf, type TableFormat } from './format.ts';
import { type GridCell, narrow } from './grid.ts';

const AREA = [
  'area',
  'areas',
  'sub_area',
  'sub_areas',
  'component_area',
  'small_area',
  'region',
  '海区',
  '海域',
];

/** Other headers that a column is known by. One is used only if the column's own name is absent. */
export const ALIASES: Record<string, string[]> = {
  year: ['yr', 'years', 'season', 'survey_year', 'catch_year', '年', '年度', 'år', 'ár'],
  area: AREA.slice(1),
  fleet: ['hunt', 'fishery', ...AREA],
  catch: ['catches', 'total', 'total_catch', 'whales', 'removals', 'number', 'count', '捕獲数', '捕獲頭数'],
  males: ['male', 'male_catch', 'm', '雄', 'オス'],
  females: ['female', 'female_catch', 'f', '雌', 'メス'],
  unknown: ['unknown_sex', 'sex_unknown', 'unsexed', 'unk', 'u', '不明'],
  estimate: ['estimates', 'est', 'abundance', 'abundance_estimate', '推定値', '資源量'],
  cv: ['coefficient_of_variation', '変動係数'],
  se: ['standard_error', 'std_error', 'std_err'],
  first_year: ['start_year', 'from_year'],
  last_year: ['end_year', 'to_year'],
  first_month: ['start_month', 'from_month', 'month'],
  last_month: ['end_month', 'to_month'],
  proportion: ['share'],
};

/** Columns that are there for people, and are passed over without a word. */
const REMARKS = /^(notes?|comments?|remarks?|sources?|references?|description|study|備考|出典)$/;

/** A bracket after a header that does not change its scale, as "(thousands)" or "(%)" would. */
const HARMLESS_UNIT = /[([](whales|animals|individuals|numbers?|no\.?|n|count|1\+|ad|ce|yyyy|頭|年)[)\]]$/i;

/** A header without its case, spacing and punctuation. A per cent sign is kept: it changes the meaning. */
export function squash(header: GridCell): string {
  return narrow(String(header))
    .toLowerCase()
    .replace(/[^\p{L}\p{N}%]/gu, '');
}

export function snakeCase(header: GridCell): string {
  return (narrow(String(header)).match(/[\p{L}\p{N}]+/gu) ?? []).join('_').toLowerCase();
}

export function isRemark(header: GridCell): boolean {
  return REMARKS.test(squash(header)) || snakeCase(header).startsWith('note_');
}

export function knownNames(format: TableFormat): string[] {
  return [...Object.keys(columnsOf(format)), ...format.selectors];
}

/** A function that gives, for each header of a row, the column that it names, if any. */
export function createHeaderMatcher(format: TableFormat): (headers: GridCell[]) => (string | undefined)[] {
  const names = knownNames(format);
  const own = new Map(names.map((name) => [squash(name), name]));
  const others = new Map(
    Object.entries(ALIASES)
      .filter(([name]) => names.includes(name))
      .flatMap(([name, aliases]) => aliases.map((alias) => [squash(alias), name] as const)),
  );
  return (headers) => {
    const keys = headers.map((header) => squash(narrow(String(header)).replace(HARMLESS_UNIT, '')));
    const present = new Set(keys.map((key) => own.get(key)));
    return keys.map((key) => own.get(key) ?? (present.has(others.get(key)) ? undefined : others.get(key)));
  };
}

/** The column that an unknown header may be a slip for: a letter or two off, or its name with more added. */
export function resembledColumn(header: GridCell, absent: string[]): string | undefined {
  const key = squash(header).slice(0, 100);
  const sorted = (text: string): string => [...text].sort().join('');
  const gap = (name: string): number =>
    sorted(key) === sorted(squash(name)) ? 0.5 : distance(key, squash(name));
  const [nearest] = absent
    .filter((name) => gap(name) <= (name.length < 3 ? 0.5 : name.length < 6 ? 1 : 2))
    .sort((a, b) => gap(a) - gap(b));
  const words = `_${snakeCase(header)}_`;
  const isCutShort = (name: string): boolean => key.length >= 3 && squash(name).startsWith(key);
  return nearest ?? absent.find((name) => words.includes(`_${name}_`) || isCutShort(name));
}
