import { expect, it } from 'vitest';
import { logNormalCdf } from '../../../core/numerics/normal.ts';

// From R's pnorm(z, log.p = TRUE).
it.each([
  [-200, -20006.2172809],
  [-8, -35.01343715991],
  [-3, -6.60772622151],
  [-2.999, -6.604443587571],
  [-0.5, -1.175911761594],
  [0, -0.6931471805599],
  [1.96, -0.02531564916428],
  [3, -0.001350809964748],
  [7, -1.279812543887e-12],
])('gives ln Φ(%d) to eleven digits', (z, expected) => {
  expect(logNormalCdf(z) / expected).toBeCloseTo(1, 11);
});
