import { groupBy } from '../numerics/arrays.ts';
import { count, scopeOf } from '../population/census.ts';
import { visits } from '../population/mixing.ts';
import type { Simulation } from '../population/simulation.ts';
import { areaStatus, stockStatus } from '../population/status.ts';
import { stockSeries } from '../population/stock-series.ts';
import { createRecorder, type Recorder, type Series } from '../recording.ts';
import { monthsOf, TINY } from './component.ts';

/** One series for each area and span of months that has an estimate. */
function surveyedSeries({ model, population }: Simulation): Series[] {
  const { spec } = model;
  const surveyed = groupBy(spec.tables.abundance, (row) => [row.area, monthsOf(row)].join(' '));
  return [...surveyed.values()].map(([row]) => {
    const scope = scopeOf(model, row);
    const bias = row.bias ?? spec.conditioning.surveyBias;
    return {
      quantity: 'area-abundance',
      subject: row.area,
      months: monthsOf(row),
      firstYear: spec.firstYear,
      length: model.historyYears + 1,
      value: (year) => bias * count(population, year, scope),
    };
  });
}

function shareSeries({ model, population }: Simulation): Series[] {
  const { spec, mixing } = model;
  return spec.areas.flatMap((subject, area) => {
    const scope = scopeOf(model, { area: subject });
    const present = model.stocks.filter((_, stock) => visits(mixing, stock, [area]));
    return (present.length > 1 ? present : []).map((name): Series => {
      const stock = model.stocks.indexOf(name);
      return {
        quantity: 'stock-share',
        subject,
        stock: name,
        firstYear: spec.firstYear,
        length: model.historyYears + 1,
        value: (year) => count(population, year, scope, stock) / (count(population, year, scope) + TINY),
      };
    });
  });
}

/** The bycatch that is fitted, which leaves out any that goes unrecorded. */
function bycatchSeries(simulation: Simulation): Series[] {
  const { spec, bycatchAreas, historyYears } = simulation.model;
  return bycatchAreas.map(({ name }, area) => ({
    quantity: 'bycatch',
    subject: name,
    firstYear: spec.firstYear,
    length: historyYears,
    value: (year) => simulation.fittedBycatch(year, area),
  }));
}

/** What is kept of a fitted history, so that it can be judged without running the model again. */
export function createFitRecorder(simulation: Simulation): Recorder {
  const { model, population } = simulation;
  return createRecorder(
    [...stockStatus(population), ...areaStatus(population)],
    [
      ...stockSeries(population, 0, model.historyYears + 1),
      ...surveyedSeries(simulation),
      ...shareSeries(simulation),
      ...bycatchSeries(simulation),
    ],
  );
}
