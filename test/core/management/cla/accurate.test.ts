import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { catchLimit } from '../../../../core/management/cla/accurate.ts';
import type { ClaData } from '../../../../core/management/cla/data.ts';
import { histories } from './arbitraries.ts';
import { BASE, CORRELATED, REFERENCE_CASES, steady, TUNED, WITH_ZERO } from './cases.ts';
import { plainLimit } from './plain.ts';

const RUNS = { seed: 1, numRuns: 8 };

function expectWithin(share: number, limit: number, expected: number) {
  expect(Math.abs(limit - expected)).toBeLessThanOrEqual(share * expected);
}

describe('against other programs', () => {
  // The requirement is 0.1% or 0.05 whale.
  it.each(REFERENCE_CASES)(
    'gives the limit for %s to 0.01% or 0.003 whale',
    (_, data, settings, expected) => {
      expect(Math.abs(catchLimit(data, settings) - expected)).toBeLessThan(Math.max(0.003, 1e-4 * expected));
    },
  );

  it("is within 0.5% of Cooke's program with a zero estimate", () => {
    expectWithin(0.005, catchLimit(WITH_ZERO, TUNED), 26.88);
  });
});

describe('against a plain grid', () => {
  const zeroEstimates = [1985, 1992].map((year) => ({ year, poissonMultiplier: 400 }));
  it.each([
    [
      'several zero estimates',
      { ...steady(10, 30, [1980, 9000, 0.3], [1999, 4000, 0.2]), zeroEstimates },
      TUNED,
    ],
    ['correlated and zero estimates', { ...CORRELATED, zeroEstimates }, { percentile: 0.6 }],
    ['another law', BASE, { percentile: 0.3, slope: 5, protectionLevel: 0.2 }],
    ['a survey in the year of the limit', steady(100, 30, [2000, 10000, 0.2]), TUNED],
  ])('agrees for %s', (_, data, settings) => {
    expectWithin(0.006, catchLimit(data, settings), plainLimit(data, settings, 100));
  });
});

it('closes in on the law at the true values when precise surveys pin them down', () => {
  const [capacity, productivity] = [20000, 0.03];
  const numbers = [capacity];
  for (let time = 0; time < 30; time++) {
    const now = numbers[time];
    numbers.push(now - (time < 10 ? 1000 : 0) + 1.4184 * productivity * now * (1 - (now / capacity) ** 2));
  }
  const surveys = [0, 10, 29].map((time) => ({
    year: 1970 + time,
    estimate: 0.8 * numbers[time],
    cv: 0.001,
  }));
  const law = 3 * productivity * (numbers[30] / capacity - 0.54) * numbers[30];
  expectWithin(
    0.002,
    catchLimit({ ...steady(1000, 10), limitYear: 2000, surveys }, { percentile: 0.5 }),
    law,
  );
});

describe('conventions', () => {
  it('gives nothing without a positive estimate', () => {
    expect(catchLimit({ ...WITH_ZERO, surveys: [] }, TUNED)).toBe(0);
  });

  it('takes one whale in the year before the limit if there has been no catch', () => {
    expectWithin(1e-4, catchLimit(steady(0, 30, [1990, 10000, 0.2]), TUNED), 109.009);
  });

  it('ignores leading zeros and catches from the year of the limit on', () => {
    const catches = [0, 0, 0, ...Array.from(BASE.catches), 5000, 5000];
    expect(catchLimit({ ...BASE, firstCatchYear: 1967, catches }, TUNED)).toBe(catchLimit(BASE, TUNED));
  });

  it('counts years beyond the catch series as without catch', () => {
    const later = { ...BASE, limitYear: 2003 };
    const catches = [...Array.from(BASE.catches), 0, 0, 0];
    expect(catchLimit(later, TUNED)).toBe(catchLimit({ ...later, catches }, TUNED));
  });

  it.each([
    ['very precise surveys that disagree', steady(100, 30, [1975, 10000, 0.001], [1999, 14000, 0.001])],
    ['a survey that says nothing', steady(100, 30, [1999, 10000, 100])],
    ['two thousand years of catch', steady(100, 2000, [3969, 10000, 0.2])],
    ['one whale, centuries ago', { ...steady(1, 1, [2400, 1e9, 0.2]), limitYear: 2401 }],
    ['catches far above the estimate', steady(1e9, 30, [1999, 1e-6, 0.2])],
  ])('gives a number at the edge of what is allowed: %s', (_, data) => {
    const limit = catchLimit(data, TUNED);
    expect(limit).toBeGreaterThanOrEqual(0);
    expect(limit).toBeLessThan(Infinity);
  });
});

describe('properties', () => {
  function scaled(data: ClaData, factor: number): ClaData {
    return {
      ...data,
      catches: Array.from(data.catches, (caught) => caught * factor),
      surveys: data.surveys.map((survey) => ({ ...survey, estimate: survey.estimate * factor })),
      zeroEstimates: data.zeroEstimates?.map((zero) => ({
        ...zero,
        poissonMultiplier: zero.poissonMultiplier * factor,
      })),
    };
  }

  it('scales with the data', () => {
    const property = fc.property(histories, fc.integer({ min: 2, max: 99 }), (data, factor) => {
      expectWithin(1e-5, catchLimit(scaled(data, factor), TUNED), factor * catchLimit(data, TUNED));
    });
    fc.assert(property, RUNS);
  });

  it('rises with the percentile, and in proportion to the slope', () => {
    const property = fc.property(histories, (data) => {
      const high = catchLimit(data, { percentile: 0.9 });
      expect(high).toBeGreaterThan(catchLimit(data, { percentile: 0.85 }));
      expectWithin(1e-6, catchLimit(data, { percentile: 0.9, slope: 6 }), 2 * high);
    });
    fc.assert(property, RUNS);
  });

  it('is the same for a diagonal information matrix, and for surveys in any order', () => {
    const property = fc.property(histories, (data) => {
      const surveys = data.surveys.toReversed();
      const informationMatrix = surveys.map(({ cv }, row) =>
        surveys.map((_, at) => (at === row ? cv ** -2 : 0)),
      );
      expectWithin(1e-6, catchLimit({ ...data, surveys, informationMatrix }, TUNED), catchLimit(data, TUNED));
    });
    fc.assert(property, RUNS);
  });
});
