import { gaussLegendre, legendreValues } from '../../numerics/quadrature.ts';
import type { Kernel } from './kernel-loader.ts';
import { MAX_PRODUCTIVITY } from './model.ts';

/**
 * The grids that an assessor tries in turn. Each has its rows at μ ∝ a s + (1 − a) s² for Gauss-Legendre
 * points s: a low `evenness` a crowds them towards zero, where a small limit is settled.
 */
const GRIDS = [
  { rows: 16, evenness: 0.4, tolerance: 1.5e-3 },
  { rows: 28, evenness: 0.1, tolerance: 1.5e-3 },
  { rows: 64, evenness: 0, tolerance: 2e-4 },
];

/** The two highest polynomials count in full. The next two guard against both being small by chance. */
const PROBE_WEIGHTS = [1, 1, 0.5, 0.5];

/** The kernel's memory for each grid before it has any nodes. */
export function createBlankGrids(kernel: Kernel): Uint8Array[] {
  return GRIDS.map(({ rows, evenness, tolerance }) => {
    const { points, weights } = gaussLegendre(rows);
    kernel.clearGrid(rows, tolerance);
    points.forEach((s, row) => {
      const stretch = evenness + 2 * (1 - evenness) * s;
      kernel.setRow(row, MAX_PRODUCTIVITY * s * (evenness + (1 - evenness) * s), weights[row] * stretch);
      const polynomials = legendreValues(rows - 1, 2 * s - 1).reverse();
      PROBE_WEIGHTS.forEach((weight, probe) => kernel.setProbe(probe, row, weight * polynomials[probe]));
    });
    return kernel.grid.slice(0, kernel.gridBytes());
  });
}
