import { LIKELIHOOD_WEIGHT, MAX_BIAS } from '../model';
import { BLOCK_BYTES, LOG_LIKELIHOOD, MEAN_RESIDUAL, SCATTER, SIGHTINGS } from './grid';
import { hasZeroEstimate, totalInformation } from './inputs';
import { exp, lambertOfExp, log, logNormalCdf } from './functions';
import { add, all, div, entry, half, lesser, mul, mulAdd, one, sub, two } from './simd';

export const BIAS_POINTS = 8;

/** The points and then the weights of a Gauss-Legendre rule on [0, 1], which the caller writes once. */
export const BIAS_RULE = memory.data(8 * BIAS_POINTS, 16);

/** The integral over bias is cut off where its integrand is this many e-folds below its peak. */
const NEGLIGIBLE = 11.0;

/** ∫ exp(slope·d − curvature·d² − pull·(eᵈ − 1 − d)) over d between 0 and `reach`, of either sign. */
function sideIntegral(reach: v128, slope: v128, curvature: v128, pull: v128): v128 {
  let total = all(0);
  for (let index = 0; index < BIAS_POINTS; index++) {
    const d = mul(reach, entry(BIAS_RULE, index));
    const height = sub(mul(d, sub(add(slope, pull), mul(curvature, d))), mul(pull, sub(exp(d), one())));
    total = mulAdd(exp(height), entry(BIAS_RULE, BIAS_POINTS + index), total);
  }
  return mul(total, f32x4.abs(reach));
}

/** The d > 0 at which slope·d + curvature·d² is negligible. */
function reachOf(slope: v128, curvature: v128): v128 {
  const root = f32x4.sqrt(mulAdd(slope, slope, mul(curvature, all(4 * NEGLIGIBLE))));
  return div(all(2 * NEGLIGIBLE), add(slope, root));
}

/**
 * ln ∫ exp(u − (u − m)²/2v − s eᵘ) du up to u = ln(5/3), in two parts that meet near the integrand's peak,
 * u = m + v − W(v s eᵐ⁺ᵛ). The reach to the left uses e⁻ᵈ − 1 + d ≥ d²/(2 + d).
 */
function logBiasIntegral(mean: v128, variance: f64, rate: v128): v128 {
  const ceiling = log(all(MAX_BIAS));
  const centre = add(mean, all(variance));
  const peak = lesser(ceiling, sub(centre, lambertOfExp(add(centre, log(mul(rate, all(variance)))))));
  const curvature = all(0.5 / variance);
  const pull = mul(rate, exp(peak));
  const slope = sub(div(sub(centre, peak), all(variance)), pull);
  let left = reachOf(slope, curvature);
  for (let pass = 0; pass < 3; pass++) left = reachOf(slope, add(curvature, div(pull, add(two(), left))));
  const right = lesser(
    lesser(sub(ceiling, peak), reachOf(f32x4.neg(slope), add(half(pull), curvature))),
    add(one(), log(add(one(), div(all(NEGLIGIBLE), pull)))),
  );
  const sides = add(
    sideIntegral(f32x4.neg(left), slope, curvature, pull),
    sideIntegral(right, slope, curvature, pull),
  );
  const offset = sub(peak, mean);
  return add(log(sides), sub(sub(peak, pull), mul(curvature, mul(offset, offset))));
}

/** Sets each node's log likelihood, integrated over bias. The equations are in `../likelihood.ts`. */
export function weighNodes(first: usize, end: usize, observations: i32): void {
  const variance = 1 / (LIKELIHOOD_WEIGHT * totalInformation(observations));
  const misfit = all(-LIKELIHOOD_WEIGHT / 2);
  if (hasZeroEstimate(observations)) {
    for (let block = first; block < end; block += BLOCK_BYTES) {
      const rate = mul(v128.load(block, SIGHTINGS), all(LIKELIHOOD_WEIGHT));
      const overBias = logBiasIntegral(v128.load(block, MEAN_RESIDUAL), variance, rate);
      v128.store(block, mulAdd(misfit, v128.load(block, SCATTER), overBias), LOG_LIKELIHOOD);
    }
    return;
  }
  const ceiling = sub(log(all(MAX_BIAS)), all(variance));
  const precision = all(1 / Math.sqrt(variance));
  for (let block = first; block < end; block += BLOCK_BYTES) {
    const mean = v128.load(block, MEAN_RESIDUAL);
    const overBias = add(mean, logNormalCdf(mul(sub(ceiling, mean), precision)));
    v128.store(block, mulAdd(misfit, v128.load(block, SCATTER), overBias), LOG_LIKELIHOOD);
  }
}
