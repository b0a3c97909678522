import type { Model } from './model.ts';

/**
 * The state of a model through time, at the start of each year and before its catch. Years are indices
 * from the model's first year. It is allocated once and overwritten by each run.
 */
export class Population {
  readonly model: Model;
  /** The number of cells in one year: stocks × sexes × ages. */
  readonly yearSize: number;
  /** Fleets, then bycatch areas: whatever removes whales. */
  readonly sourceCount: number;
  readonly parameters: Float64Array;

  /** At `year * yearSize + (stock * 2 + sex) * ageCount + age`. */
  readonly numbers: Float64Array;
  /** The numbers that the mixing matrix distributes. They differ only under density-dependent mixing. */
  readonly distributed: Float64Array;
  /** Q, the factor on the attractive area's mixing entries, at `year * 2 + sex`. */
  readonly attraction: Float64Array;
  /** 1+ whales of each sex in the attractive area at K. */
  readonly pristineAttracted = new Float64Array(2);
  /** At `year * stocks + stock`. Those of year 0 are K. */
  readonly onePlus: Float64Array;
  readonly matureFemales: Float64Array;

  /** The mixing entries before normalising, and the matrix in force. */
  readonly entries: Float64Array;
  readonly mixing: Float64Array;

  /** Whales removed, at `(year * sourceCount + source) * 2 + sex` and `(year * sourceCount + source) * stocks + stock`. */
  readonly removedBySex: Float64Array;
  readonly removedByStock: Float64Array;
  /** Past catch and bycatch that the stocks could not supply. */
  shortfall = 0;

  /** The census's memo of numbers summed over ages, and which years and weights it holds. */
  readonly stageTotals: Float64Array;
  readonly hasStageTotals: Uint8Array;

  constructor(model: Model, futureYears = 0) {
    const years = model.historyYears + futureYears + 1;
    const stocks = model.stocks.length;
    this.model = model;
    this.yearSize = stocks * 2 * model.ageCount;
    this.sourceCount = model.fleets.length + model.bycatchAreas.length;
    this.parameters = new Float64Array(model.parameters.length);
    this.numbers = new Float64Array(years * this.yearSize);
    this.distributed = model.attractiveArea < 0 ? this.numbers : new Float64Array(this.numbers.length);
    this.attraction = new Float64Array(years * 2);
    this.onePlus = new Float64Array(years * stocks);
    this.matureFemales = new Float64Array(years * stocks);
    this.entries = new Float64Array(model.mixing.entryAreas.length);
    this.mixing = new Float64Array(model.mixing.size);
    this.removedBySex = new Float64Array(years * this.sourceCount * 2);
    this.removedByStock = new Float64Array(years * this.sourceCount * stocks);
    this.hasStageTotals = new Uint8Array(years * model.ageWeightNames.length);
    this.stageTotals = new Float64Array(this.hasStageTotals.length * stocks * 4);
  }

  /** Whales of both sexes that a fleet or bycatch area removed in a year. */
  removed(year: number, source: number): number {
    const index = (year * this.sourceCount + source) * 2;
    return this.removedBySex[index] + this.removedBySex[index + 1];
  }
}
