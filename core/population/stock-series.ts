import { sum } from '../numerics/arrays.ts';
import type { Series, Statistic } from '../recording.ts';
import type { Population } from './population.ts';

/** Each stock's 1+ whales and mature females over `length` years, from the year with index `start`. */
export function stockSeries(
  { model, onePlus, matureFemales }: Population,
  start: number,
  length: number,
): Series[] {
  const components = { 'one-plus': onePlus, 'mature-females': matureFemales };
  return (['one-plus', 'mature-females'] as const).flatMap((quantity) => {
    const numbers = components[quantity];
    return model.stocks.map((subject, stock) => ({
      quantity,
      subject,
      firstYear: model.spec.firstYear + start,
      length,
      value: (year) => numbers[(start + year) * model.stocks.length + stock],
    }));
  });
}

/** The status figures of IWC (2019), Annex D, section 2.2, for each stock and for the whole region. */
export function statusStatistics({ model, onePlus }: Population): Statistic[] {
  const count = model.stocks.length;
  const now = model.historyYears * count;
  const groups = model.stocks.map((subject, stock) => ({ subject, from: stock, to: stock + 1 }));
  if (count > 1) groups.push({ subject: 'total', from: 0, to: count });
  return groups.flatMap(({ subject, from, to }) => [
    {
      statistic: 'current-depletion',
      subject,
      value: () => sum(onePlus, now + from, now + to) / sum(onePlus, from, to),
    },
    { statistic: 'current-abundance', subject, value: () => sum(onePlus, now + from, now + to) },
  ]);
}
