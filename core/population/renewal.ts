import type { Population } from './population.ts';

/** N^D/K^D, the density that a stock feels. */
function density({ model, onePlus, matureFemales }: Population, year: number, stock: number): number {
  const component = model.spec.biology.densityComponent === 'mature' ? matureFemales : onePlus;
  return component[year * model.stocks.length + stock] / component[stock];
}

/** S = exp(−M X), with X = (1 + A (N^D/K^D)^z)/(1 + A) (Allison and de Moor 2019, eqs D.1 and D.2). */
function densityDependentSurvival(
  population: Population,
  year: number,
  stock: number,
  survival: Float64Array,
): Float64Array {
  const { mortality, resilience, compensation } = population.model;
  const factor = (1 + resilience * density(population, year, stock) ** compensation) / (1 + resilience);
  for (let age = 0; age < survival.length; age++) {
    survival[age] =
      age > 0 && mortality[age] === mortality[age - 1]
        ? survival[age - 1]
        : Math.exp(-mortality[age] * factor);
  }
  return survival;
}

/** N_{t+1,a} = (N − C)_{t,a−1} S_{a−1}, and the plus group keeps its own survivors (eq. B.1). `scratch` has one cell an age. */
export function ageSurvivors(population: Population, year: number, scratch: Float64Array): void {
  const { model, numbers } = population;
  const plusGroup = model.ageCount - 1;
  const varies = model.spec.biology.densityActsOn === 'mortality';
  for (let stock = 0; stock < model.stocks.length; stock++) {
    const survival = varies ? densityDependentSurvival(population, year, stock, scratch) : model.survival;
    const females = (year + 1) * population.yearSize + stock * 2 * model.ageCount;
    const males = females + model.ageCount;
    const oldFemales = numbers[females + plusGroup] * survival[plusGroup];
    const oldMales = numbers[males + plusGroup] * survival[plusGroup];
    for (let age = plusGroup; age > 0; age--) {
      numbers[females + age] = numbers[females + age - 1] * survival[age - 1];
      numbers[males + age] = numbers[males + age - 1] * survival[age - 1];
    }
    numbers[females + plusGroup] += oldFemales;
    numbers[males + plusGroup] += oldMales;
  }
}

/**
 * Moves survivors between stocks for good (Allison, de Moor and Punt 2020, eq. B.1b). The return rate
 * makes the two flows equal at K. A stock that would lose more than all its whales gives NaN, which no fit accepts.
 */
export function disperse(population: Population, year: number): void {
  const { model, numbers, onePlus, parameters } = population;
  const stockSize = 2 * model.ageCount;
  const start = year * population.yearSize;
  const before = numbers.slice(start, start + population.yearSize);
  for (const { from, to, rate } of model.dispersal) {
    const outward = rate(parameters);
    const inward = (outward * onePlus[from]) / onePlus[to];
    for (let cell = 0; cell < stockSize; cell++) {
      const net = outward * before[from * stockSize + cell] - inward * before[to * stockSize + cell];
      numbers[start + from * stockSize + cell] -= net;
      numbers[start + to * stockSize + cell] += net;
    }
  }
  for (let cell = start; cell < start + population.yearSize; cell++)
    if (numbers[cell] < 0) numbers[cell] = NaN;
}

/**
 * Totals a year's stocks and adds its calves, half of each sex (eqs C.1-C.4 and D.3):
 *
 *     b = B N^f (1 + A (1 − (N^D/K^D)^z)), never below zero; or B N^f when density acts on mortality
 */
export function giveBirth(population: Population, year: number): void {
  const { model, numbers } = population;
  const { ageCount, maturity } = model;
  const stocks = model.stocks.length;
  const varies = model.spec.biology.densityActsOn === 'fecundity';
  for (let stock = 0; stock < stocks; stock++) {
    const females = year * population.yearSize + stock * 2 * ageCount;
    let onePlus = 0;
    let mature = 0;
    for (let age = 1; age < ageCount; age++) {
      onePlus += numbers[females + age] + numbers[females + ageCount + age];
      mature += numbers[females + age] * maturity[age];
    }
    population.onePlus[year * stocks + stock] = onePlus;
    population.matureFemales[year * stocks + stock] = mature;
    const response = varies
      ? 1 + model.resilience * (1 - density(population, year, stock) ** model.compensation)
      : 1;
    numbers[females] = numbers[females + ageCount] = 0.5 * model.fecundity * mature * Math.max(0, response);
  }
}
