import { dot } from './arrays.ts';
import { factorCholesky, solveCholesky } from './cholesky.ts';

/** The derivatives of the residuals: one array for each parameter. */
export type Jacobian = Float64Array[];

export function gradientOf(jacobian: Jacobian, residuals: Float64Array): Float64Array {
  const gradient = new Float64Array(jacobian.length);
  for (let index = 0; index < gradient.length; index++) gradient[index] = dot(jacobian[index], residuals);
  return gradient;
}

/** J′J, the Gauss-Newton part of the Hessian. */
export function normalMatrix(jacobian: Jacobian): Float64Array {
  const n = jacobian.length;
  const matrix = new Float64Array(n * n);
  for (let row = 0; row < n; row++) {
    for (let column = 0; column <= row; column++) {
      matrix[row * n + column] = matrix[column * n + row] = dot(jacobian[row], jacobian[column]);
    }
  }
  return matrix;
}

export function multiply(matrix: Float64Array, vector: Float64Array): Float64Array {
  const n = vector.length;
  return vector.map((_, row) => dot(matrix.subarray(row * n, (row + 1) * n), vector));
}

/**
 * A function that gives −(H + λI)⁻¹ v, with the held parameters left at zero; or undefined if H + λI is
 * not positive definite.
 */
export function dampedSolver(
  hessian: Float64Array,
  damping: number,
  held: boolean[],
): ((vector: Float64Array) => Float64Array) | undefined {
  const n = held.length;
  const factor = hessian.slice();
  for (let row = 0; row < n; row++) {
    if (held[row])
      for (let other = 0; other < n; other++) factor[row * n + other] = factor[other * n + row] = 0;
    factor[row * n + row] += damping;
  }
  if (!factorCholesky(factor, n)) return undefined;
  return (vector) => {
    const step = vector.map((value, index) => (held[index] ? 0 : -value));
    solveCholesky(factor, step);
    return step;
  };
}

/**
 * Updates S, an estimate of the part of the Hessian that J′J leaves out, after a step s (Dennis, Gay and
 * Welsch 1981). `change` is the change in the gradient, and `target` is (J − J_old)′ r, which S s should equal.
 */
export function updateCurvature(
  curvature: Float64Array,
  step: Float64Array,
  change: Float64Array,
  target: Float64Array,
): void {
  const n = step.length;
  const along = dot(change, step);
  if (!(along > 0)) return;
  const current = multiply(curvature, step);
  const shrink = Math.min(1, Math.abs(dot(step, target) / dot(step, current)) || 1);
  const error = target.map((value, index) => value - shrink * current[index]);
  const excess = dot(error, step) / (along * along);
  for (let row = 0; row < n; row++) {
    for (let column = 0; column < n; column++) {
      curvature[row * n + column] =
        shrink * curvature[row * n + column] +
        (error[row] * change[column] + change[row] * error[column]) / along -
        excess * change[row] * change[column];
    }
  }
}
