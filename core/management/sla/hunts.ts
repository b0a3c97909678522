import { fleetIndex } from '../../population/fleets.ts';
import type { Model } from '../../population/model.ts';
import type { HuntSettings } from '../../study/schema/future.ts';
import type { FutureSpec } from '../../study/study.ts';

export interface Hunt {
  name: string;
  settings: HuntSettings;
  fleet: number;
  /** Q, in each year of the projection. */
  need: Float64Array;
}

/** Need is stated a block at a time, at the envelope's value in the block's first year. */
export function compileHunts(model: Model, { hunts, strikes, years }: FutureSpec): Hunt[] {
  return Object.entries(hunts).map(([name, settings]) => {
    const { need, finalNeed = need } = settings;
    return {
      name,
      settings,
      fleet: fleetIndex(model.spec, settings.fleet),
      need: Float64Array.from(
        { length: years },
        (_, year) => need + ((finalNeed - need) * (year - (year % strikes.blockYears))) / years,
      ),
    };
  });
}
