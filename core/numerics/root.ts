/**
 * A root of `f` between two points, or NaN if it has the same sign at both. This is false position with
 * Anderson and Björck's scaling, which keeps the bracket and converges faster than linearly.
 */
export function findRoot(f: (x: number) => number, from: number, to: number, tolerance = 1e-12): number {
  let [a, b] = [from, to];
  let [fa, fb] = [f(a), f(b)];
  if (!(fa * fb <= 0)) return NaN;
  if (fa === 0) return a;
  for (let step = 0; step < 200 && Math.abs(fb) > tolerance && a !== b; step++) {
    const x = (a * fb - b * fa) / (fb - fa);
    const fx = f(x);
    if (fx * fb < 0) [a, fa] = [b, fb];
    else fa *= Math.max(1 - fx / fb, 0.5);
    [b, fb] = [x, fx];
  }
  return b;
}
