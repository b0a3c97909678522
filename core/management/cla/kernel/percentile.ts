/* The percentile of the control law, slope · μ · (D − protection level) · D/x, over the posterior. */
import { Cubics } from './cubic';
import { header, MAX_ROWS, PRODUCTIVITIES, rowProductivity, rowStart, WEIGHTS } from './grid';
import {
  CUMULATIVE,
  INVERSE_CAPACITIES,
  lastAlive,
  LIKELIHOODS,
  SHORTFALLS,
  shortfallOf,
  totalMass,
} from './integrate';
import { add, all, clamp, div, gather, greater, mul, mulAdd, one, sub, sumOfLanes, two } from './simd';

/** Newton's method converges quadratically, so a last step of this share leaves a far smaller error. */
const LAST_STEP = 0.02;
const MAX_STEPS = 50;

/** Each row's last node above the limit, and the first of the four nodes around that crossing. */
const CROSSINGS = memory.data(4 * MAX_ROWS, 16);
const STENCILS = memory.data(4 * MAX_ROWS, 16);
/** Each row's mass above the last limit tried. */
export const MASSES_ABOVE = memory.data(4 * MAX_ROWS, 16);

const likelihoods = new Cubics();
const inverseCapacities = new Cubics();
let lawSlope = 0.0;
let protectionLevel: f32 = 0;

/** The posterior density of the control law at the last limit tried. */
export let density = 0.0;
/** How far the probability of a zero limit exceeds the percentile; 0 if the limit is positive. */
export let surplus = 0.0;

export function setLaw(slope: f64, protection: f32): void {
  lawSlope = slope;
  protectionLevel = protection;
}

/** Whether the law exceeds a limit, given as λ = limit/(slope · μ). */
function isAbove(node: i32, scaled: f32): bool {
  const depletion = f32(1) - shortfallOf(node);
  return (depletion - protectionLevel) * depletion > scaled * load<f32>(INVERSE_CAPACITIES + 4 * node);
}

/** Walks from a row's previous crossing, which is seldom far. */
function findCrossing(row: i32, limit: f64): void {
  const scaled = f32(limit / (lawSlope * rowProductivity(row)));
  const first = rowStart(row);
  let node = load<i32>(CROSSINGS + 4 * row);
  while (node > first && !isAbove(node, scaled)) node--;
  while (isAbove(node + 1, scaled)) node++;
  store<i32>(CROSSINGS + 4 * row, node);
  store<i32>(STENCILS + 4 * row, max(first, min(node - 1, lastAlive(row) - 3)));
}

/** (D − protection level) D − λ x, which is positive where the law exceeds the limit. */
function marginAt(shortfall: v128, inverseCapacity: v128, scaled: v128): v128 {
  const depletion = sub(one(), shortfall);
  return sub(mul(sub(depletion, f32x4.splat(protectionLevel)), depletion), mul(scaled, inverseCapacity));
}

/** How fast the margin falls with the shortfall. As x never falls, nor can this be negative. */
function fallAt(shortfall: v128, scaled: v128): v128 {
  const ofLaw = sub(mul(two(), sub(one(), shortfall)), f32x4.splat(protectionLevel));
  return mulAdd(scaled, greater(inverseCapacities.slope(shortfall), all(0)), greater(ofLaw, all(1e-3)));
}

/** Sets four rows' masses above a limit, and returns how fast each falls as the limit rises. */
function cutRows(offset: usize, limit: f64): v128 {
  const nodes = CROSSINGS + offset;
  likelihoods.fit(SHORTFALLS, LIKELIHOODS, STENCILS + offset, 1);
  inverseCapacities.fit(SHORTFALLS, INVERSE_CAPACITIES, STENCILS + offset, 1);
  const perWhale = div(all(1 / lawSlope), v128.load(PRODUCTIVITIES + offset));
  const scaled = mul(all(limit), perWhale);
  const from = gather(SHORTFALLS, nodes, 0);
  const to = gather(SHORTFALLS, nodes, 1);
  const least = gather(INVERSE_CAPACITIES, nodes, 0);
  const most = gather(INVERSE_CAPACITIES, nodes, 1);
  const before = marginAt(from, least, scaled);
  const along = div(before, greater(sub(before, marginAt(to, most, scaled)), all(1e-20)));
  const guess = clamp(mulAdd(along, sub(to, from), from), from, to);

  // The cubics run wild where the likelihood has all but vanished, so each is kept between its nodes.
  const margin = marginAt(guess, clamp(inverseCapacities.value(guess), least, most), scaled);
  const crossing = clamp(add(guess, div(margin, fallAt(guess, scaled))), from, to);
  const start = gather(CUMULATIVE, nodes, 0);
  const free = add(start, likelihoods.integral(from, crossing));
  const mass = clamp(free, start, gather(CUMULATIVE, nodes, 1));
  v128.store(MASSES_ABOVE + offset, mass);
  const shift = mul(perWhale, clamp(inverseCapacities.value(crossing), least, most));
  const rate = mul(greater(likelihoods.value(crossing), all(0)), div(shift, fallAt(crossing, scaled)));
  return v128.and(rate, v128.and(f32x4.eq(free, mass), f32x4.gt(before, all(0))));
}

function probabilityUpTo(limit: f64): f64 {
  const rows = header().rows;
  for (let row = 0; row < rows; row++) findCrossing(row, limit);
  let above = all(0);
  let rate = all(0);
  for (let offset = 0; offset < 4 * rows; offset += 16) {
    rate = mulAdd(cutRows(offset, limit), v128.load(WEIGHTS + offset), rate);
    above = mulAdd(v128.load(MASSES_ABOVE + offset), v128.load(WEIGHTS + offset), above);
  }
  density = sumOfLanes(rate) / totalMass;
  return 1 - sumOfLanes(above) / totalMass;
}

/** Newton's method from a guess, kept within a bracket. Returns NaN if it does not settle. */
export function findPercentile(percentile: f64, guess: f64): f64 {
  for (let row = 0; row < header().rows; row++) {
    store<i32>(CROSSINGS + 4 * row, (rowStart(row) + lastAlive(row)) >> 1);
  }
  let low = -1.0;
  let high = Infinity;
  let limit = guess;
  for (let step = 0; step < MAX_STEPS; step++) {
    const excess = probabilityUpTo(limit) - percentile;
    surplus = limit === 0 ? max(0, excess) : 0;
    if (surplus > 0) return 0;
    if (excess > 0) high = limit;
    else low = limit;
    const next = limit - excess / density;
    if (abs(next - limit) <= LAST_STEP * limit) return next;
    if (next > max(0, low) && next < high) limit = limit > 0 ? min(next, 8 * limit) : next;
    else if (low < 0) limit = 0;
    else limit = high < Infinity ? 0.5 * (low + high) : 8 * limit + 1;
  }
  return NaN;
}
