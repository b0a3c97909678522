import { add, div, gather, half, mul, mulAdd, one, sixth, sub, two } from './simd';

/**
 * Four cubics, one to a lane, each through four points and in Newton's form. Inside, x is measured from the
 * first point in units of the distance to the last, or the differences would overflow where x is tiny.
 */
export class Cubics {
  private origin: v128;
  private scale: v128;
  private t1: v128;
  private t2: v128;
  private height: v128;
  private first: v128;
  private second: v128;
  private third: v128;

  /** Passes through the entries of two lists from each lane's index, going up (1) or down (−1). */
  fit(xs: usize, ys: usize, indices: usize, step: i32): void {
    const origin = gather(xs, indices, 0);
    const scale = div(one(), sub(gather(xs, indices, 3 * step), origin));
    const t1 = mul(sub(gather(xs, indices, step), origin), scale);
    const t2 = mul(sub(gather(xs, indices, 2 * step), origin), scale);
    const height = gather(ys, indices, 0);
    const first = div(sub(gather(ys, indices, step), height), t1);
    const slopeToThird = div(sub(gather(ys, indices, 2 * step), height), t2);
    const slopeToLast = sub(gather(ys, indices, 3 * step), height);
    const second = div(sub(slopeToThird, first), sub(t2, t1));
    this.origin = origin;
    this.scale = scale;
    this.t1 = t1;
    this.t2 = t2;
    this.height = height;
    this.first = first;
    this.second = second;
    this.third = div(sub(div(sub(slopeToLast, first), sub(one(), t1)), second), sub(one(), t2));
  }

  private measure(x: v128): v128 {
    return mul(sub(x, this.origin), this.scale);
  }

  value(x: v128): v128 {
    const t = this.measure(x);
    const inner = mulAdd(sub(t, this.t2), this.third, this.second);
    return mulAdd(t, mulAdd(sub(t, this.t1), inner, this.first), this.height);
  }

  slope(x: v128): v128 {
    const t = this.measure(x);
    const past = sub(t, this.t1);
    const inner = mulAdd(sub(t, this.t2), this.third, this.second);
    return mul(this.scale, mulAdd(t, mulAdd(past, this.third, inner), mulAdd(past, inner, this.first)));
  }

  /** Simpson's rule, which is exact for a cubic. */
  integral(from: v128, to: v128): v128 {
    const middle = mul(two(), mul(two(), this.value(half(add(from, to)))));
    return mul(sixth(sub(to, from)), add(add(this.value(from), this.value(to)), middle));
  }

  /** About how much the fourth point adds to the integral: a cautious estimate of its error. */
  doubt(from: v128, to: v128): v128 {
    const t = this.measure(half(add(from, to)));
    return f32x4.abs(mul(mul(sub(to, from), this.third), mul(t, mul(sub(t, this.t1), sub(t, this.t2)))));
  }
}
