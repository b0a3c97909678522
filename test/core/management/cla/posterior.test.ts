import { expect, it } from 'vitest';
import { InputError } from '../../../../core/errors.ts';
import { catchLimit } from '../../../../core/management/cla/accurate.ts';
import { catchLimitPosterior } from '../../../../core/management/cla/posterior.ts';
import { sum } from '../../../../core/numerics/arrays.ts';
import { BASE, steady, TUNED } from './cases.ts';
import { plainPercentile, plainPosterior, type PlainPoint } from './plain.ts';

const posterior = catchLimitPosterior(BASE, TUNED);
const plain = plainPosterior(BASE, 100);

function plainMean(valueOf: (point: PlainPoint) => number): number {
  return sum(plain.map((point) => point.weight * valueOf(point))) / sum(plain.map(({ weight }) => weight));
}

it('gives a rising distribution that passes through the limit at the percentile', () => {
  const { limit, limits } = posterior;
  expect(limit).toBe(catchLimit(BASE, TUNED));
  expect(limits.find((point) => point.limit === limit)?.probability).toBeCloseTo(0.402, 8);
  expect(limits.slice(1).every(({ probability }, index) => probability > limits[index].probability)).toBe(
    true,
  );
  expect(limits.at(-1)?.probability).toBeCloseTo(0.95, 6);
});

it('puts the probability of depletion below the protection level at a limit of zero', () => {
  const below = sum(
    posterior.depletion.filter(({ value }) => value < 0.54).map(({ density }) => density / 100),
  );
  expect(posterior.limits[0]).toEqual({ limit: 0, probability: posterior.probabilityOfZero });
  expect(posterior.probabilityOfZero).toBeCloseTo(below, 6);
});

it('has the mean depletion and productivity of a plain grid', () => {
  const depletion = sum(posterior.depletion.map(({ value, density }) => (value * density) / 100));
  expect(depletion).toBeCloseTo(
    plainMean((point) => point.depletion),
    3,
  );
  const moments = posterior.productivity.map(({ value, density }) => value * density * 0.0005);
  expect(sum(moments) - moments[100] / 2).toBeCloseTo(
    plainMean((point) => point.productivity),
    5,
  );
});

it.each([1970, 1985, 2000])('has the population of a plain grid in %d', (year) => {
  const { p5, median, p95 } = posterior.trajectory[year - 1970];
  const expected = (percentile: number) =>
    plainPercentile(plain, ({ numbers }) => numbers[year - 1970], percentile);
  expect(p5 / expected(0.05)).toBeCloseTo(1, 1);
  expect(Math.abs(median / expected(0.5) - 1)).toBeLessThan(0.01);
  expect(p95 / expected(0.95)).toBeCloseTo(1, 1);
});

it('holds the population at K back to a survey before the first catch', () => {
  const { trajectory } = catchLimitPosterior(steady(100, 10, [1965, 10000, 0.2]), TUNED);
  expect(trajectory[0]).toEqual({ ...trajectory[5], year: 1965 });
  expect(trajectory[6].median).toBeCloseTo(trajectory[5].median - 100, 6);
});

it('is empty without a survey, and checks its input', () => {
  expect(catchLimitPosterior(steady(100, 30), TUNED)).toMatchObject({ limit: 0, limits: [], trajectory: [] });
  expect(() => catchLimitPosterior(BASE, { percentile: 40 })).toThrow(InputError);
});
