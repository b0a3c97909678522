import { indexOfName } from '../errors.ts';
import { groupBy, sum } from '../numerics/arrays.ts';
import { drawMultinomial } from '../numerics/distributions.ts';
import { countByStock, EVERY, scopeOf } from '../population/census.ts';
import { SEXES } from '../population/mixing.ts';
import type { Model } from '../population/model.ts';
import type { Population } from '../population/population.ts';
import type { Datum } from '../results.ts';
import type { Row } from '../study/table-kinds.ts';
import { type Component, drawBounded, monthsOf, normalResiduals, TINY, yearsOf } from './component.ts';

type SampleRow = Row<'stockShares'> | Row<'stockCounts'>;

function describeSample(row: SampleRow): Pick<Datum, 'subject' | 'years' | 'months' | 'sex'> {
  return {
    subject: row.area,
    years: [row.first_year, row.last_year],
    months: monthsOf(row),
    sex: row.sex === 'both' ? undefined : row.sex,
  };
}

/**
 * A function that gives every stock's share of the whales that a sample came from: the mean of the yearly
 * shares (Allison and de Moor 2019, eq. H.3), or the share of the sums over the years (IWC 2020, eq. G.4).
 */
function sharesOf(model: Model, row: SampleRow): (population: Population) => Float64Array {
  const scope = scopeOf(model, row);
  const [first, last] = yearsOf(model, row);
  const sex = row.sex === 'both' ? EVERY : SEXES.indexOf(row.sex);
  const pooled = model.spec.conditioning.shareAveraging === 'pooled';
  const shares = new Float64Array(model.stocks.length);
  return (population) => {
    for (let stock = 0; stock < shares.length; stock++) shares[stock] = 0;
    let total = TINY;
    for (let year = first; year <= last; year++) {
      const numbers = countByStock(population, year, scope, sex);
      let whales = 0;
      for (let stock = 0; stock < shares.length; stock++) whales += numbers[stock];
      const weight = pooled ? 1 : 1 / (whales + TINY);
      for (let stock = 0; stock < shares.length; stock++) shares[stock] += numbers[stock] * weight;
      total += whales * weight;
    }
    for (let stock = 0; stock < shares.length; stock++) shares[stock] /= total;
    return shares;
  };
}

export function stockShareComponent(model: Model): Component {
  const rows = model.spec.tables.stockShares;
  const data = rows.map((row): Datum => ({
    kind: 'stock-share',
    ...describeSample(row),
    stock: row.stock,
    label: row.label,
    observed: row.proportion,
    error: row.se,
  }));
  const models = rows.map((row) => ({
    shares: sharesOf(model, row),
    stock: indexOfName('stock', row.stock, model.stocks, row.at),
  }));
  return {
    name: 'mixing proportions',
    data,
    generate: (streamFor) =>
      data.map((datum, index) =>
        rows[index].target === 'fixed' ? datum.observed : drawBounded(model, streamFor(datum), datum, 0, 1),
      ),
    predict({ population }, predictions) {
      models.forEach(({ shares, stock }, index) => (predictions[index] = shares(population)[stock]));
    },
    compare: normalResiduals(data),
  };
}

/**
 * The multinomial term −Σ N ln p̂ (Allison, de Moor and Punt 2020, eq. F.5a), less its value at a perfect
 * fit. That is a sum over every stock of N ln(N/n p̂) − N + n p̂, each of which is half a square.
 */
function devianceResidual(target: number, prediction: number, size: number): number {
  const expected = prediction + TINY;
  const deviance = expected - target + (target > 0 ? target * Math.log(target / expected) : 0);
  return Math.sign(expected - target) * Math.sqrt(2 * size * Math.max(0, deviance));
}

export function stockCountComponent(model: Model): Component {
  const grouped = groupBy(model.spec.tables.stockCounts, (row) => JSON.stringify(describeSample(row)));
  const samples = [...grouped.values()]
    .map((rows) => {
      const counts = model.stocks.map(() => 0);
      for (const row of rows) counts[indexOfName('stock', row.stock, model.stocks, row.at)] = row.count;
      return { row: rows[0], counts, size: sum(counts), shares: sharesOf(model, rows[0]) };
    })
    .filter(({ size }) => size > 0);
  const stockCount = model.stocks.length;
  const data = samples.flatMap(({ row, counts, size }) =>
    model.stocks.map((stock, index): Datum => {
      const observed = counts[index] / size;
      return {
        kind: 'stock-count',
        ...describeSample(row),
        stock,
        observed,
        error: Math.sqrt((observed * (1 - observed)) / size),
      };
    }),
  );
  return {
    name: 'stock assignments',
    data,
    generate: (streamFor) =>
      samples.flatMap(({ counts, size }, index) =>
        drawMultinomial(streamFor(data[index * stockCount]), counts).map((drawn) => drawn / size),
      ),
    predict({ population }, predictions) {
      samples.forEach(({ shares }, index) => predictions.set(shares(population), index * stockCount));
    },
    compare(targets, predictions, residuals) {
      for (let index = 0; index < data.length; index++) {
        residuals[index] = devianceResidual(
          targets[index],
          predictions[index],
          samples[Math.floor(index / stockCount)].size,
        );
      }
    },
  };
}
