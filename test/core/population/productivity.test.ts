import { describe, expect, it } from 'vitest';
import { InputError } from '../../../core/errors.ts';
import { levelAtMsy, productivityOf } from '../../../core/population/productivity.ts';
import { builtInCase, simulate } from '../support.ts';

const biologyOf = (study, trial, changes) => ({ ...builtInCase(study, trial).model.biology, ...changes });
const MATURE = { msyrComponent: 'mature', msylComponent: 'mature', densityComponent: 'mature' };
const FOUR_MATURE = { msyr: 0.04, msyrComponent: 'mature' };
const MORTALITY = { densityActsOn: 'mortality' };

describe('resilience and compensation', () => {
  // The single-stock values are those of the IWC's control program. The others were computed apart from Rorqual.
  it.each([
    ['single-stock', 'F1-D1', MATURE, 0.20276, 2.37949],
    ['single-stock', 'F1-D1', {}, 0.32123, 2.20874],
    ['single-stock', 'F1-D1', MORTALITY, 0.33124, 2.37936],
    ['single-stock', 'F1-D1', FOUR_MATURE, 0.95114, 1.81865],
    ['single-stock', 'F1-D1', { ...FOUR_MATURE, ...MORTALITY }, 2.41756, 2.28716],
    ['brydes', 'Br1-1', {}, 0.31872, 2.17591],
    ['brydes', 'Br1-1', MORTALITY, 0.20524, 2.37365],
    ['brydes', 'Br1-1', FOUR_MATURE, 0.82573, 1.70584],
    ['brydes', 'Br1-1', { ...FOUR_MATURE, ...MORTALITY }, 0.66219, 2.33783],
  ])('match the reference for %s with %s and %j', (study, trial, changes, resilience, compensation) => {
    const found = productivityOf(biologyOf(study, trial, changes));
    expect(found.resilience).toBeCloseTo(resilience, 3);
    expect(found.compensation).toBeCloseTo(compensation, 3);
  });

  it.each([{ msyr: 0.045 }, { msyr: 0.07, ...MATURE }, { msyr: 0.04, msyl: 0.45 }])(
    'refuse %j with density-dependent mortality',
    (changes) => {
      expect(() => productivityOf(biologyOf('single-stock', 'M1-D1', changes))).toThrow(InputError);
    },
  );
});

describe('equilibrium yield', () => {
  /** Harvests the MSYR component at a fixed rate, in the operating model itself, until nothing changes. */
  function equilibrium(trial, changes, rate) {
    const { biology } = builtInCase('single-stock', trial, undefined, changes).model;
    const selectivity = biology.msyrComponent === 'mature' ? biology.maturity : { knifeEdge: 1 };
    const { model: spec } = builtInCase('single-stock', trial, undefined, {
      ...changes,
      'model.selectivities.recruited': selectivity,
    });
    const years = 3000;
    const simulation = simulate(spec, [1e6], years);
    const { onePlus, matureFemales } = simulation.population;
    const sizeAt = (component, year) => (component === 'mature' ? 2 * matureFemales[year] : onePlus[year]);
    const end = simulation.model.historyYears + years;
    for (let year = end - years; year < end; year++) {
      const half = (rate * sizeAt(biology.msyrComponent, year)) / 2;
      simulation.step(year, {
        catches: Float64Array.of(half, half),
        catchBias: [],
        bycatch: new Float64Array(),
        bycatchShares: [],
      });
    }
    return {
      yield: rate * sizeAt(biology.msyrComponent, end),
      level: sizeAt(biology.msylComponent, end) / sizeAt(biology.msylComponent, 0),
      levels: ['one-plus', 'mature'].map((part) => [
        sizeAt(part, end) / sizeAt(part, 0),
        levelAtMsy(biology, part),
      ]),
    };
  }

  it.each([
    ['F1-D1', {}, 0.01, 0.6],
    ['F2-D4', {}, 0.04, 0.6],
    ['M1-D4', {}, 0.04, 0.6],
    ['M2-D1', { 'model.biology.msyl': 0.7 }, 0.01, 0.7],
    ['F1-D4', { 'model.biology.densityComponent': 'mature' }, 0.04, 0.6],
    ['M1-D1', { 'model.biology.msylComponent': 'mature' }, 0.01, 0.6],
  ])('peaks at MSYR and MSYL in %s with %j', (trial, changes, msyr, msyl) => {
    const [below, at, above] = [0.99, 1, 1.01].map((factor) => equilibrium(trial, changes, msyr * factor));
    expect(at.level).toBeCloseTo(msyl, 5);
    for (const [reached, computed] of at.levels) expect(reached).toBeCloseTo(computed, 5);
    expect(at.yield).toBeGreaterThan(below.yield);
    expect(at.yield).toBeGreaterThan(above.yield);
  });
});
