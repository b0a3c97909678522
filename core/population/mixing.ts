import { indexOfName, InputError } from '../errors.ts';
import type { Evaluator } from '../study/expression.ts';
import type { ModelSpec } from '../study/study.ts';
import type { Row } from '../study/table-kinds.ts';
import { seasonCount, seasonsOf } from './geography.ts';
import type { ParameterSet } from './parameters.ts';

export const FEMALE = 0;
export const MALE = 1;
export const SEXES = ['female', 'male'] as const;

const CLASSES = ['juvenile', 'female', 'male'] as const;

/**
 * The mixing matrix V as a sparse list of entries. A filled matrix holds, for each season, area, sex and
 * stock, the fraction of juveniles and the fraction of adults that are there. One further season, after
 * the real ones, holds their mean.
 */
export interface MixingPlan {
  stockCount: number;
  areaCount: number;
  seasonCount: number;
  /** The length of a filled matrix. */
  size: number;
  /** The entries of row r are those from `rowStarts[r]` up to `rowStarts[r + 1]`. */
  rowStarts: Int32Array;
  entryAreas: Int32Array;
  /** Which of `weights` gives each entry. Many entries share an expression. */
  entryWeights: Int32Array;
  weights: Evaluator[];
  /** Two cells for each entry. They differ for juveniles, whose row serves both sexes. */
  entryCells: Int32Array;
  /** 1 for each cell that any entry fills. */
  occupied: Uint8Array;
}

type Shape = Pick<MixingPlan, 'stockCount' | 'areaCount'>;

/** Where the juvenile fraction of the first stock stands. The adult one follows, then the next stock's. */
export function mixingIndex(
  { stockCount, areaCount }: Shape,
  season: number,
  area: number,
  sex: number,
): number {
  return ((season * areaCount + area) * 2 + sex) * stockCount * 2;
}

/** Whether a stock's whales of one sex are ever in an area in a season, whatever the parameters. */
export function isPresent(
  plan: MixingPlan,
  season: number,
  area: number,
  sex: number,
  stock: number,
): boolean {
  const index = mixingIndex(plan, season, area, sex) + stock * 2;
  return plan.occupied[index] + plan.occupied[index + 1] > 0;
}

/** Whether any of a stock's whales are ever in one of some areas: in one season, or else in any. */
export function visits(plan: MixingPlan, stock: number, areas: number[], season = plan.seasonCount): boolean {
  return areas.some((area) => [FEMALE, MALE].some((sex) => isPresent(plan, season, area, sex, stock)));
}

/** The weight in each area of each season, stock and class. A row for one class or month overrides a general one. */
function weightsByRow(spec: ModelSpec, stocks: string[]): Map<number, string>[] {
  const everywhere = (stock: string): Row<'mixing'> => ({
    stock,
    class: 'all',
    month: undefined,
    area: spec.areas[0],
    weight: '1',
  });
  const given =
    spec.tables.mixing.length === 0 && spec.areas.length === 1 ? stocks.map(everywhere) : spec.tables.mixing;
  const specificity = (row: Row<'mixing'>): number =>
    Number(row.class !== 'all') + 2 * Number(row.month !== undefined);

  const rows = Array.from(
    { length: seasonCount(spec) * stocks.length * CLASSES.length },
    () => new Map<number, string>(),
  );
  for (const row of given.toSorted((a, b) => specificity(a) - specificity(b))) {
    const stock = indexOfName('stock', row.stock, stocks, row.at);
    const area = indexOfName('area', row.area, spec.areas, row.at);
    for (const season of seasonsOf(spec, row.month, row.month, row.at)) {
      CLASSES.forEach((name, index) => {
        if (row.class !== 'all' && row.class !== name) return;
        const weights = rows[(season * stocks.length + stock) * CLASSES.length + index];
        if (Number(row.weight) === 0) weights.delete(area);
        else weights.set(area, row.weight);
      });
    }
  }
  return rows;
}

export function compileMixing(spec: ModelSpec, parameters: ParameterSet): MixingPlan {
  const stocks = Object.keys(spec.stocks);
  const shape = { stockCount: stocks.length, areaCount: spec.areas.length, seasonCount: seasonCount(spec) };
  const size = mixingIndex(shape, shape.seasonCount + 1, 0, 0);
  const expressions = new Map<string, number>();
  const [rowStarts, entryAreas, entryWeights, entryCells] = [[0], [], [], []] as number[][];

  weightsByRow(spec, stocks).forEach((weights, row) => {
    const name = CLASSES[row % CLASSES.length];
    const stock = Math.floor(row / CLASSES.length) % stocks.length;
    const season = Math.floor(row / CLASSES.length / stocks.length);
    if (weights.size === 0) {
      const when = spec.months ? ` in month ${spec.months[season]}` : '';
      const file = spec.tables.mixing[0]?.at?.file;
      throw new InputError({
        file,
        message: `The mixing matrix puts the ${name}s of ${stocks[stock]} nowhere${when}.`,
      });
    }
    for (const [area, weight] of [...weights].sort(([a], [b]) => a - b)) {
      if (!expressions.has(weight)) expressions.set(weight, expressions.size);
      const cell = (sex: number): number => mixingIndex(shape, season, area, sex) + stock * 2;
      const adultCell = cell(name === 'female' ? FEMALE : MALE) + 1;
      entryAreas.push(area);
      entryWeights.push(expressions.get(weight) ?? 0);
      entryCells.push(...(name === 'juvenile' ? [cell(FEMALE), cell(MALE)] : [adultCell, adultCell]));
    }
    rowStarts.push(entryAreas.length);
  });

  const occupied = new Uint8Array(size);
  const seasonSize = mixingIndex(shape, 1, 0, 0);
  for (const cell of entryCells) occupied[cell] = occupied[size - seasonSize + (cell % seasonSize)] = 1;
  return {
    ...shape,
    size,
    rowStarts: Int32Array.from(rowStarts),
    entryAreas: Int32Array.from(entryAreas),
    entryWeights: Int32Array.from(entryWeights),
    weights: [...expressions.keys()].map(parameters.evaluatorOf),
    entryCells: Int32Array.from(entryCells),
    occupied,
  };
}

/** The entries at these parameter values, before they are normalised. A negative one becomes NaN. */
export function evaluateEntries(plan: MixingPlan, parameters: Float64Array, entries: Float64Array): void {
  const values = plan.weights.map((weight) => weight(parameters));
  for (let entry = 0; entry < entries.length; entry++) {
    const value = values[plan.entryWeights[entry]];
    entries[entry] = value >= 0 ? value : NaN;
  }
}

/** Scales each row of entries to sum to 1 and writes it into the matrix. */
export function fillMixing(plan: MixingPlan, entries: Float64Array, matrix: Float64Array): void {
  const { rowStarts, entryCells, seasonCount: seasons } = plan;
  for (let row = 0; row + 1 < rowStarts.length; row++) {
    let total = 0;
    for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) total += entries[entry];
    for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
      matrix[entryCells[2 * entry]] = matrix[entryCells[2 * entry + 1]] = entries[entry] / total;
    }
  }
  const seasonSize = mixingIndex(plan, 1, 0, 0);
  for (let cell = 0; cell < seasonSize; cell++) {
    let total = 0;
    for (let season = 0; season < seasons; season++) total += matrix[season * seasonSize + cell];
    matrix[seasons * seasonSize + cell] = total / seasons;
  }
}
