/* The status figures of IWC (2019), Annex D, section 2.2: 1+ whales when management starts. */
import { sum } from '../numerics/arrays.ts';
import type { Statistic } from '../recording.ts';
import { count, scopeOf } from './census.ts';
import type { Population } from './population.ts';

/** An area may have a stock's name, so its subject starts with this. */
const AREA = 'area ';

export const isAreaSubject = (subject: string): boolean => subject.startsWith(AREA);

function statusOf({ model }: Population, subject: string, whalesIn: (year: number) => number): Statistic[] {
  return [
    { statistic: 'current-depletion', subject, value: () => whalesIn(model.historyYears) / whalesIn(0) },
    { statistic: 'current-abundance', subject, value: () => whalesIn(model.historyYears) },
  ];
}

/** For each stock, and for all together. */
export function stockStatus(population: Population): Statistic[] {
  const { length } = population.model.stocks;
  const groups = population.model.stocks.map((subject, stock) => ({ subject, from: stock, to: stock + 1 }));
  if (length > 1) groups.push({ subject: 'total', from: 0, to: length });
  return groups.flatMap(({ subject, from, to }) =>
    statusOf(population, subject, (year) =>
      sum(population.onePlus, year * length + from, year * length + to),
    ),
  );
}

/** For each region and area, as a mean over the season. */
export function areaStatus(population: Population): Statistic[] {
  const { model } = population;
  const { areas, regions } = model.spec;
  return (areas.length > 1 ? [...Object.keys(regions), ...areas] : []).flatMap((area) => {
    const scope = scopeOf(model, { area });
    return statusOf(population, AREA + area, (year) => count(population, year, scope));
  });
}
