/** Overwrites the lower triangle of a symmetric n × n matrix with L, where L L′ is the matrix. False if there is none. */
export function factorCholesky(matrix: Float64Array, n: number): boolean {
  for (let row = 0; row < n; row++) {
    for (let column = 0; column <= row; column++) {
      let value = matrix[row * n + column];
      for (let inner = 0; inner < column; inner++)
        value -= matrix[row * n + inner] * matrix[column * n + inner];
      if (column === row && !(value > 0)) return false;
      matrix[row * n + column] = column === row ? Math.sqrt(value) : value / matrix[column * n + column];
    }
  }
  return true;
}

/** Overwrites b with the x that solves L L′ x = b. */
export function solveCholesky(factor: Float64Array, vector: Float64Array): void {
  const n = vector.length;
  for (let row = 0; row < n; row++) {
    for (let column = 0; column < row; column++) vector[row] -= factor[row * n + column] * vector[column];
    vector[row] /= factor[row * n + row];
  }
  for (let row = n - 1; row >= 0; row--) {
    for (let column = row + 1; column < n; column++) vector[row] -= factor[column * n + row] * vector[column];
    vector[row] /= factor[row * n + row];
  }
}
