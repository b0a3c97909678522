import { redistribute } from './attraction.ts';
import { count, type Scope, scopeOf } from './census.ts';
import { Harvest } from './harvest.ts';
import { evaluateEntries, fillMixing } from './mixing.ts';
import { ALL_AGES, type Model } from './model.ts';
import { Population } from './population.ts';
import { ageSurvivors, disperse, giveBirth } from './renewal.ts';

/** The largest fraction of an area's recruited whales that can be caught in a season. */
const CATCH_CEILING = 0.99;
/** Bycatch is claimed both from areas and from whole stocks, so each may take at most half. */
const BYCATCH_CEILING = 0.5;

/** What is to be removed in one year. */
export interface Removals {
  /** Direct catch, at `catchStart + (season * 2 + sex) * fleets + fleet`. */
  catches: Float64Array;
  catchStart: number;
  /** By fleet: the relative availability of the stocks, at `season * stocks + stock`, where it is not even. */
  catchBias: (Float64Array | undefined)[];
  /** Bycatch, at `(season * 2 + sex) * bycatch areas + area`. */
  bycatch: Float64Array;
  /** By bycatch area: the stocks' shares, at `(season * 2 + sex) * stocks + stock`, where they are set. */
  bycatchShares: (Float64Array | undefined)[];
}

/** Runs a model's population forward, a year at a time. */
export class Simulation {
  readonly model: Model;
  readonly population: Population;
  /** All ages, over the whole season, in each bycatch area: the P of the bycatch equations. */
  readonly bycatchScopes: Scope[];
  readonly #harvest: Harvest;
  readonly #past: Removals;
  readonly #survival: Float64Array;
  readonly #pristineExposure: Float64Array;

  constructor(model: Model, futureYears = 0) {
    const { seasonCount, stockCount } = model.mixing;
    this.model = model;
    this.population = new Population(model, futureYears);
    this.bycatchScopes = model.bycatchAreas.map(({ name }) => scopeOf(model, { area: name, ages: 'all' }));
    this.#harvest = new Harvest(this.population);
    this.#survival = new Float64Array(model.ageCount);
    this.#pristineExposure = new Float64Array(model.bycatchAreas.length);
    this.#past = {
      catches: model.seasonalCatches,
      catchStart: 0,
      catchBias: model.fleets.map(() => undefined),
      bycatch: new Float64Array(seasonCount * 2 * model.bycatchAreas.length),
      bycatchShares: model.bycatchAreas.map(
        ({ stockShares }) =>
          stockShares &&
          Float64Array.from({ length: seasonCount * 2 * stockCount }, (_, index) => {
            const season = Math.floor(index / (2 * stockCount));
            return stockShares[season * stockCount + (index % stockCount)];
          }),
      ),
    };
  }

  /** Starts every stock at K, and takes the past catches and bycatch up to the first year of management. */
  runHistory(parameters: ArrayLike<number>): void {
    const { model, population } = this;
    this.#start(parameters);
    const catchesPerYear = model.seasonalCatches.length / model.historyYears;
    for (let year = 0; year < model.historyYears; year++) {
      this.#past.catchStart = year * catchesPerYear;
      this.#setPastBycatch(year);
      population.shortfall += this.step(year, this.#past);
    }
  }

  /** Abundance in a bycatch area, raised to the power that bycatch goes with. */
  bycatchExposure(year: number, area: number): number {
    const abundance = count(this.population, year, this.bycatchScopes[area]);
    const exponent = this.model.spec.bycatch?.exponent ?? 1;
    return exponent === 1 ? abundance : abundance ** exponent;
  }

  /** C_B = A P E, before any unrecorded bycatch is added (Allison, de Moor and Punt 2020, eq. D.6). */
  fittedBycatch(year: number, area: number): number {
    const { parameter, effort } = this.model.bycatchAreas[area];
    if (effort[year] === 0) return 0;
    const relative = this.bycatchExposure(year, area) / this.#pristineExposure[area];
    return this.population.parameters[parameter] * relative * effort[year];
  }

  /** Makes a year's removals and computes the next year. Returns how many whales could not be taken. */
  step(year: number, removals: Removals): number {
    const { model, population } = this;
    const { yearSize, sourceCount, removedBySex, removedByStock } = population;
    const { seasonCount, stockCount } = model.mixing;
    population.numbers.copyWithin((year + 1) * yearSize, year * yearSize, (year + 1) * yearSize);
    for (let source = year * sourceCount; source < (year + 1) * sourceCount; source++) {
      removedBySex[source * 2] = removedBySex[source * 2 + 1] = 0;
      for (let stock = 0; stock < stockCount; stock++) removedByStock[source * stockCount + stock] = 0;
    }

    let shortfall = 0;
    for (let season = 0; season < seasonCount; season++) {
      for (let sex = 0; sex < 2; sex++) {
        if (model.bycatchAreas.length > 0) shortfall += this.#takeBycatch(year, season, sex, removals);
        shortfall += this.#takeCatch(year, season, sex, removals);
      }
    }

    ageSurvivors(population, year, this.#survival);
    if (model.dispersal.length > 0) disperse(population, year + 1);
    giveBirth(population, year + 1);
    redistribute(population, year + 1);
    return shortfall;
  }

  #start(parameters: ArrayLike<number>): void {
    const { model, population } = this;
    const { ageCount, pristineAges } = model;
    population.parameters.set(parameters);
    population.shortfall = 0;
    evaluateEntries(model.mixing, population.parameters, population.entries);
    fillMixing(model.mixing, population.entries, population.mixing);
    for (let cohort = 0; cohort < model.stocks.length * 2; cohort++) {
      const size = population.parameters[cohort >> 1];
      for (let age = 0; age < ageCount; age++)
        population.numbers[cohort * ageCount + age] = size * pristineAges[age];
    }
    giveBirth(population, 0);
    redistribute(population, 0);
    for (let area = 0; area < model.bycatchAreas.length; area++) {
      this.#pristineExposure[area] = this.bycatchExposure(0, area);
    }
  }

  /** C_B^{g,q} = C_B Q_B (eq. D.5). */
  #setPastBycatch(year: number): void {
    const areas = this.model.bycatchAreas;
    for (let area = 0; area < areas.length; area++) {
      const { split, multiplier } = areas[area];
      const total = this.fittedBycatch(year, area) * multiplier;
      for (let part = 0; part < split.length; part++)
        this.#past.bycatch[part * areas.length + area] = total * split[part];
    }
  }

  #takeBycatch(year: number, season: number, sex: number, { bycatch, bycatchShares }: Removals): number {
    const { bycatchAreas, fleets, mixing } = this.model;
    const harvest = this.#harvest;
    const part = season * 2 + sex;
    let shortfall = 0;
    let begun = false;
    for (let area = 0; area < bycatchAreas.length; area++) {
      const wanted = bycatch[part * bycatchAreas.length + area];
      if (wanted === 0) continue;
      if (!begun) harvest.begin(year, season, sex, BYCATCH_CEILING);
      begun = true;
      const source = fleets.length + area;
      const shares = bycatchShares[area];
      let shared = false;
      for (let stock = 0; shares && stock < mixing.stockCount; stock++) {
        const share = shares[part * mixing.stockCount + stock];
        if (share === 0) continue;
        shortfall += harvest.claimFromStock(source, stock, wanted * share);
        shared = true;
      }
      if (!shared) shortfall += harvest.claim(source, this.bycatchScopes[area].areas, ALL_AGES, wanted);
    }
    if (begun) harvest.settle();
    return shortfall;
  }

  #takeCatch(
    year: number,
    season: number,
    sex: number,
    { catches, catchStart, catchBias }: Removals,
  ): number {
    const { fleets, mixing } = this.model;
    const harvest = this.#harvest;
    const start = catchStart + (season * 2 + sex) * fleets.length;
    let shortfall = 0;
    let begun = false;
    for (let fleet = 0; fleet < fleets.length; fleet++) {
      const wanted = catches[start + fleet];
      if (wanted === 0) continue;
      if (!begun) harvest.begin(year, season, sex, CATCH_CEILING);
      begun = true;
      const { areas, ages } = fleets[fleet];
      shortfall += harvest.claim(fleet, areas, ages, wanted, catchBias[fleet], season * mixing.stockCount);
    }
    if (begun) harvest.settle();
    return shortfall;
  }
}
