import { describe, expect, it } from 'vitest';
import { createConditioner } from '../../../core/conditioning/conditioner.ts';
import { Objective } from '../../../core/conditioning/objective.ts';
import { mean, range, sum } from '../../../core/numerics/arrays.ts';
import { compileModel } from '../../../core/population/model.ts';
import { builtInCase, smallCase, statisticOf, table } from '../support.ts';

describe('conditioning', () => {
  it.each([
    ['Br2-1', [30_000, 9000, 0.8, 0.3]],
    ['Br7-4', [45_000, 8000, 0.6, 0.7]],
    ['Br10-1', [25_000, 12_000, 2, 0.1]],
  ])('recovers the parameters that generated the data of %s', (trial, truth) => {
    const spec = structuredClone(builtInCase('brydes', trial).model);
    const objective = new Objective(compileModel(spec));
    objective.residuals(Float64Array.from(truth, Math.log));
    // Stocks too small for the past catch are penalised, so they could not be recovered.
    expect(objective.simulation.population.shortfall).toBe(0);
    const { abundance, stockShares } = spec.tables;
    abundance.forEach((row, index) => (row.estimate = objective.predictions[index]));
    stockShares.forEach((row, index) => (row.proportion = objective.predictions[abundance.length + index]));

    const fit = createConditioner(spec).fit(1, 0);
    expect(fit.converged).toBe(true);
    truth.forEach((value, index) => expect(fit.parameters[index] / value).toBeCloseTo(1, 3));
  });

  it('fits an unfished stock to the inverse-variance mean of the logs of its estimates', () => {
    const changes = { 'model.stocks.east': null, 'model.parameters.shared.value': 1 };
    const { model } = smallCase(changes, {
      catches: table('year,fleet,males,females'),
      mixing: table('stock,area,weight', 'west,W,1'),
      abundance: table('area,year,estimate,cv', 'W,1990,4000,0.1', 'W,1995,9000,0.2'),
    });
    const fit = createConditioner(model).fit(1, 0);
    expect(Math.log(fit.parameters[0])).toBeCloseTo(0.8 * Math.log(4000) + 0.2 * Math.log(9000), 4);
    expect(fit.objective).toBeCloseTo(Math.log(9 / 4) ** 2 / (2 * (0.01 + 0.04)), 5);
  });

  it('keeps a stock large enough for its catch, however low its estimates', () => {
    const { model } = smallCase(
      {},
      { abundance: table('area,year,estimate,cv', 'W,1981,20,1', 'M,1981,20,1', 'E,1981,20,1') },
    );
    const conditioner = createConditioner(model);
    const { components, objective } = conditioner.fit(1, 0);
    expect(conditioner.layout.components).toEqual(['abundance', 'catch not taken']);
    expect(components[0]).toBeGreaterThan(3);
    expect(components[1]).toBeLessThan(0.1);
    expect(sum(components)).toBeCloseTo(objective, 10);
  });

  it.each([
    ['F1-D1', 0.99],
    ['M2-S4', 0.6],
    ['F2-R1', 0.3],
  ])('brings %s to its stated depletion', (trial, depletion) => {
    expect(createConditioner(builtInCase('single-stock', trial).model).fit(1, 3).predictions[0]).toBeCloseTo(
      depletion,
      6,
    );
  });

  it('reports status from the fitted history', () => {
    const conditioner = createConditioner(builtInCase('brydes', 'Br1-1').model);
    const fit = conditioner.fit(1, 0);
    const [first, second, total] = ['s1', 's2', 'total'].map((stock) =>
      statisticOf(conditioner, fit, 'current-abundance', stock),
    );
    expect(total).toBeCloseTo(first + second, 6);
    // In this trial, sub-area 1 holds the first stock and no other.
    expect(statisticOf(conditioner, fit, 'current-abundance', 'area 1')).toBeCloseTo(first, 6);
    expect(statisticOf(conditioner, fit, 'current-depletion', 's1')).toBeCloseTo(
      first / fit.parameters[0],
      12,
    );
  });

  it('gives a replicate the same fit whatever was fitted before, and another with another seed', () => {
    const { model } = builtInCase('brydes', 'Br2-1');
    const busy = createConditioner(model);
    const best = busy.fit(7, 0);
    for (const replicate of [1, 2, 9]) busy.fit(7, replicate, best);
    expect(busy.fit(7, 5, best)).toEqual(createConditioner(model).fit(7, 5));
    expect(busy.fit(8, 5, best).targets).not.toEqual(busy.fit(7, 5, best).targets);
  });
});

describe('generated targets', () => {
  const objective = new Objective(compileModel(builtInCase('brydes', 'Br2-1').model));
  const draws = range(1, 4000).map((replicate) => {
    objective.aimAt(1, replicate);
    return [...objective.targets];
  });

  it('are lognormal about each estimate, with its CV and no bias', () => {
    objective.data.slice(0, 9).forEach(({ observed, error }, index) => {
      expect(Math.abs(mean(draws.map((targets) => targets[index])) / observed - 1)).toBeLessThan(
        (4 * error) / Math.sqrt(4000),
      );
      const squares = draws.map((targets) => (Math.log(targets[index] / observed) + error ** 2 / 2) ** 2);
      expect(Math.sqrt(mean(squares)) / error).toBeCloseTo(1, 1);
    });
  });

  it('are kept between 0 and 1 for proportions', () => {
    const shares = draws.map((targets) => targets[9]);
    expect(objective.data[9].observed).toBe(1);
    expect(Math.max(...shares)).toBe(1);
    expect(mean(shares)).toBeCloseTo(1 - 0.114 / Math.sqrt(2 * Math.PI), 2);
  });
});
