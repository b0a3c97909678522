import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Objective } from '../../../core/conditioning/objective.ts';
import { range, sum } from '../../../core/numerics/arrays.ts';
import { compileModel } from '../../../core/population/model.ts';
import { builtInCase, simulate, smallCase, table } from '../support.ts';
import { transcribe } from './transcription.ts';

/** Values that need no fit, none of them 1, by position and by name. */
function someValues(spec) {
  const { parameters } = compileModel(spec);
  const values = parameters.map(
    ({ name, start }, index) =>
      start * (name.startsWith('attraction') ? 3 * index : 1.3 + 0.2 * Math.sin(index)),
  );
  return {
    values,
    named: { Y: 33 / 18, ...Object.fromEntries(parameters.map(({ name }, index) => [name, values[index]])) },
  };
}

describe('the operating model', () => {
  it.each([
    ['brydes', 'Br8-1'],
    ['brydes', 'Br10-4'],
    ['na-minke', 'M01-1'],
    ['na-minke', 'M12-4'],
  ])('agrees with a plain transcription in %s %s', (study, trial) => {
    const spec = builtInCase(study, trial).model;
    const { values, named } = someValues(spec);
    const { population, model } = simulate(spec, values);
    const { N } = transcribe(spec, named).years.at(-1);
    const errors = model.stocks.flatMap((stock, j) =>
      ['female', 'male'].flatMap((sex, g) =>
        N[stock][sex].map((plain, age) =>
          Math.abs(population.numberAt(model.historyYears, j, g, age) / plain - 1),
        ),
      ),
    );
    expect(Math.max(...errors)).toBeLessThan(1e-10);
  });

  it('predicts each kind of North Atlantic datum as equations G.2 to G.12 do', () => {
    const spec = builtInCase('na-minke', 'M11-1', undefined, { 'model.conditioning.surveyBias': 0.8 }).model;
    const { values, named } = someValues(spec);
    const objective = new Objective(compileModel(spec));
    objective.residuals(Float64Array.from(values, Math.log));
    const { count, selected } = transcribe(spec, named);

    function femaleShare(year, fleet) {
      const { area, selectivity, maleSelectivity } = spec.fleets[fleet];
      const [females, males] = ['female', 'male'].map((sex) =>
        count(year, [area], selected(selectivity), undefined, [sex]),
      );
      return females / (females + named[maleSelectivity] * males);
    }
    const plain = {
      abundance: ({ subject, years }) => 0.8 * count(years[0], [subject], (age) => Number(age > 0)),
      'stock-share': ({ subject, stock, years }) =>
        sum(range(...years).map((year) => count(year, [subject], () => 1, [stock]))) /
        sum(range(...years).map((year) => count(year, [subject], () => 1))),
      'pristine-sex-ratio'({ subject }) {
        const weight = selected(subject.startsWith('C') ? 'central' : 'eastern');
        return (
          count(spec.firstYear, [subject], weight, undefined, ['female']) /
          count(spec.firstYear, [subject], weight)
        );
      },
      'catch-sex-ratio'({ subject, years }) {
        const rows = spec.tables.catches.filter(
          ({ fleet, year }) => fleet === subject && year >= years[0] && year <= years[1],
        );
        const size = (row) => row.males + row.females + row.unknown;
        return sum(rows.map((row) => size(row) * femaleShare(row.year, subject))) / sum(rows.map(size));
      },
      'sex-ratio-series': ({ subject, years }) => femaleShare(years[0], subject),
    };
    expect(new Set(objective.data.map(({ kind }) => kind))).toEqual(new Set(Object.keys(plain)));
    objective.data.forEach((datum, index) =>
      expect(objective.predictions[index] / plain[datum.kind](datum)).toBeCloseTo(1, 9),
    );
  });

  const anyBiology = fc.record({
    'model.biology.mortality': fc.double({ min: 0.05, max: 0.15, noNaN: true }),
    'model.biology.msyr': fc.double({ min: 0.005, max: 0.025, noNaN: true }),
    'model.biology.maturity': fc.oneof(
      fc.record({ knifeEdge: fc.integer({ min: 3, max: 12 }) }),
      fc.constant({ age50: 7, width: 1.2 }),
    ),
    'model.biology.densityActsOn': fc.constantFrom('fecundity', 'mortality'),
    'model.biology.densityComponent': fc.constantFrom('one-plus', 'mature'),
  });

  it('keeps an unfished stock at K', () => {
    fc.assert(
      fc.property(anyBiology, (changes) => {
        const { onePlus } = simulate(
          smallCase(changes, { catches: table('year,fleet,males,females') }).model,
        ).population;
        onePlus.forEach((size, index) => expect(size).toBeCloseTo(index % 2 ? 6000 : 9000, 7));
      }),
      { seed: 1, numRuns: 30 },
    );
  });

  it('conserves whales, and reports the catch that it cannot take', () => {
    const anyCatch = fc.array(fc.integer({ min: 0, max: 2500 }), { minLength: 6, maxLength: 6 });
    fc.assert(
      fc.property(anyCatch, (sizes) => {
        const rows = ['W', 'M', 'E'].map(
          (fleet, index) => `1999,${fleet},${sizes[2 * index]},${sizes[2 * index + 1]}`,
        );
        const { population } = simulate(
          smallCase({}, { catches: table('year,fleet,males,females', ...rows) }).model,
        );
        const removed = sum([0, 1, 2].map((fleet) => population.removed(19, fleet)));
        expect(removed + population.shortfall).toBeCloseTo(sum(sizes), 7);
        for (const stock of [0, 1]) {
          const before = population.onePlus[19 * 2 + stock] + 2 * population.numberAt(19, stock, 0, 0);
          const taken = sum(
            [0, 1, 2].map((fleet) => population.removedByStock[(19 * 3 + fleet) * 2 + stock]),
          );
          expect(population.onePlus[20 * 2 + stock]).toBeCloseTo((before - taken) * Math.exp(-0.08), 7);
        }
        expect(Math.min(...population.numbers)).toBeGreaterThanOrEqual(0);
      }),
      { seed: 2, numRuns: 40 },
    );
  });
});
