import {
  BLOCK_BYTES,
  FINAL_SHORTFALL,
  GROWTH,
  INVERSE_CAPACITY,
  MEAN_RESIDUAL,
  SCATTER,
  SHORTFALL,
  SIGHTINGS,
} from './grid';
import { catchAt, informationOf, sizeOf, timeOf, totalInformation } from './inputs';
import { log } from './functions';
import { all, div, entry, greater, lesser, mul, mulAdd, one, sub, two } from './simd';

/** Stands in for P/K = 0, so that an extinct node's numbers stay finite. */
const LEAST_DEPLETION = memory.data<f32>([1e-9]);

/**
 * q′ = q + C x − r q (1 − q) (2 − q), for the shortfall q = 1 − P/K. Extinction, q = 1, is for good.
 * Years are the outer loop: one node's years must wait for each other, but its neighbours' need not.
 */
function advance(first: usize, end: usize, field: usize, from: i32, to: i32): void {
  const extinct = one();
  const twice = two();
  for (let time = from; time < to; time++) {
    const caught = f32x4.splat(catchAt(time));
    for (let block = first; block < end; block += BLOCK_BYTES) {
      const q = v128.load(block + field);
      const regrowth = mul(mul(v128.load(block, GROWTH), q), mul(sub(extinct, q), sub(twice, q)));
      const next = sub(mulAdd(caught, v128.load(block, INVERSE_CAPACITY), q), regrowth);
      v128.store(block + field, lesser(next, extinct));
    }
  }
}

function abundanceOf(block: usize): v128 {
  const depletion = greater(sub(one(), v128.load(block, SHORTFALL)), entry(LEAST_DEPLETION));
  return div(depletion, v128.load(block, INVERSE_CAPACITY));
}

/** Updates the mean and scatter of the residuals by West's (1979) method, which single precision can bear. */
function absorbSurvey(first: usize, end: usize, estimate: f64, information: f64, earlier: f64): void {
  const share = all(information / (earlier + information));
  const spread = all((earlier * information) / (earlier + information));
  const logEstimate = log(all(estimate));
  for (let block = first; block < end; block += BLOCK_BYTES) {
    const mean = v128.load(block, MEAN_RESIDUAL);
    const surprise = sub(sub(logEstimate, log(abundanceOf(block))), mean);
    v128.store(block, mulAdd(share, surprise, mean), MEAN_RESIDUAL);
    v128.store(block, mulAdd(spread, mul(surprise, surprise), v128.load(block, SCATTER)), SCATTER);
  }
}

function absorbZeroEstimate(first: usize, end: usize, poissonMultiplier: f64): void {
  const rate = all(1 / poissonMultiplier);
  for (let block = first; block < end; block += BLOCK_BYTES) {
    v128.store(block, mulAdd(rate, abundanceOf(block), v128.load(block, SIGHTINGS)), SIGHTINGS);
  }
}

function startAtCapacity(first: usize, end: usize): void {
  for (let block = first; block < end; block += BLOCK_BYTES) {
    v128.store(block, all(0), SHORTFALL);
    v128.store(block, all(0), MEAN_RESIDUAL);
    v128.store(block, all(0), SCATTER);
    v128.store(block, all(0), SIGHTINGS);
  }
}

/**
 * Takes blocks of nodes that have absorbed some of the observations through the rest, and on to the limit
 * year. Their state is kept at the last observation, because the next may be dated before this limit.
 */
export function followNodes(first: usize, end: usize, absorbed: i32, observations: i32, years: i32): void {
  if (absorbed === 0) startAtCapacity(first, end);
  let time = absorbed === 0 ? 0 : timeOf(absorbed - 1);
  let information = totalInformation(absorbed);
  for (let index = absorbed; index < observations; index++) {
    advance(first, end, SHORTFALL, time, timeOf(index));
    time = timeOf(index);
    if (informationOf(index) === 0) absorbZeroEstimate(first, end, sizeOf(index));
    else absorbSurvey(first, end, sizeOf(index), informationOf(index), information);
    information += informationOf(index);
  }
  for (let block = first; block < end; block += BLOCK_BYTES) {
    v128.store(block, v128.load(block, SHORTFALL), FINAL_SHORTFALL);
  }
  advance(first, end, FINAL_SHORTFALL, time, years);
}
