/* Special functions of four numbers at once, each to a few parts in a million unless it says otherwise. */
import { add, all, choose, clamp, div, entry, greater, half, mul, mulAdd, one, sub, two } from './simd';

/** The lower bound keeps products of small weights clear of subnormal numbers, which are very slow. */
const EXPONENT_RANGE = memory.data<f32>([-40, 80]);
/** Adding 1.5 · 2²³ rounds a number to a whole one and leaves that in the low bits. */
const ROUNDER = memory.data<f32>([12582912]);
const LN_2 = memory.data<f32>([0.69314718]);
const LOG_2_E = memory.data<f32>([1.44269504]);
const ROOT_HALF = memory.data<f32>([0.70710678]);
const EXP_SERIES = memory.data<f32>([1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120]);
const LOG_SERIES = memory.data<f32>([2.0 / 3, 2.0 / 5]);
/** p and b₁ to b₅ of Abramowitz and Stegun's formula 26.2.17, and 1/√2π. */
const TAIL_SCALE = memory.data<f32>([0.2316419]);
const TAIL_SERIES = memory.data<f32>([0.31938153, -0.356563782, 1.781477937, -1.821255978, 1.330274429]);
const NORMAL_PEAK = memory.data<f32>([0.39894228]);

/** cᵢ + cᵢ₊₁ x */
function pairAt(series: usize, index: i32, x: v128): v128 {
  return mulAdd(x, entry(series, index + 1), entry(series, index));
}

/** eˣ = 2ⁿ eʳ with |r| ≤ ½ ln 2, and eʳ by its Taylor series. */
export function exp(exponent: v128): v128 {
  const x = clamp(exponent, entry(EXPONENT_RANGE, 0), entry(EXPONENT_RANGE, 1));
  const rounded = mulAdd(x, entry(LOG_2_E), entry(ROUNDER));
  const r = sub(x, mul(sub(rounded, entry(ROUNDER)), entry(LN_2)));
  const square = mul(r, r);
  const series = mulAdd(square, pairAt(EXP_SERIES, 2, r), pairAt(EXP_SERIES, 0, r));
  return i32x4.add(mulAdd(square, series, add(r, one())), i32x4.shl(rounded, 23));
}

/** ln(2ⁿ m) = n ln 2 + 2 artanh((m − 1)/(m + 1)), with m between √½ and √2. */
export function log(value: v128): v128 {
  const power = i32x4.shr_s(i32x4.sub(value, entry(ROOT_HALF)), 23);
  const mantissa = i32x4.sub(value, i32x4.shl(power, 23));
  const s = div(sub(mantissa, one()), add(mantissa, one()));
  const square = mul(s, s);
  const series = mulAdd(square, pairAt(LOG_SERIES, 0, square), two());
  return mulAdd(f32x4.convert_i32x4_s(power), entry(LN_2), mul(s, series));
}

/** ln Φ(z), from the tail φ(z) Σ bᵢ tⁱ with t = 1/(1 + p|z|). It is out by 0.002 at z = −5. */
export function logNormalCdf(z: v128): v128 {
  const t = div(one(), mulAdd(f32x4.abs(z), entry(TAIL_SCALE), one()));
  const square = mul(t, t);
  const high = mulAdd(square, entry(TAIL_SERIES, 4), pairAt(TAIL_SERIES, 2, t));
  const ratio = mul(mulAdd(square, high, pairAt(TAIL_SERIES, 0, t)), mul(t, entry(NORMAL_PEAK)));
  const exponent = f32x4.neg(half(mul(z, z)));
  const below = f32x4.lt(z, all(0));
  return add(log(choose(below, ratio, sub(one(), mul(ratio, exp(exponent))))), v128.and(exponent, below));
}

/** Lambert's W(eᵃ), by Winitzki's (2003) approximation, which is good to 2%. */
export function lambertOfExp(a: v128): v128 {
  const softened = add(greater(a, all(0)), log(add(one(), exp(f32x4.neg(f32x4.abs(a))))));
  return mul(softened, sub(one(), div(log(add(one(), softened)), add(two(), softened))));
}
