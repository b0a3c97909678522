import { compileModel } from '../../core/population/model.ts';
import { Simulation } from '../../core/population/simulation.ts';
import { findStatistic, readSeries } from '../../core/results.ts';
import { resolveCase } from '../../core/study/resolve.ts';
import { studySchema } from '../../core/study/schema/study.ts';
import { loadStudy } from '../../main/import/load-study.ts';

/** A table from lines of comma-separated cells. */
export function table(...lines) {
  const [columns, ...rows] = lines.map((line) => line.split(','));
  return { columns, line: 1, rows: rows.map((cells, index) => ({ line: index + 2, cells })) };
}

/** Two stocks in three areas, which meet in the middle one. Management starts in 2000. */
export function smallStudy(overrides = {}, tables = {}) {
  const definition = studySchema.parse({
    format: 1,
    name: 'small',
    title: 'Small',
    model: {
      firstYear: 1980,
      managementYear: 2000,
      stocks: { west: { size: 9000 }, east: { size: 6000 } },
      areas: ['W', 'M', 'E'],
      regions: { all: ['W', 'M', 'E'] },
      biology: { plusGroup: 15, mortality: 0.08, maturity: { knifeEdge: 9 }, msyr: 0.01 },
      selectivities: { young: { knifeEdge: 5 } },
      fleets: Object.fromEntries(['W', 'M', 'E'].map((area) => [area, { area, selectivity: 'young' }])),
      parameters: { shared: { start: 0.5 } },
      tables: { catches: 'catches', mixing: 'mixing', abundance: 'abundance' },
    },
    future: {
      surveys: {
        plan: { W: { first: 2001, every: 6 }, M: { first: 2002, every: 6 }, E: { first: 2004, every: 6 } },
      },
      tables: { surveys: 'abundance' },
    },
    trials: [{ name: 'T' }],
    procedures: [{ name: 'none' }],
    ...overrides,
  });
  return {
    definition,
    tables: {
      catches: table('year,fleet,males,females', '1980,W,200,100', '1985,M,150,150', '1990,E,50,100'),
      mixing: table('stock,area,weight', 'west,W,1', 'west,M,shared', 'east,M,0.5', 'east,E,1'),
      abundance: table('area,year,estimate,cv', 'W,1995,6000,0.2', 'M,1995,5000,0.25', 'E,1996,4000,0.2'),
      ...tables,
    },
  };
}

export const smallCase = (changes = {}, tables = {}) =>
  resolveCase(smallStudy({}, tables), { trial: 'T', changes });

const studies = new Map();

export function builtInCase(name, trial, scenario = undefined, changes = {}) {
  if (!studies.has(name)) studies.set(name, loadStudy(name));
  return resolveCase(studies.get(name), { trial, scenario, changes });
}

export const startsOf = (spec) => compileModel(spec).parameters.map(({ start }) => start);

export function simulate(spec, parameters = startsOf(spec), futureYears = 0) {
  const simulation = new Simulation(compileModel(spec), futureYears);
  simulation.runHistory(parameters);
  return simulation;
}

export const statisticOf = ({ layout }, outcome, statistic, subject) =>
  outcome.statistics[findStatistic(layout, statistic, subject)];

export function seriesOf({ layout }, outcome, quantity, subject) {
  return [
    ...readSeries(
      outcome,
      layout.series.find((slot) => slot.quantity === quantity && slot.subject === subject),
    ),
  ];
}
