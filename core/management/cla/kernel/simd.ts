/*
 * Arithmetic on four single-precision numbers at once. Every operation here is exactly rounded by the
 * WebAssembly standard, so results are the same to the bit on every machine.
 */

export function all(value: f64): v128 {
  return f32x4.splat(f32(value));
}

/**
 * An entry of a table, in every lane. The constants of inner loops are kept in tables, because V8 builds a
 * literal vector from three instructions each time it is used, and loads this with one.
 */
export function entry(table: usize, index: i32 = 0): v128 {
  return v128.load32_splat(table + 4 * index);
}

const ONE = memory.data<f32>([1]);
const TWO = memory.data<f32>([2]);
const HALF = memory.data<f32>([0.5]);
const SIXTH = memory.data<f32>([1.0 / 6]);

export function one(): v128 {
  return entry(ONE);
}

export function two(): v128 {
  return entry(TWO);
}

export function half(value: v128): v128 {
  return mul(value, entry(HALF));
}

export function sixth(value: v128): v128 {
  return mul(value, entry(SIXTH));
}

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

export function div(a: v128, b: v128): v128 {
  return f32x4.div(a, b);
}

export function lesser(a: v128, b: v128): v128 {
  return f32x4.pmin(a, b);
}

export function greater(a: v128, b: v128): v128 {
  return f32x4.pmax(a, b);
}

/** a·b + c, rounded twice. */
export function mulAdd(a: v128, b: v128, c: v128): v128 {
  return add(mul(a, b), c);
}

export function clamp(value: v128, low: v128, high: v128): v128 {
  return lesser(greater(value, low), high);
}

/** `a` in the lanes where the condition holds, and `b` in the others. */
export function choose(condition: v128, a: v128, b: v128): v128 {
  return v128.bitselect(a, b, condition);
}

export function sumOfLanes(value: v128): f64 {
  const pairs = add(value, v128.shuffle<f32>(value, value, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

/** Four entries of a list: those at the four indices stored at `indices`, each plus `shift`. */
export function gather(list: usize, indices: usize, shift: i32): v128 {
  const base = list + 4 * shift;
  const first = v128.load32_zero(base + 4 * load<i32>(indices));
  const second = v128.load32_lane(base + 4 * load<i32>(indices, 4), first, 1);
  const third = v128.load32_lane(base + 4 * load<i32>(indices, 8), second, 2);
  return v128.load32_lane(base + 4 * load<i32>(indices, 12), third, 3);
}

/** The reverse of `gather`. */
export function scatter(list: usize, indices: usize, shift: i32, value: v128): void {
  const base = list + 4 * shift;
  v128.store32_lane(base + 4 * load<i32>(indices), value, 0);
  v128.store32_lane(base + 4 * load<i32>(indices, 4), value, 1);
  v128.store32_lane(base + 4 * load<i32>(indices, 8), value, 2);
  v128.store32_lane(base + 4 * load<i32>(indices, 12), value, 3);
}
