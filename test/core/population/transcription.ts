/*
 * The one-season model of the Bryde's and North Atlantic specifications (sections B to E), written plainly, with a
 * full mixing matrix by age. It takes A and z from the engine, and shares nothing else with it.
 */
import { productivityOf } from '../../../core/population/productivity.ts';

const total = (items, of) => items.reduce((sum, item) => sum + of(item), 0);

function ogive(shape, age) {
  if ('knifeEdge' in shape) return Number(age >= shape.knifeEdge);
  return age < shape.firstAge ? 0 : 1 / (1 + Math.exp(-(age - shape.age50) / shape.width));
}

/** Returns each year's numbers N[stock][sex][age] and matrix V(stock, sex, age, area). `values` are by name. */
export function transcribe(spec, values) {
  const { biology, mixing } = spec;
  const { resilience: A, compensation: z } = productivityOf(biology);
  const x = biology.plusGroup;
  const ages = Array.from({ length: x + 1 }, (_, age) => age);
  const [stocks, sexes] = [Object.keys(spec.stocks), ['female', 'male']];
  const M = (age) =>
    typeof biology.mortality === 'number'
      ? biology.mortality
      : Math.min(0.115, Math.max(0.085, 0.0775 + 0.001875 * age));
  const byCell = (of) =>
    Object.fromEntries(
      stocks.map((j) => [j, Object.fromEntries(sexes.map((g) => [g, ages.map((a) => of(j, g, a))]))]),
    );
  const onePlus = (N, j) => total(ages.slice(1), (a) => N[j].female[a] + N[j].male[a]);
  const mature = (N, j) => total(ages, (a) => ogive(biology.maturity, a) * N[j].female[a]);
  const dense = biology.densityComponent === 'mature' ? mature : onePlus;

  const product = (text) =>
    text.split('*').reduce((result, term) => result * (values[term.trim()] ?? Number(term)), 1);
  const fractions = {};
  for (const j of stocks) {
    for (const kind of [...sexes, 'juvenile']) {
      const rows = spec.tables.mixing.filter((row) => row.stock === j && [kind, 'all'].includes(row.class));
      for (const row of rows)
        fractions[`${j} ${kind} ${row.area}`] =
          product(row.weight) / total(rows, (other) => product(other.weight));
    }
  }
  function baseMatrix(j, g, a, k) {
    const adult = Math.min(1, Math.max(0, (a - 4) / 6));
    return (1 - adult) * (fractions[`${j} juvenile ${k}`] ?? 0) + adult * (fractions[`${j} ${g} ${k}`] ?? 0);
  }

  const survivorship = ages.map(
    (a) => Math.exp(-total(ages.slice(0, a), M)) / (a === x ? 1 - Math.exp(-M(x)) : 1),
  );
  const pristine = byCell(
    (j, _, a) => (values[`K(${j})`] * survivorship[a]) / (2 * total(survivorship.slice(1), Number)),
  );

  function matrixFor(N) {
    if (!mixing.attraction) return baseMatrix;
    const { area } = mixing.attraction;
    const there = (numbers, g) =>
      total(stocks, (j) => total(ages.slice(1), (a) => baseMatrix(j, g, a, area) * numbers[j][g][a]));
    const pull = Object.fromEntries(
      sexes.map((g) => [g, values[mixing.attraction[g]] ** (1 - there(N, g) / there(pristine, g))]),
    );
    const weighted = (j, g, a, k) => baseMatrix(j, g, a, k) * (k === area ? pull[g] : 1);
    const sums = byCell((j, g, a) => total(spec.areas, (k) => weighted(j, g, a, k)));
    return (j, g, a, k) => weighted(j, g, a, k) / sums[j][g][a];
  }

  function catchOf(row, g) {
    const own = spec.tables.catches.filter(({ fleet }) => fleet === row.fleet);
    return (
      row[`${g}s`] +
      (row.unknown * total(own, (other) => other[`${g}s`])) /
        total(own, (other) => other.females + other.males)
    );
  }

  const years = [{ N: pristine, V: matrixFor(pristine) }];
  for (let year = spec.firstYear; year < spec.managementYear; year++) {
    const { N, V } = years.at(-1);
    const left = byCell((j, g, a) => N[j][g][a]);
    for (const row of spec.tables.catches.filter((candidate) => candidate.year === year)) {
      const { area, selectivity } = spec.fleets[row.fleet];
      for (const g of sexes) {
        const open = (j, a) => V(j, g, a, area) * ogive(spec.selectivities[selectivity], a) * N[j][g][a];
        const F = catchOf(row, g) / total(stocks, (j) => total(ages, (a) => open(j, a)));
        for (const j of stocks) for (const a of ages) left[j][g][a] -= F * open(j, a);
      }
    }
    const onMortality = biology.densityActsOn === 'mortality';
    const X = (j) => (onMortality ? (1 + A * (dense(N, j) / dense(pristine, j)) ** z) / (1 + A) : 1);
    const survivors = (j, g, a) => left[j][g][a] * Math.exp(-M(a) * X(j));
    const next = byCell((j, g, a) =>
      a === 0 ? 0 : survivors(j, g, a - 1) + (a === x ? survivors(j, g, x) : 0),
    );
    for (const j of stocks) {
      const B = (2 * pristine[j].female[0]) / mature(pristine, j);
      const response = onMortality ? 1 : 1 + A * (1 - (dense(next, j) / dense(pristine, j)) ** z);
      next[j].female[0] = next[j].male[0] = 0.5 * B * mature(next, j) * response;
    }
    years.push({ N: next, V: matrixFor(next) });
  }

  /** Σ V S N in some areas in a calendar year. */
  function count(year, areas, weight, ofStocks = stocks, ofSexes = sexes) {
    const { N, V } = years[year - spec.firstYear];
    return total(areas, (k) =>
      total(ofStocks, (j) =>
        total(ofSexes, (g) => total(ages, (a) => V(j, g, a, k) * weight(a) * N[j][g][a])),
      ),
    );
  }
  const selected = (name) => (a) => ogive(spec.selectivities[name], a);
  return { years, count, selected };
}
