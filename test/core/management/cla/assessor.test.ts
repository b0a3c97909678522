import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { catchLimit } from '../../../../core/management/cla/accurate.ts';
import { createAssessor } from '../../../../core/management/cla/assessor.ts';
import type { Assessor, ClaData } from '../../../../core/management/cla/data.ts';
import { range } from '../../../../core/numerics/arrays.ts';
import { loadStudy } from '../../../../main/import/load-study.ts';
import { histories } from './arbitraries.ts';
import { BASE, CORRELATED, REFERENCE_CASES, shareOfAllowance, steady, TUNED, WITH_ZERO } from './cases.ts';
import { captureHistories, meanError, sampleOf, SAMPLES, worstError } from './histories.ts';

function assessInTurn(assessor: Assessor, sequence: ClaData[]): number[] {
  assessor.reset();
  return sequence.map((data) => assessor.limit(data, TUNED));
}

function expectAccurate(sequence: ClaData[]) {
  assessInTurn(createAssessor(), sequence).forEach((limit, index) => {
    expect(shareOfAllowance(limit, catchLimit(sequence[index], TUNED))).toBeLessThan(1);
  });
}

/** Assessments ten years apart, each with one more survey. */
function decades(estimate: number, cv: number, count = 6): ClaData[] {
  return range(1, count).map((last) =>
    steady(
      100,
      20 + 10 * last,
      ...range(1, last).map((at): [number, number, number] => [1989 + 10 * at, estimate + 300 * at, cv]),
    ),
  );
}

describe('on histories from real projections', () => {
  it.each(Object.keys(SAMPLES))('is within 1%% or 0.1 whale, and 0.1%% on average, in %s', (name) => {
    const study = loadStudy(name);
    const calls = sampleOf(
      SAMPLES[name].flatMap((capture) => captureHistories(study, capture)),
      60,
    );
    const fast = calls.map(({ limit }) => limit);
    const exact = calls.map(({ data, settings }) => catchLimit(data, settings));
    expect(fast.filter((limit, index) => limit !== exact[index]).length).toBeGreaterThan(20);
    expect(worstError(fast, exact)).toBeLessThan(1);
    expect(meanError(fast, exact)).toBeLessThan(0.1);
  });
});

describe('on other histories', () => {
  it.each(REFERENCE_CASES)('gives the limit for %s', (_, data, settings, expected) => {
    expect(shareOfAllowance(createAssessor().limit(data, settings), expected)).toBeLessThan(0.5);
  });

  it('is accurate on random ones, whatever the law', () => {
    const laws = fc.record({
      percentile: fc.constantFrom(0.1, 0.402, 0.5222, 0.9),
      slope: fc.constantFrom(3, 4.7157),
      protectionLevel: fc.constantFrom(0.54, 0, 0.3, 0.8),
    });
    const property = fc.property(histories, laws, (data, law) => {
      expect(shareOfAllowance(createAssessor().limit(data, law), catchLimit(data, law))).toBeLessThan(1);
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });

  it('turns to finer grids as precise surveys accumulate', () => expectAccurate(decades(9000, 0.03)));

  it('follows an area from no survey and no catch to both', () => {
    const surveyed = (limitYear: number) => ({ ...steady(0, 0, [1980, 5000, 0.3]), limitYear });
    const catches = [...Array<number>(22).fill(0), ...Array<number>(12).fill(60)];
    expectAccurate([
      steady(0, 5),
      ...[1986, 1992, 1998, 2004].map((year) => ({ ...surveyed(year), catches })),
    ]);
  });

  it('takes a new survey dated before the last limit, or before the last survey', () => {
    const late = steady(100, 36, [1994, 10000, 0.2], [1998, 14000, 0.2]);
    const zeroEstimates = [{ year: 1980, poissonMultiplier: 3000 }];
    expectAccurate([steady(100, 30, [1994, 10000, 0.2]), late, { ...late, limitYear: 2012, zeroEstimates }]);
  });

  it('starts again if the past is revised', () => {
    expectAccurate([BASE, steady(20, 35, [1999, 10000, 0.2]), steady(20, 40, [1999, 4000, 0.2]), WITH_ZERO]);
  });

  it('survives catches that kill almost every trajectory', () => {
    expectAccurate([BASE, { ...BASE, limitYear: 2002, catches: [...Array.from(BASE.catches), 1e6, 1e6] }]);
  });

  it.each([
    ['correlated estimates', CORRELATED],
    ['more years than its memory holds', steady(100, 2100, [4069, 10000, 0.2])],
    [
      'a posterior too narrow for its finest grid',
      {
        ...steady(1000, 10, [1970, 20000, 0.001], [1980, 12000, 0.001], [1999, 17000, 0.001]),
        limitYear: 2000,
      },
    ],
  ])('hands over to the accurate CLA for %s', (_, data) => {
    expect(createAssessor().limit(data, TUNED)).toBe(catchLimit(data, TUNED));
  });
});

describe('a limit depends only on the calls since reset', () => {
  it.each([0.3, 0.02])('whether or not its first assessment is remembered, at a CV of %d', (cv) => {
    const sequence = decades(12345, cv);
    const assessor = createAssessor();
    const limits = assessInTurn(assessor, sequence);
    expect(assessInTurn(assessor, sequence)).toEqual(limits);
    for (const estimate of range(5000, 5100)) assessInTurn(assessor, decades(estimate, 0.2, 2));
    expect(assessInTurn(assessor, sequence)).toEqual(limits);
  });

  it('whatever other assessors do in between', () => {
    const sequences = [decades(8000, 0.2), decades(8000, 0.2).with(1, WITH_ZERO), decades(30000, 0.05)];
    const alone = sequences.map((sequence) => assessInTurn(createAssessor(), sequence));
    const assessors = sequences.map(createAssessor);
    for (const step of range(0, 5)) {
      assessors.forEach((assessor, at) =>
        expect(assessor.limit(sequences[at][step], TUNED)).toBe(alone[at][step]),
      );
    }
  });

  it('and a remembered assessment is not used for another law', () => {
    const laws = [TUNED, { percentile: 0.5 }, { ...TUNED, slope: 4 }, { ...TUNED, protectionLevel: 0.4 }];
    expect(new Set(laws.map((law) => createAssessor().limit(BASE, law))).size).toBe(laws.length);
  });
});
