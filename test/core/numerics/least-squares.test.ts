import { describe, expect, it } from 'vitest';
import { minimise } from '../../../core/numerics/least-squares.ts';
import { findRoot } from '../../../core/numerics/root.ts';

function solve(residuals, start, upper = [50, 50]) {
  const problem = {
    lower: Float64Array.of(-50, -50),
    upper: Float64Array.from(upper),
    residuals: (point) => Float64Array.from(residuals(...point)),
  };
  return minimise(problem, Float64Array.from(start), { tolerance: 1e-6 });
}

// Problems 1 and 6 of Moré, Garbow and Hillstrom (1981), with their published minima.
const rosenbrock = (x, y) => [10 * (y - x * x), 1 - x];
const jennrichSampson = (x, y) =>
  [1, 2, 3, 4, 5, 6, 7, 8, 9, 10].map((i) => 2 + 2 * i - Math.exp(i * x) - Math.exp(i * y));

describe('least squares', () => {
  it('follows a curved valley', () => {
    const { point, failure } = solve(rosenbrock, [-1.2, 1]);
    expect(failure).toBeUndefined();
    for (const value of point) expect(value).toBeCloseTo(1, 3);
  });

  it('reaches a minimum whose residuals are large', () => {
    expect(2 * solve(jennrichSampson, [0.3, 0.4]).objective).toBeCloseTo(124.362, 2);
  });

  it('stops at a bound', () => {
    const { point, failure } = solve(rosenbrock, [-1.2, 1], [0.5, 50]);
    expect(failure).toBeUndefined();
    expect(point[0]).toBe(0.5);
    expect(point[1]).toBeCloseTo(0.25, 4);
  });

  it('says so when it cannot start', () => {
    expect(solve(() => [NaN], [0, 0]).failure).toMatch(/cannot be evaluated/);
  });
});

describe('root finding', () => {
  it('finds a bracketed root, and gives NaN without one', () => {
    expect(findRoot((x) => x ** 3 - 2, 0, 10)).toBeCloseTo(Math.cbrt(2), 10);
    expect(findRoot((x) => x * x + 1, -1, 1)).toBeNaN();
  });
});
