/*
 * The constants of the Catch Limit Algorithm, as the IWC's Revised Management Procedure fixes them.
 *
 *   P(t+1) = P(t) − C(t) + 1.4184 μ P(t) (1 − (P(t)/K)²),   D = P(T)/K
 *   priors: μ ~ U[0, 0.05],  D ~ U[0, 1],  bias b ~ U[0, 5/3]
 *   posterior ∝ prior · likelihood^(1/16)
 *   limit = a percentile of 3 μ max(0, D − 0.54) P(T)
 *
 * The WebAssembly kernel is compiled from this file too, and there 5 / 3 would be a whole number.
 */

export const GROWTH_PER_PRODUCTIVITY = 1.4184;
export const MAX_PRODUCTIVITY = 0.05;
export const MAX_BIAS = 5.0 / 3;
export const LIKELIHOOD_WEIGHT = 1.0 / 16;
export const DEFAULT_SLOPE = 3;
export const DEFAULT_PROTECTION_LEVEL = 0.54;
