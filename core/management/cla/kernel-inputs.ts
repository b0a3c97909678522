import type { ClaData } from './data.ts';
import { firstYearOfCatch } from './history.ts';
import type { Kernel } from './kernel-loader.ts';

/** Inserts an observation into the first `count`, after all those of its time or earlier. */
function insertObservation(
  list: Float32Array,
  count: number,
  time: number,
  size: number,
  information: number,
): void {
  let at = 3 * count;
  while (at > 0 && list[at - 3] > time) at -= 3;
  if (at < 3 * count) list.copyWithin(at + 3, at, 3 * count);
  list[at] = time;
  list[at + 1] = size;
  list[at + 2] = information;
}

export function countObservations({ surveys, zeroEstimates }: ClaData): number {
  return surveys.length + (zeroEstimates?.length ?? 0);
}

/**
 * Writes what `historyOf` would give into the kernel's memory, allocating nothing. Returns the number of
 * years from the first catch to the limit, or 0 if the kernel cannot take these data.
 */
export function writeInputs({ catches, observations }: Kernel, data: ClaData): number {
  const firstCatch = firstYearOfCatch(data);
  const firstYear = firstCatch ?? data.limitYear - 1;
  const years = data.limitYear - firstYear;
  if (data.informationMatrix || years > catches.length || 3 * countObservations(data) > observations.length) {
    return 0;
  }
  if (firstCatch === undefined) {
    catches[0] = 1;
  } else {
    const given = data.catches;
    const skipped = firstYear - data.firstCatchYear;
    const known = Math.min(years, given.length - skipped);
    for (let time = 0; time < known; time++) catches[time] = given[skipped + time];
    for (let time = known; time < years; time++) catches[time] = 0;
  }
  let count = 0;
  for (const { year, estimate, cv } of data.surveys) {
    insertObservation(observations, count++, Math.max(0, year - firstYear), estimate, 1 / (cv * cv));
  }
  for (const { year, poissonMultiplier } of data.zeroEstimates ?? []) {
    insertObservation(observations, count++, Math.max(0, year - firstYear), poissonMultiplier, 0);
  }
  return years;
}
