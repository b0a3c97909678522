import { mixingIndex } from './mixing.ts';
import { ALL_AGES } from './model.ts';
import type { Population } from './population.ts';

/**
 * Takes whales of one sex in one season. Claims are all made against the same numbers, and then settled
 * together (Allison and de Moor 2019, eqs E.1 and E.2; IWC 2020, eqs D.1 and D.2):
 *
 *     F = C / Σ_j Σ_a V S N,   C_a^j = Σ F V S N
 *
 * V is linear in age between a juvenile and an adult fraction, so each sum over ages is made once for each
 * selectivity and stock, however many areas there are. It works on the next year's numbers, which hold this
 * year's survivors until they are aged.
 */
export class Harvest {
  readonly #population: Population;
  readonly #stocks: number;
  /** Juvenile and adult totals and removal rates, at `(stock * age weights + ages) * 2`. */
  readonly #totals: Float64Array;
  readonly #rates: Float64Array;
  /** For each stock, how many sets of age weights have been used on it, and which. */
  readonly #usedCounts: Int32Array;
  readonly #used: Int32Array;
  /** The exploitation rate already claimed in each area, then from each stock as a whole. */
  readonly #claimed: Float64Array;
  /** The fractions of each stock's juveniles and adults that the current claim can reach, and their number. */
  readonly #reach: Float64Array;
  readonly #available: Float64Array;
  readonly #before: Float64Array;
  #year = 0;
  #season = 0;
  #sex = 0;
  #ceiling = 0;

  constructor(population: Population) {
    const { model } = population;
    const slots = model.stocks.length * model.ageWeightNames.length;
    this.#population = population;
    this.#stocks = model.stocks.length;
    this.#totals = new Float64Array(slots * 2);
    this.#rates = new Float64Array(slots * 2);
    this.#usedCounts = new Int32Array(this.#stocks);
    this.#used = new Int32Array(slots);
    this.#claimed = new Float64Array(model.mixing.areaCount + this.#stocks);
    this.#reach = new Float64Array(this.#stocks * 2);
    this.#available = new Float64Array(this.#stocks);
    this.#before = new Float64Array(model.ageCount);
  }

  /** No area, and no stock, gives up more than the fraction `ceiling` before the next `settle`. */
  begin(year: number, season: number, sex: number, ceiling: number): void {
    this.#year = year;
    this.#season = season;
    this.#sex = sex;
    this.#ceiling = ceiling;
    const claimed = this.#claimed;
    for (let index = 0; index < claimed.length; index++) claimed[index] = 0;
  }

  /**
   * Claims whales from some areas for a fleet or bycatch area, and returns how many could not be had.
   * `bias`, read from `biasStart` on, makes some stocks more available than others; its values are at most 1.
   */
  claim(
    source: number,
    areas: number[],
    ages: number,
    wanted: number,
    bias?: Float64Array,
    biasStart = 0,
  ): number {
    const { model, mixing, attraction } = this.#population;
    const reach = this.#reach;
    const claimed = this.#claimed;
    let room = this.#ceiling;
    for (let place = 0; place < areas.length; place++) {
      const area = areas[place];
      const cell = mixingIndex(model.mixing, this.#season, area, this.#sex);
      const factor = area === model.attractiveArea ? attraction[this.#year * 2 + this.#sex] : 1;
      for (let index = 0; index < reach.length; index++) {
        reach[index] = (place === 0 ? 0 : reach[index]) + mixing[cell + index] * factor;
      }
      room = Math.min(room, this.#ceiling - claimed[area]);
    }
    if (bias)
      for (let index = 0; index < reach.length; index++) reach[index] *= bias[biasStart + (index >> 1)];

    const available = this.#countAvailable(ages);
    const rate = wanted < room * available ? wanted / available : room;
    for (let place = 0; place < areas.length; place++) claimed[areas[place]] += rate;
    this.#book(source, ages, rate);
    return rate < room ? 0 : wanted - rate * available;
  }

  /** Claims whales of all ages from one stock, wherever they are, and returns how many could not be had. */
  claimFromStock(source: number, stock: number, wanted: number): number {
    const reach = this.#reach;
    for (let index = 0; index < reach.length; index++) reach[index] = index >> 1 === stock ? 1 : 0;
    const slot = this.#claimed.length - this.#stocks + stock;
    const room = this.#ceiling - this.#claimed[slot];
    const available = this.#countAvailable(ALL_AGES);
    const rate = wanted < room * available ? wanted / available : room;
    this.#claimed[slot] += rate;
    this.#book(source, ALL_AGES, rate);
    return rate < room ? 0 : wanted - rate * available;
  }

  /** Removes everything that has been claimed. */
  settle(): void {
    const { model, numbers, distributed, yearSize } = this.#population;
    const { ageCount, juvenileWeights, adultWeights } = model;
    const setCount = model.ageWeightNames.length;
    for (let stock = 0; stock < this.#stocks; stock++) {
      const usedCount = this.#usedCounts[stock];
      if (usedCount === 0) continue;
      this.#usedCounts[stock] = 0;
      const survivors = (this.#year + 1) * yearSize + (stock * 2 + this.#sex) * ageCount;
      let exposed = distributed;
      let start = this.#exposedStart(stock);
      if (usedCount > 1 && exposed === numbers) {
        for (let age = 0; age < ageCount; age++) this.#before[age] = numbers[start + age];
        exposed = this.#before;
        start = 0;
      }
      for (let use = 0; use < usedCount; use++) {
        const ages = this.#used[stock * setCount + use];
        const juvenileRate = this.#rates[(stock * setCount + ages) * 2];
        const adultRate = this.#rates[(stock * setCount + ages) * 2 + 1];
        const weights = ages * ageCount;
        for (let age = 0; age < ageCount; age++) {
          const rate =
            juvenileRate * juvenileWeights[weights + age] + adultRate * adultWeights[weights + age];
          numbers[survivors + age] -= exposed[start + age] * rate;
        }
      }
    }
  }

  /** Density-dependent mixing has one season, so its catch sees the start of the year; any other sees the survivors. */
  #exposedStart(stock: number): number {
    const { model, yearSize } = this.#population;
    return (
      (model.attractiveArea < 0 ? this.#year + 1 : this.#year) * yearSize +
      (stock * 2 + this.#sex) * model.ageCount
    );
  }

  #countAvailable(ages: number): number {
    const reach = this.#reach;
    let total = 0;
    for (let stock = 0; stock < this.#stocks; stock++) {
      let available = 0;
      if (reach[stock * 2] + reach[stock * 2 + 1] > 0) {
        const slot = this.#open(stock, ages);
        available = reach[stock * 2] * this.#totals[slot] + reach[stock * 2 + 1] * this.#totals[slot + 1];
      }
      this.#available[stock] = available;
      total += available;
    }
    return total;
  }

  /** The slot of a stock's totals under some age weights, summing them on first use. */
  #open(stock: number, ages: number): number {
    const { model, distributed } = this.#population;
    const first = stock * model.ageWeightNames.length;
    const slot = (first + ages) * 2;
    const usedCount = this.#usedCounts[stock];
    for (let use = 0; use < usedCount; use++) if (this.#used[first + use] === ages) return slot;

    const { ageCount, juvenileWeights, adultWeights } = model;
    const start = this.#exposedStart(stock);
    const weights = ages * ageCount;
    let juveniles = 0;
    let adults = 0;
    for (let age = 0; age < ageCount; age++) {
      juveniles += distributed[start + age] * juvenileWeights[weights + age];
      adults += distributed[start + age] * adultWeights[weights + age];
    }
    this.#totals[slot] = juveniles;
    this.#totals[slot + 1] = adults;
    this.#rates[slot] = this.#rates[slot + 1] = 0;
    this.#used[first + usedCount] = ages;
    this.#usedCounts[stock] = usedCount + 1;
    return slot;
  }

  #book(source: number, ages: number, rate: number): void {
    const { model, removedBySex, removedByStock, sourceCount } = this.#population;
    const ledger = this.#year * sourceCount + source;
    for (let stock = 0; stock < this.#stocks; stock++) {
      const taken = rate * this.#available[stock];
      if (taken === 0) continue;
      const slot = (stock * model.ageWeightNames.length + ages) * 2;
      this.#rates[slot] += rate * this.#reach[stock * 2];
      this.#rates[slot + 1] += rate * this.#reach[stock * 2 + 1];
      removedByStock[ledger * this.#stocks + stock] += taken;
      removedBySex[ledger * 2 + this.#sex] += taken;
    }
  }
}
