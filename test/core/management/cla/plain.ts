import type { ClaData, ClaSettings } from '../../../../core/management/cla/data.ts';
import { gaussLegendre } from '../../../../core/numerics/quadrature.ts';
import { findRoot } from '../../../../core/numerics/root.ts';

/** One (μ, D) of the grid, with the bias summed out. */
export interface PlainPoint {
  productivity: number;
  depletion: number;
  numbers: Float64Array;
  weight: number;
}

/** Fills `numbers` from K on, and returns the final depletion. */
function follow(catches: number[], productivity: number, capacity: number, numbers: Float64Array): number {
  let now = (numbers[0] = capacity);
  for (let time = 0; time < catches.length; time++) {
    const share = now / capacity;
    now = Math.max(0, now - catches[time] + 1.4184 * productivity * now * (1 - share * share));
    numbers[time + 1] = now;
  }
  return now / capacity;
}

/** A trajectory's down-weighted likelihood, as a function of the bias. */
function likelihoodOf(data: ClaData, numbers: Float64Array): (bias: number) => number {
  const { surveys, zeroEstimates = [], informationMatrix } = data;
  const numberIn = (year: number) => numbers[Math.max(0, year - data.firstCatchYear)];
  const logRatios = surveys.map(({ year, estimate }) => Math.log(estimate / numberIn(year)));
  return (bias) => {
    const logBias = Math.log(bias);
    let exponent = 0;
    for (let row = 0; row < surveys.length; row++) {
      const residual = logRatios[row] - logBias;
      if (!informationMatrix) exponent -= (residual * residual) / (2 * surveys[row].cv * surveys[row].cv);
      for (let column = 0; informationMatrix && column < surveys.length; column++) {
        exponent -= (residual * informationMatrix[row][column] * (logRatios[column] - logBias)) / 2;
      }
    }
    for (const { year, poissonMultiplier } of zeroEstimates)
      exponent -= (bias * numberIn(year)) / poissonMultiplier;
    return Math.exp(exponent / 16);
  };
}

/**
 * The posterior as the specification states it, on a Gauss-Legendre grid of productivity, depletion and
 * bias. It shares none of the product's CLA.
 */
export function plainPosterior(data: ClaData, size: number): PlainPoint[] {
  const { points, weights } = gaussLegendre(size);
  const { firstCatchYear, limitYear } = data;
  const given = Array.from({ length: limitYear - firstCatchYear }, (_, time) => data.catches[time] ?? 0);
  const start = given.findIndex((caught) => caught > 0);
  const catches = start < 0 ? [1] : given.slice(start);
  const fromFirstCatch = { ...data, firstCatchYear: limitYear - catches.length };
  const total = catches.reduce((sum, caught) => sum + caught);
  const least = Math.max(...catches) / 2;
  return points.flatMap((share, row) =>
    points.map((depletion, column) => {
      const productivity = 0.05 * share;
      const numbers = new Float64Array(catches.length + 1);
      const gap = (logCapacity: number) =>
        follow(catches, productivity, Math.exp(logCapacity), numbers) - depletion;
      gap(findRoot(gap, Math.log(least), Math.log((2 * total) / (1 - depletion)), 1e-6));
      const likelihood = likelihoodOf(fromFirstCatch, numbers);
      const overBias = points.reduce((sum, at, index) => sum + weights[index] * likelihood((5 / 3) * at), 0);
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
