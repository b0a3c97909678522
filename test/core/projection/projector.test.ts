import { describe, expect, it } from 'vitest';
import { createEquivalentProjector } from '../../../core/evaluation/equivalent.ts';
import { mean, sum } from '../../../core/numerics/arrays.ts';
import { createProjector } from '../../../core/projection/projector.ts';
import { resolveProcedure } from '../../../core/study/resolve.ts';
import { loadStudy } from '../../../main/import/load-study.ts';
import { builtInCase, seriesOf, smallCase, startsOf, statisticOf } from '../support.ts';

const procedureOf = (study, name) => resolveProcedure(loadStudy(study).definition, name);
const fitOf = (trial, replicate = 1) => ({ replicate, parameters: startsOf(trial.model) });

describe('a projection', () => {
  it.each([
    ['brydes', 'Br2-1', '2_20', 'V5', 'V1'],
    ['na-minke', 'M11-1', 'carry-1-67', 'g-common', 'need'],
  ])('of %s does not depend on what was projected before it', (study, name, scenario, first, second) => {
    const trial = builtInCase(study, name, scenario);
    const [procedure, other] = [first, second].map((which) => procedureOf(study, which));
    const busy = createProjector(trial);
    busy.project(procedure, 1, fitOf(trial, 2));
    busy.project(other, 1, fitOf(trial));
    expect(busy.project(procedure, 1, fitOf(trial))).toEqual(
      createProjector(trial).project(procedure, 1, fitOf(trial)),
    );
  });

  it('has statistics that follow from its series', () => {
    const trial = builtInCase('brydes', 'Br2-1', '1_20');
    const projector = createProjector(trial);
    const [caught, uncaught] = ['V2', 'V0'].map((name) =>
      projector.project(procedureOf('brydes', name), 1, fitOf(trial)),
    );
    const [females, reference] = [caught, uncaught].map((outcome) =>
      seriesOf(projector, outcome, 'mature-females', 's1'),
    );
    const catches = seriesOf(projector, caught, 'catch', 'total');
    const K = females[0] / statisticOf(projector, caught, 'initial-depletion', 's1');
    const expected = {
      'final-depletion s1': females[100] / K,
      'lowest-depletion s1': Math.min(...females) / K,
      'min-depletion-ratio s1': Math.min(...females.map((size, year) => size / reference[year])),
      'total-catch total': sum(catches),
      'catch-first10 total': mean(catches.slice(0, 10)),
      'catch-last10 total': mean(catches.slice(90)),
    };
    for (const [key, value] of Object.entries(expected))
      expect(statisticOf(projector, caught, ...key.split(' ')) / value, key).toBeCloseTo(1, 5);
    expect(statisticOf(projector, caught, 'catch-mean', '1E')).toBe(0);
    expect(statisticOf(projector, uncaught, 'min-depletion-ratio', 's1')).toBe(1);
  });

  it('moves whales between areas under spatial variation, without changing their number', () => {
    const statistics = { 'evaluation.statistics': ['variation'] };
    const variation = { 'future.spatialVariation': { spread: { M: 0.5 }, applied: 'before-normalising' } };
    const [still, varied] = [statistics, { ...statistics, ...variation }].map((changes) => {
      const projector = createProjector(smallCase(changes));
      const outcome = projector.project({}, 1, fitOf(smallCase()));
      return {
        cv: statisticOf(projector, outcome, 'abundance-cv', 'M'),
        whales: seriesOf(projector, outcome, 'one-plus', 'west'),
      };
    });
    expect(varied.whales).toEqual(still.whales);
    expect(still.cv).toBeLessThan(0.005);
    // The share in M is x/(1 + x), with x = 0.5 to a power of standard deviation 1/√12.
    expect(varied.cv).toBeCloseTo(((2 / 3) * Math.LN2) / Math.sqrt(12), 1.6);
  });
});

describe('a procedure of the user’s', () => {
  const procedure = { custom: { module: 'rule.ts', every: 10, parameters: { rate: 2 } } };
  const trial = smallCase();
  const projector = createProjector(trial);

  it('sees only what has been reported, and its limits hold until its next decision', () => {
    const views = [];
    const outcome = projector.project(procedure, 1, fitOf(trial), (view) => ({
      W: views.push(view) * view.parameters.rate,
    }));
    expect(seriesOf(projector, outcome, 'catch', 'W').slice(9, 11)).toEqual([2, 4]);
    expect(views[1].previousLimits).toEqual({ W: 2 });
    expect(views[1].surveys.map(({ year }) => year)).toEqual([
      1995, 1995, 1996, 2001, 2002, 2004, 2007, 2008,
    ]);
    expect(views[1].catches.at(-1).year).toBe(2009);
  });

  it.each([
    [() => ({ W: -1 }), /limit for W is -1/],
    [() => ({ W: '3' }), /of type string/],
    [() => ({ w: 3 }), /Did you mean "W"/],
    [() => [1], /object of limits/],
    [undefined, /was not loaded/],
  ])('fails its own replicate with the reason: %#', (custom, reason) => {
    expect(projector.project(procedure, 1, fitOf(trial), custom).failure).toMatch(reason);
    expect(projector.project({}, 1, fitOf(trial)).failure).toBeUndefined();
  });
});

describe('an equivalent single-stock trial', () => {
  it('starts each stock at its own depletion, or 0.99, and ends lower at the lower tuning', () => {
    const trial = builtInCase('brydes', 'Br1-1', '1_20');
    const fit = { replicate: 1, parameters: [25_000, 200_000, 1] };
    const [original, equivalent] = [createProjector(trial), createEquivalentProjector(trial)];
    const [cautious, bold] = [0.72, 0.6].map((tuning) => equivalent.project(tuning, 1, fit));
    const depletion = statisticOf(original, original.project({}, 1, fit), 'initial-depletion', 's1');
    expect(depletion).toBeLessThan(0.8);
    expect(statisticOf(equivalent, cautious, 'initial-depletion', 's1')).toBeCloseTo(depletion, 7);
    expect(statisticOf(equivalent, cautious, 'initial-depletion', 's2')).toBeCloseTo(0.99, 7);
    expect(statisticOf(equivalent, bold, 'final-depletion', 's1')).toBeLessThan(
      statisticOf(equivalent, cautious, 'final-depletion', 's1'),
    );
  });
});
