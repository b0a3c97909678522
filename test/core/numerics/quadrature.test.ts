import { expect, it } from 'vitest';
import { sum } from '../../../core/numerics/arrays.ts';
import {
  fitSeries,
  gaussLegendre,
  SERIES_RULE,
  seriesError,
  seriesIntegral,
  seriesValue,
} from '../../../core/numerics/quadrature.ts';

it.each([1, 2, 7, 16, 64])('integrates a polynomial of degree 2n − 1 exactly with n = %d points', (size) => {
  const { points, weights } = gaussLegendre(size);
  for (const degree of [0, 2 * size - 1]) {
    expect(sum(points.map((x, index) => weights[index] * x ** degree))).toBeCloseTo(1 / (degree + 1), 13);
  }
});

it('interpolates and integrates a smooth function', () => {
  const series = fitSeries(SERIES_RULE.points.map(Math.exp));
  expect(seriesValue(series, 0.3)).toBeCloseTo(Math.exp(0.3), 10);
  expect(seriesIntegral(series, 0.7)).toBeCloseTo(Math.exp(0.7) - 1, 10);
  expect(seriesError(series)).toBeLessThan(1e-8);
});

it('reports a large error for a function with a corner', () => {
  expect(seriesError(fitSeries(SERIES_RULE.points.map((x) => Math.abs(x - 0.4))))).toBeGreaterThan(1e-3);
});
