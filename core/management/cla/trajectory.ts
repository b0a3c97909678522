import { sum } from '../../numerics/arrays.ts';
import { GROWTH_PER_PRODUCTIVITY } from './model.ts';

/**
 * Follows the population through its catches. With x = 1/K and the shortfall q = 1 − P/K, which keeps its
 * digits when the population is close to K,
 *
 *   q(t+1) = q(t) + C(t) x − 1.4184 μ q(t) (1 − q(t)) (2 − q(t))
 *
 * Fills `shortfalls` from time 0 to the limit year, and returns dq/dx in the limit year, or NaN if the
 * population dies out.
 */
export function followTrajectory(
  catches: Float64Array,
  productivity: number,
  inverseCapacity: number,
  shortfalls: Float64Array,
): number {
  const growth = GROWTH_PER_PRODUCTIVITY * productivity;
  let shortfall = 0;
  let slope = 0;
  for (let time = 0; time < catches.length; time++) {
    const depletion = 1 - shortfall;
    slope = slope * (1 + growth * (1 - 3 * depletion * depletion)) + catches[time];
    shortfall += catches[time] * inverseCapacity - growth * shortfall * (depletion * (2 - shortfall));
    if (shortfall >= 1) return NaN;
    shortfalls[time + 1] = shortfall;
  }
  return slope;
}

/** The greatest 1/K at which the population survives to the limit year, by bisection. */
export function extinctionEdge(catches: Float64Array, productivity: number): number {
  const shortfalls = new Float64Array(catches.length + 1);
  const survives = (inverseCapacity: number): boolean =>
    !Number.isNaN(followTrajectory(catches, productivity, inverseCapacity, shortfalls));
  let alive = 0.5 / sum(catches);
  while (survives(2 * alive)) alive *= 2;
  for (let step = alive / 2; step > alive * 1e-15; step /= 2) if (survives(alive + step)) alive += step;
  return alive;
}
