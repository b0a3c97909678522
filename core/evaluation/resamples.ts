import { purposeOf, randomStream } from '../numerics/random.ts';

export const RESAMPLES = 1000;

let latest: readonly Uint8Array[] = [];

/**
 * Bootstrap resamples of `count` replicates: how many copies of each replicate each resample holds. They
 * depend on the count alone, so the latest are kept for the next class of the run. Change nothing in them.
 */
export function resamplesOf(count: number): readonly Uint8Array[] {
  if (latest[0]?.length !== count) {
    const random = randomStream(0, 0, purposeOf('resampling'));
    latest = Array.from({ length: RESAMPLES }, () => {
      const copies = new Uint8Array(count);
      for (let draw = 0; draw < count; draw++) copies[Math.floor(random() * count)]++;
      return copies;
    });
  }
  return latest;
}
