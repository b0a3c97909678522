/* The fast Catch Limit Algorithm, in AssemblyScript. `../assessor.ts` drives it. */
import { addressOf, header, nodeCount, NODES, roundUp } from './grid';
import { fingerprint, timeOf } from './inputs';
import { integrate, totalDoubt, totalMass } from './integrate';
import { weighNodes } from './likelihood';
import { density, findPercentile, surplus } from './percentile';
import { followNodes } from './population';
import { layOutNodes, refine } from './refine';
import { roughness } from './roughness';

export { clearGrid, GRID, gridBytes, setProbe, setRow } from './grid';
export { CATCHES, fingerprint, MAX_OBSERVATIONS, MAX_YEARS, OBSERVATIONS } from './inputs';
export { BIAS_POINTS, BIAS_RULE } from './likelihood';
export { setLaw } from './percentile';

/** The error allowed in a limit is the greater of this share of it and this many whales. */
const RELATIVE_ERROR = 0.01;
const ABSOLUTE_ERROR = 0.02;
/** The part of that which the integrals along the rows may use, by their cautious estimate. */
const ROWS_SHARE = 0.7;
const MAX_REFINEMENTS = 20;

/** What `solve` returns if the nodes must be laid out again. */
const UNFIT = -1.0;

function fingerprintThrough(observations: i32): f64 {
  return fingerprint(timeOf(observations - 1), observations);
}

/** Brings the nodes up to date, and refines them until they vouch for a limit. NaN if the rows are too few. */
function solve(absorbed: i32, years: i32, observations: i32, percentile: f64): f64 {
  const grid = header();
  const end = addressOf(roundUp(nodeCount()));
  followNodes(NODES, end, absorbed, observations, years);
  weighNodes(NODES, end, observations);
  let tolerance = grid.tolerance;
  for (let round = 0; round < MAX_REFINEMENTS && integrate(); round++) {
    const doubt = totalDoubt / totalMass;
    if (doubt <= tolerance) {
      const limit = findPercentile(percentile, grid.limit);
      if (isNaN(limit)) return UNFIT;
      grid.limit = limit;
      const allowed = surplus + density * max(ABSOLUTE_ERROR, RELATIVE_ERROR * limit);
      if (!(roughness(percentile) <= allowed)) return NaN;
      tolerance = ROWS_SHARE * allowed;
      if (doubt <= tolerance) return limit;
    }
    if (!refine(tolerance, years, observations)) break;
  }
  return UNFIT;
}

/**
 * The limit for the data in memory, or NaN if this grid cannot vouch for it. The nodes are carried forward
 * if the data extend those that they have absorbed, and are otherwise laid out afresh.
 */
export function assess(years: i32, observations: i32, percentile: f64): f64 {
  const grid = header();
  const absorbed = grid.absorbed;
  const carried =
    absorbed > 0 && absorbed <= observations && grid.fingerprint === fingerprintThrough(absorbed);
  let limit = carried ? solve(absorbed, years, observations, percentile) : UNFIT;
  if (limit === UNFIT && layOutNodes(years, observations)) limit = solve(0, years, observations, percentile);
  grid.absorbed = limit === UNFIT ? 0 : observations;
  grid.fingerprint = fingerprintThrough(observations);
  return limit === UNFIT ? NaN : limit;
}
