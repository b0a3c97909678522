export interface Attempt {
  value: number;
  achieved: number;
}

export type Found =
  | { status: 'met'; attempt: Attempt }
  /** The statistic passes the target in a step, between two values too close to part. */
  | { status: 'jumps'; before: Attempt; after: Attempt }
  | { status: 'out of reach'; nearest: Attempt; least: number; most: number };

export interface Search {
  /** Each search starts from what the earlier ones have learned. */
  find(target: number, tolerance: number): Promise<Found>;
}

/** Where to look, as shares of the range. The ends come first, and suffice if the statistic is monotonic. */
const SURVEY = [0, 1, 1 / 2, 1 / 4, 3 / 4, 1 / 8, 3 / 8, 5 / 8, 7 / 8];
const NARROWEST_SHARE = 1e-6;
/** Surveys count whole sightings, so a statistic moves in small steps. One this small does not miss the target. */
const SMALL_STEP = { share: 1e-4, tolerances: 50 };

/**
 * Searches a range for where a costly statistic meets a target. With every attempt meeting the same luck,
 * the statistic is an exact function of the value, though not always a smooth or a monotonic one.
 */
export function createSearch(
  measure: (value: number) => Promise<number>,
  [low, high]: [number, number],
  guess?: number,
): Search {
  const attempts: Attempt[] = [];
  const untried = SURVEY.map((share) => (1 - share) * low + share * high);
  if (guess !== undefined && guess > low && guess < high) untried.unshift(guess);

  async function attempt(value: number): Promise<void> {
    attempts.push({ value, achieved: await measure(value) });
    attempts.sort((first, second) => first.value - second.value);
  }

  async function find(target: number, tolerance: number): Promise<Found> {
    const miss = ({ achieved }: Attempt): number => achieved - target;
    const widths: number[] = [];
    for (;;) {
      const [nearest] = attempts.toSorted((first, second) => Math.abs(miss(first)) - Math.abs(miss(second)));
      if (nearest && Math.abs(miss(nearest)) <= tolerance) return { status: 'met', attempt: nearest };

      const crossing = attempts.findIndex(
        (later, index) => index > 0 && miss(later) * miss(attempts[index - 1]) < 0,
      );
      if (crossing < 0) {
        const achieved = attempts.map((each) => each.achieved);
        const next = untried.shift();
        if (next === undefined)
          return {
            status: 'out of reach',
            nearest,
            least: Math.min(...achieved),
            most: Math.max(...achieved),
          };
        await attempt(next);
        continue;
      }

      // False position, with a bisection whenever two steps have failed to halve the bracket.
      const [before, after] = [attempts[crossing - 1], attempts[crossing]];
      const width = after.value - before.value;
      if (
        width < SMALL_STEP.share * (high - low) &&
        Math.abs(miss(nearest)) <= SMALL_STEP.tolerances * tolerance
      )
        return { status: 'met', attempt: nearest };
      if (width < NARROWEST_SHARE * (high - low)) return { status: 'jumps', before, after };
      const isStalled = width > (widths.at(-2) ?? Infinity) / 2;
      widths.push(width);
      await attempt(before.value + width * (isStalled ? 0.5 : miss(before) / (miss(before) - miss(after))));
    }
  }

  return { find };
}
