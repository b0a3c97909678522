import { expect, test } from 'vitest';
import { minimise } from '../../../core/numerics/least-squares.ts';

/** Draws (x, y) towards (1, 2), against a steep penalty on any excess of x + y over `cap`. */
function solve(cap, start) {
  let evaluations = 0;
  const problem = {
    lower: Float64Array.of(-10, -10),
    upper: Float64Array.of(10, 10),
    oneSided: [2],
    residuals([x, y]) {
      evaluations++;
      return Float64Array.of(x - 1, y - 2, 100 * (x + y - cap));
    },
  };
  return { ...minimise(problem, Float64Array.from(start), { tolerance: 1e-6 }), evaluations };
}

test.each([[[-1, 0]], [[2, 2]], [[1, -1e-9]]])(
  'from %j, a one-sided residual holds the fit at its edge',
  (start) => {
    const { point, objective, failure, evaluations } = solve(1, start);
    // Each coordinate falls short by d, where d = 10⁴ (2 − 2d).
    const short = 2e4 / (1 + 2e4);
    expect(failure).toBeUndefined();
    expect(point[0]).toBeCloseTo(1 - short, 3);
    expect(point[1]).toBeCloseTo(2 - short, 3);
    expect(objective).toBeCloseTo(short, 6);
    expect(evaluations).toBeLessThan(30);
  },
);

test('a one-sided residual that is negative at the optimum has no effect', () => {
  const { point, objective } = solve(4, [3, 3]);
  expect(point[0]).toBeCloseTo(1, 3);
  expect(point[1]).toBeCloseTo(2, 3);
  expect(objective).toBeCloseTo(0, 6);
});
