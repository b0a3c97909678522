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

/**
 * Searches a range for where a costly statistic meets a target. With every attempt meeting the same luck,
 * the statistic is an exact function of the value, though not always a smooth or a monotonic one.
 */
export function createSearch(
  measure: (value: number) => Promise<number>,
  [low, high]: [number, number],
): Search {
  const attempts: Attempt[] = [];
  let surveyed = 0;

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
        (next, index) => index > 0 && miss(next) * miss(attempts[index - 1]) < 0,
      );
      if (crossing < 0) {
        const achieved = attempts.map((each) => each.achieved);
        if (surveyed === SURVEY.length)
          return {
            status: 'out of reach',
            nearest,
            least: Math.min(...achieved),
            most: Math.max(...achieved),
          };
        const share = SURVEY[surveyed++];
        await attempt((1 - share) * low + share * high);
        continue;
      }

      // False position, with a bisection whenever two steps have failed to halve the bracket.
      const [before, after] = [attempts[crossing - 1], attempts[crossing]];
      const width = after.value - before.value;
      if (width < NARROWEST_SHARE * (high - low)) return { status: 'jumps', before, after };
      const isStalled = width > (widths.at(-2) ?? Infinity) / 2;
      widths.push(width);
      await attempt(before.value + width * (isStalled ? 0.5 : miss(before) / (miss(before) - miss(after))));
    }
  }

  return { find };
}
