import { forgetCensus } from './census.ts';
import { mixingIndex } from './mixing.ts';
import type { Population } from './population.ts';

/** Ñ: the 1+ whales of one sex that the unadjusted matrix puts in the attractive area. */
function numbersAttracted(population: Population, year: number, sex: number): number {
  const { model, mixing, numbers } = population;
  const { ageCount, adulthood } = model;
  const cell = mixingIndex(model.mixing, 0, model.attractiveArea, sex);
  let total = 0;
  for (let stock = 0; stock < model.stocks.length; stock++) {
    const juvenile = mixing[cell + stock * 2];
    const gain = mixing[cell + stock * 2 + 1] - juvenile;
    if (juvenile === 0 && gain === 0) continue;
    const cohort = year * population.yearSize + (stock * 2 + sex) * ageCount;
    for (let age = 1; age < ageCount; age++)
      total += numbers[cohort + age] * (juvenile + gain * adulthood[age]);
  }
  return total;
}

/**
 * Density-dependent mixing (IWC 2020, eqs E.1-E.3):
 *
 *     V′_k = V_k Q_k / Σ V_k′ Q_k′,   Q = Q̃^(1 − Ñ/Ñ at K) in the attractive area and 1 elsewhere
 *
 * The divisor differs by age but not by area, so it is applied to the numbers, and the matrix stays as it is.
 * Call it whenever a year's numbers or mixing matrix change.
 */
export function redistribute(population: Population, year: number): void {
  const { model, mixing, numbers, distributed } = population;
  forgetCensus(population, year);
  if (model.attractiveArea < 0) return;

  const { ageCount, adulthood } = model;
  for (let sex = 0; sex < 2; sex++) {
    const attracted = numbersAttracted(population, year, sex);
    if (year === 0) population.pristineAttracted[sex] = attracted;
    const factor =
      model.attractiveness[sex](population.parameters) ** (1 - attracted / population.pristineAttracted[sex]);
    population.attraction[year * 2 + sex] = factor;

    const cell = mixingIndex(model.mixing, 0, model.attractiveArea, sex);
    for (let stock = 0; stock < model.stocks.length; stock++) {
      const juvenile = mixing[cell + stock * 2] * (factor - 1);
      const gain = mixing[cell + stock * 2 + 1] * (factor - 1) - juvenile;
      const cohort = year * population.yearSize + (stock * 2 + sex) * ageCount;
      for (let age = 0; age < ageCount; age++) {
        distributed[cohort + age] = numbers[cohort + age] / (1 + juvenile + gain * adulthood[age]);
      }
    }
  }
}
