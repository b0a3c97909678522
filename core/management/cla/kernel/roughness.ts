import { header, probeList, PROBES, WEIGHTS } from './grid';
import { CUMULATIVE, LAST_ALIVE, totalMass } from './integrate';
import { MASSES_ABOVE } from './percentile';
import { all, gather, mul, mulAdd, sub, sumOfLanes } from './simd';

/** A bell as wide as the spacing of the rows puts this share in one row. A narrower one slips between them. */
const MOST_IN_ONE_ROW = 0.4;

function isTooNarrow(): bool {
  const most = all(MOST_IN_ONE_ROW * totalMass);
  for (let offset = 0; offset < 4 * header().rows; offset += 16) {
    const masses = mul(gather(CUMULATIVE, LAST_ALIVE + offset, 1), v128.load(WEIGHTS + offset));
    if (v128.any_true(f32x4.gt(masses, most))) return true;
  }
  return false;
}

/**
 * A cautious estimate of the error in integrating over productivity, as a share of the posterior. What is
 * integrated is each row's mass above the limit, less its due at the percentile. If the rows resolve that,
 * it has almost nothing in common with the probes, which are the highest Legendre polynomials they can hold.
 */
export function roughness(percentile: f64): f64 {
  if (isTooNarrow()) return Infinity;
  let squares = 0.0;
  for (let probe = 0; probe < PROBES; probe++) {
    let moment = all(0);
    for (let offset = 0; offset < 4 * header().rows; offset += 16) {
      const due = mul(gather(CUMULATIVE, LAST_ALIVE + offset, 1), all(1 - percentile));
      const excess = mul(sub(v128.load(MASSES_ABOVE + offset), due), v128.load(WEIGHTS + offset));
      moment = mulAdd(excess, v128.load(probeList(probe) + offset), moment);
    }
    squares += sumOfLanes(moment) * sumOfLanes(moment);
  }
  return sqrt(squares) / totalMass;
}
