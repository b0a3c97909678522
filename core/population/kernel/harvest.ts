/*
 * Takes whales in one season. Claims are all made against the same numbers, and then settled together
 * (Allison and de Moor 2019, eqs E.1 and E.2; IWC 2020, eqs D.1 and D.2):
 *
 *     F = C / Σ_j Σ_a V S N,   C_a^j = Σ F V S N
 *
 * It works on the next year's numbers, which hold this year's survivors until they are aged.
 */
import {
  both,
  cohortsOf,
  fractionsIn,
  get,
  getBoth,
  getInteger,
  getPair,
  minus,
  plus,
  set,
  setInteger,
  setPair,
  times,
  total,
} from './arrays';
import { sumStages } from './stages';
import {
  adultWeights,
  ageCount,
  ageSetCount,
  areaCount,
  attraction,
  attractiveArea,
  available,
  bycatchAreaCount,
  claimed,
  claimRates,
  claimTotals,
  distributed,
  fleetCount,
  juvenileWeights,
  numbers,
  reach,
  removedBySex,
  removedByStock,
  scratch,
  sourceAges,
  sourceAreas,
  sourceStarts,
  stockCount,
  usedAgeSets,
  usedCounts,
} from './state';

let year = 0;
let season = 0;
let ceiling: f64 = 0;

/** No area, and no stock, gives up more than the fraction `most` before the next `settle`. */
export function beginHarvest(inYear: i32, inSeason: i32, most: f64): void {
  year = inYear;
  season = inSeason;
  ceiling = most;
  const slots = areaCount + stockCount;
  for (let slot = 0; slot < slots; slot++) setPair(claimed, slot, both(0));
}

/** Density-dependent mixing has one season, so its catch sees the start of the year. Any other sees the survivors. */
function exposedCohorts(stock: i32): usize {
  return cohortsOf(distributed, attractiveArea < 0 ? year + 1 : year, stock);
}

/** The slot of a stock's totals and rates under a set of age weights. The totals are summed on first use. */
function openSlot(stock: i32, ageSet: i32): i32 {
  const first = stock * ageSetCount;
  const slot = (first + ageSet) * 2;
  const used = getInteger(usedCounts, stock);
  for (let use = 0; use < used; use++) if (getInteger(usedAgeSets, first + use) === ageSet) return slot;
  sumStages(exposedCohorts(stock), ageSet, claimTotals + (usize(slot) << 4));
  setPair(claimRates, slot, both(0));
  setPair(claimRates, slot + 1, both(0));
  setInteger(usedAgeSets, first + used, ageSet);
  setInteger(usedCounts, stock, used + 1);
  return slot;
}

/** What could not be had by the claims made since it was last reset. */
export let shortfall: f64 = 0;

export function resetShortfall(): void {
  shortfall = 0;
}

/** Books a claim on the whales within `reach`, at an exploitation rate of no more than `room`. Returns that rate. */
function book(source: i32, wanted: v128, room: v128): v128 {
  const ageSet = getInteger(sourceAges, source);
  const stocks = stockCount;
  let supply = both(0);
  for (let stock = 0; stock < stocks; stock++) {
    const juveniles = getPair(reach, stock * 2);
    const adults = getPair(reach, stock * 2 + 1);
    let whales = both(0);
    if (v128.any_true(v128.or(juveniles, adults))) {
      const slot = openSlot(stock, ageSet);
      whales = plus(
        times(juveniles, getPair(claimTotals, slot)),
        times(adults, getPair(claimTotals, slot + 1)),
      );
    }
    setPair(available, stock, whales);
    supply = plus(supply, whales);
  }

  const enough = f64x2.lt(wanted, times(room, supply));
  const rate = v128.and(v128.bitselect(f64x2.div(wanted, supply), room, enough), f64x2.gt(wanted, both(0)));
  const taken = times(rate, supply);
  shortfall += total(v128.andnot(minus(wanted, taken), enough));

  const ledger = year * (fleetCount + bycatchAreaCount) + source;
  setPair(removedBySex, ledger, plus(getPair(removedBySex, ledger), taken));
  for (let stock = 0; stock < stocks; stock++) {
    const whales = getPair(available, stock);
    if (!v128.any_true(whales)) continue;
    const slot = (stock * ageSetCount + ageSet) * 2;
    setPair(claimRates, slot, plus(getPair(claimRates, slot), times(rate, getPair(reach, stock * 2))));
    setPair(
      claimRates,
      slot + 1,
      plus(getPair(claimRates, slot + 1), times(rate, getPair(reach, stock * 2 + 1))),
    );
    set(
      removedByStock,
      ledger * stocks + stock,
      get(removedByStock, ledger * stocks + stock) + total(times(rate, whales)),
    );
  }
  return rate;
}

/**
 * Claims whales from the areas of a fleet or bycatch area. `bias`, unless it is 0, is the address of each
 * stock's relative availability, which is at most 1.
 */
export function claim(source: i32, wanted: v128, bias: usize): void {
  const first = getInteger(sourceStarts, source);
  const end = getInteger(sourceStarts, source + 1);
  const cells = stockCount * 2;
  let used = both(0);
  for (let place = first; place < end; place++) {
    const area = getInteger(sourceAreas, place);
    const factor = area === attractiveArea ? getPair(attraction, year) : both(1);
    for (let cell = 0; cell < cells; cell++) {
      const here = times(fractionsIn(season, area, cell), factor);
      setPair(reach, cell, place === first ? here : plus(getPair(reach, cell), here));
    }
    used = f64x2.pmax(used, getPair(claimed, area));
  }
  if (bias)
    for (let cell = 0; cell < cells; cell++)
      setPair(reach, cell, times(getPair(reach, cell), getBoth(bias, cell >> 1)));

  const rate = book(source, wanted, minus(both(ceiling), used));
  for (let place = first; place < end; place++) {
    const area = getInteger(sourceAreas, place);
    setPair(claimed, area, plus(getPair(claimed, area), rate));
  }
}

/** Claims whales from one stock, wherever they are. */
export function claimFromStock(source: i32, stock: i32, wanted: v128): void {
  for (let cell = 0; cell < stockCount * 2; cell++) setPair(reach, cell, both(cell >> 1 === stock ? 1 : 0));
  const used = getPair(claimed, areaCount + stock);
  setPair(claimed, areaCount + stock, plus(used, book(source, wanted, minus(both(ceiling), used))));
}

/** Removes everything that has been claimed. */
export function settle(): void {
  const count = ageCount;
  for (let stock = 0; stock < stockCount; stock++) {
    const used = getInteger(usedCounts, stock);
    setInteger(usedCounts, stock, 0);
    const survivors = cohortsOf(numbers, year + 1, stock);
    let exposed = exposedCohorts(stock);
    if (used > 1 && exposed === survivors) {
      for (let age = 0; age < count; age++) setPair(scratch, age, getPair(exposed, age));
      exposed = scratch;
    }
    for (let use = 0; use < used; use++) {
      const ageSet = getInteger(usedAgeSets, stock * ageSetCount + use);
      const juvenileRate = getPair(claimRates, (stock * ageSetCount + ageSet) * 2);
      const adultRate = getPair(claimRates, (stock * ageSetCount + ageSet) * 2 + 1);
      const juvenile = juvenileWeights + (usize(ageSet * count) << 3);
      const adult = adultWeights + (usize(ageSet * count) << 3);
      for (let age = 0; age < count; age++) {
        const rate = plus(times(juvenileRate, getBoth(juvenile, age)), times(adultRate, getBoth(adult, age)));
        setPair(survivors, age, minus(getPair(survivors, age), times(getPair(exposed, age), rate)));
      }
    }
  }
}
