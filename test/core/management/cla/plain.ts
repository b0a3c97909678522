import type { ClaData, ClaSettings } from '../../../../core/management/cla/data.ts';
import { gaussLegendre } from '../../../../core/numerics/quadrature.ts';
import { findRoot } from '../../../../core/numerics/root.ts';

/** One (μ, D) of the grid, with the bias summed out. */
export interface PlainPoint {
  productivity: number;
  depletion: number;
  numbers: number[];
  weight: number;
}

function follow(catches: number[], productivity: number, capacity: number): number[] {
  const numbers = [capacity];
  for (const caught of catches) {
    const now = numbers[numbers.length - 1];
    numbers.push(Math.max(0, now - caught + 1.4184 * productivity * now * (1 - (now / capacity) ** 2)));
  }
  return numbers;
}

function likelihood(data: ClaData, numberIn: (year: number) => number, bias: number): number {
  const residuals = data.surveys.map(({ year, estimate }) => Math.log(estimate / (bias * numberIn(year))));
  let exponent = 0;
  residuals.forEach((residual, row) => {
    if (!data.informationMatrix) exponent -= (residual / data.surveys[row].cv) ** 2 / 2;
    else
      data.informationMatrix[row].forEach(
        (entry, column) => (exponent -= (residual * entry * residuals[column]) / 2),
      );
  });
  for (const { year, poissonMultiplier } of data.zeroEstimates ?? []) {
    exponent -= (bias * numberIn(year)) / poissonMultiplier;
  }
  return Math.exp(exponent / 16);
}

/**
 * The posterior as the specification states it, on a Gauss-Legendre grid of productivity, depletion and
 * bias. It shares none of the product's CLA, and expects some catch.
 */
export function plainPosterior(data: ClaData, size: number): PlainPoint[] {
  const { points, weights } = gaussLegendre(size);
  const { firstCatchYear, limitYear } = data;
  const catches = Array.from({ length: limitYear - firstCatchYear }, (_, time) => data.catches[time] ?? 0);
  const total = catches.reduce((sum, caught) => sum + caught);
  return points.flatMap((share, row) =>
    points.map((depletion, column) => {
      const productivity = 0.05 * share;
      const gap = (logCapacity: number) => {
        const numbers = follow(catches, productivity, Math.exp(logCapacity));
        return numbers[catches.length] / numbers[0] - depletion;
      };
      const range = [Math.max(...catches) / 2, (2 * total) / (1 - depletion)].map(Math.log);
      const numbers = follow(catches, productivity, Math.exp(findRoot(gap, range[0], range[1], 1e-7)));
      const numberIn = (year: number) => numbers[Math.max(0, year - firstCatchYear)];
      const overBias = points.reduce(
        (sum, at, index) => sum + weights[index] * likelihood(data, numberIn, (5 / 3) * at),
        0,
      );
      return { productivity, depletion, numbers, weight: weights[row] * weights[column] * overBias || 0 };
    }),
  );
}

export function plainPercentile(
  points: PlainPoint[],
  valueOf: (point: PlainPoint) => number,
  percentile: number,
): number {
  const ordered = points.map((point) => [valueOf(point), point.weight]).sort((a, b) => a[0] - b[0]);
  let rest = percentile * ordered.reduce((sum, [, weight]) => sum + weight, 0);
  return ordered.find(([, weight]) => (rest -= weight) <= 0)?.[0] ?? NaN;
}

/** With 16 points on each axis, this is the benchmark's baseline. */
export function plainLimit(data: ClaData, settings: ClaSettings, size: number): number {
  if (data.surveys.length === 0) return 0;
  const { percentile, slope = 3, protectionLevel = 0.54 } = settings;
  const law = ({ productivity, depletion, numbers }: PlainPoint) =>
    slope * productivity * Math.max(0, depletion - protectionLevel) * numbers[numbers.length - 1];
  return plainPercentile(plainPosterior(data, size), law, percentile);
}
