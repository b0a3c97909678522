import { clamp, dot } from '../../core/numerics/arrays.ts';
import { factorCholesky, solveCholesky } from '../../core/numerics/cholesky.ts';
import type { LeastSquaresProblem } from '../../core/numerics/least-squares.ts';
import { counted } from '../../core/numerics/quadratic-model.ts';

const DIFFERENCE_STEP = 1e-6;
const LEAST_GAIN = 1e-3;
const MAX_ITERATIONS = 200;
const MAX_DAMPING = 1e10;

/**
 * The baseline for conditioning: textbook Levenberg-Marquardt from one start, with a new forward-difference
 * Jacobian at every step. Returns the objective that it reaches.
 */
export function plainFit(problem: LeastSquaresProblem, start: Float64Array): number {
  const size = start.length;
  const evaluate = (point: Float64Array) => {
    const residuals = counted(problem.residuals(point), problem.oneSided ?? []);
    return { point, residuals, objective: dot(residuals, residuals) / 2 };
  };
  let current = evaluate(start);
  let damping = 1;
  for (let iteration = 0, gain = Infinity; iteration < MAX_ITERATIONS && gain > LEAST_GAIN; iteration++) {
    const { point, residuals, objective } = current;
    const columns = Array.from(point, (value, index) =>
      evaluate(point.with(index, value + DIFFERENCE_STEP)).residuals.map(
        (residual, row) => (residual - residuals[row]) / DIFFERENCE_STEP,
      ),
    );
    const normal = Float64Array.from(columns.flatMap((row) => columns.map((column) => dot(row, column))));
    for (damping /= 10; damping < MAX_DAMPING; damping *= 10) {
      const matrix = normal.map((entry, at) => (at % (size + 1) === 0 ? entry + damping : entry));
      if (!factorCholesky(matrix, size)) continue;
      const step = Float64Array.from(columns, (column) => -dot(column, residuals));
      solveCholesky(matrix, step);
      const trial = evaluate(
        point.map((value, at) => clamp(value + step[at], problem.lower[at], problem.upper[at])),
      );
      if (!(trial.objective < objective)) continue;
      current = trial;
      break;
    }
    gain = objective - current.objective;
  }
  return current.objective;
}
