/*
 * Integrates the likelihood along each row. The prior is uniform in the shortfall q = 1 − D, so each
 * interval between nodes takes the integral in q of the cubic through the four nearest.
 */
import { Cubics } from './cubic';
import { exp } from './functions';
import {
  addressOf,
  BLOCK_BYTES,
  FINAL_SHORTFALL,
  header,
  INVERSE_CAPACITY,
  LOG_LIKELIHOOD,
  MAX_NODES,
  MAX_ROWS,
  nodeCount,
  NODES,
  roundUp,
  ROW_STARTS,
  rowStart,
  rowWeight,
} from './grid';
import {
  add,
  all,
  choose,
  div,
  entry,
  gather,
  greater,
  half,
  lesser,
  mul,
  mulAdd,
  one,
  scatter,
  sixth,
  sub,
  two,
} from './simd';

/* The nodes again, as plain lists in which neighbours are side by side. */
const LIST_BYTES = 4 * (MAX_NODES + 8);
export const SHORTFALLS = memory.data(LIST_BYTES, 16);
export const INVERSE_CAPACITIES = memory.data(LIST_BYTES, 16);
export const LIKELIHOODS = memory.data(LIST_BYTES, 16);
/** The mass of the interval after each node, and its estimated error. */
const MASSES = memory.data(LIST_BYTES, 16);
const DOUBTS = memory.data(LIST_BYTES, 16);
/** The mass of a row before each node. */
export const CUMULATIVE = memory.data(LIST_BYTES, 16);
export const LAST_ALIVE = memory.data(4 * MAX_ROWS, 16);

/** The posterior's mass and the sum of the estimated errors, as `integrate` last found them. */
export let totalMass = 0.0;
export let totalDoubt = 0.0;

const TINY = memory.data<f32>([1e-30]);
const curves = new Cubics();

export function shortfallOf(node: i32): f32 {
  return load<f32>(SHORTFALLS + 4 * node);
}

export function doubtAfter(node: i32): f64 {
  return load<f32>(DOUBTS + 4 * node);
}

export function lastAlive(row: i32): i32 {
  return load<i32>(LAST_ALIVE + 4 * row);
}

/** Lists the nodes' shortfalls, and their likelihoods as shares of the greatest among the living. */
function listNodes(): void {
  const end = addressOf(roundUp(nodeCount()));
  const least = all(-Infinity);
  let peak = least;
  for (let block = NODES; block < end; block += BLOCK_BYTES) {
    const alive = f32x4.lt(v128.load(block, FINAL_SHORTFALL), one());
    peak = greater(peak, choose(alive, v128.load(block, LOG_LIKELIHOOD), least));
  }
  peak = greater(peak, v128.shuffle<f32>(peak, peak, 1, 0, 3, 2));
  peak = greater(peak, v128.shuffle<f32>(peak, peak, 2, 3, 0, 1));
  for (let block = NODES, offset = 0; block < end; block += BLOCK_BYTES, offset += 16) {
    v128.store(SHORTFALLS + offset, v128.load(block, FINAL_SHORTFALL));
    v128.store(INVERSE_CAPACITIES + offset, v128.load(block, INVERSE_CAPACITY));
    v128.store(LIKELIHOODS + offset, exp(sub(v128.load(block, LOG_LIKELIHOOD), peak)));
  }
}

/**
 * An interval's estimated error. The cubic differs from a quadratic by about that where the likelihood falls
 * off a cliff, but by much more where they nearly agree. As they may agree by chance, the error that the
 * cubic would make on an exponential with the same bend, about bend²/mass, is added.
 */
function doubtOf(mass: v128, difference: v128, bend: v128): v128 {
  const inverse = div(one(), add(add(mass, difference), add(f32x4.abs(bend), entry(TINY))));
  return mulAdd(difference, f32x4.sqrt(mul(difference, inverse)), mul(half(bend), mul(bend, inverse)));
}

/**
 * The trapezium rule, less width³/6 times the second divided difference at the interval's middle. The
 * intervals at the ends of rows come out as nonsense here, and `integrateEnds` replaces them.
 */
function integrateInteriors(): void {
  const end = 4 * nodeCount();
  for (let offset = 0; offset < end; offset += 16) {
    const q0 = v128.load(SHORTFALLS + offset);
    const q1 = v128.load(SHORTFALLS + offset, 4);
    const q2 = v128.load(SHORTFALLS + offset, 8);
    const q3 = v128.load(SHORTFALLS + offset, 12);
    const y1 = v128.load(LIKELIHOODS + offset, 4);
    const y2 = v128.load(LIKELIHOODS + offset, 8);
    const width = sub(q2, q1);
    const slope = div(sub(y2, y1), width);
    const slopeBefore = div(sub(y1, v128.load(LIKELIHOODS + offset)), sub(q1, q0));
    const slopeAfter = div(sub(v128.load(LIKELIHOODS + offset, 12), y2), sub(q3, q2));
    const scale = sixth(mul(width, width));
    const bendBefore = mul(sub(slope, slopeBefore), div(scale, sub(q2, q0)));
    const bendAfter = mul(sub(slopeAfter, slope), div(scale, sub(q3, q1)));
    const change = sub(bendAfter, bendBefore);
    const position = div(sub(half(add(q1, q2)), q0), sub(q3, q0));
    const bend = mul(width, mulAdd(change, position, bendBefore));
    const mass = greater(sub(mul(width, half(add(y1, y2))), bend), all(0));
    v128.store(MASSES + offset, mass, 4);
    v128.store(DOUBTS + offset, doubtOf(mass, mul(half(width), f32x4.abs(change)), bend), 4);
  }
}

/** With a neighbour on one side only, an interval's doubt is taken at more than its face value. */
function integrateInterval(nodes: usize, shift: i32): void {
  const from = gather(SHORTFALLS, nodes, shift);
  const to = gather(SHORTFALLS, nodes, shift + 1);
  scatter(MASSES, nodes, shift, greater(curves.integral(from, to), all(0)));
  scatter(DOUBTS, nodes, shift, mul(two(), curves.doubt(from, to)));
}

/**
 * The ends of four rows. The stretch to extinction is extrapolated, and as it may hide a cliff its doubt
 * grows with its length. A falling likelihood is taken not to rise again.
 */
function integrateEnds(firsts: usize, lasts: usize): void {
  curves.fit(SHORTFALLS, LIKELIHOODS, firsts, 1);
  integrateInterval(firsts, 0);
  curves.fit(SHORTFALLS, LIKELIHOODS, lasts, -1);
  integrateInterval(lasts, -1);
  const from = gather(SHORTFALLS, lasts, 0);
  const height = gather(LIKELIHOODS, lasts, 0);
  const falling = f32x4.le(height, gather(LIKELIHOODS, lasts, -1));
  const most = mul(sub(one(), from), choose(falling, height, two()));
  scatter(MASSES, lasts, 0, lesser(most, greater(curves.integral(from, one()), all(0))));
  scatter(DOUBTS, lasts, 0, lesser(most, mulAdd(most, sub(one(), from), curves.doubt(from, one()))));
}

/** Returns false if a row no longer has four living nodes and a dead one. */
function findLastAlive(): bool {
  for (let row = 0; row < header().rows; row++) {
    let last = rowStart(row + 1) - 1;
    if (shortfallOf(last) < 1) return false;
    while (last >= rowStart(row) && shortfallOf(last) >= 1) last--;
    if (last < rowStart(row) + 3) return false;
    store<i32>(LAST_ALIVE + 4 * row, last);
  }
  return true;
}

function accumulate(row: i32): void {
  const last = lastAlive(row);
  let mass: f32 = 0;
  let doubt: f32 = 0;
  for (let node = rowStart(row); node <= last; node++) {
    store<f32>(CUMULATIVE + 4 * node, mass);
    mass += load<f32>(MASSES + 4 * node);
    doubt += load<f32>(DOUBTS + 4 * node);
  }
  store<f32>(CUMULATIVE + 4 * (last + 1), mass);
  totalMass += rowWeight(row) * mass;
  totalDoubt += rowWeight(row) * doubt;
}

/** Returns false if the nodes are no longer fit to integrate over. */
export function integrate(): bool {
  const rows = header().rows;
  listNodes();
  if (!findLastAlive()) return false;
  integrateInteriors();
  for (let row = 0; row < rows; row += 4) integrateEnds(ROW_STARTS + 4 * row, LAST_ALIVE + 4 * row);
  totalMass = 0;
  totalDoubt = 0;
  for (let row = 0; row < rows; row++) accumulate(row);
  return isFinite(totalMass + totalDoubt);
}
