import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import type { ClaData, ClaSettings } from '../../../../core/management/cla/data.ts';
import { resourcesFolder } from '../../../../main/paths.ts';

type Survey = [year: number, estimate: number, cv: number];

function surveysOf(surveys: Survey[]): ClaData['surveys'] {
  return surveys.map(([year, estimate, cv]) => ({ year, estimate, cv }));
}

/** The same catch each year from 1970 until the limit. */
export function steady(caught: number, years: number, ...surveys: Survey[]): ClaData {
  const catches = Array<number>(years).fill(caught);
  return { firstCatchYear: 1970, catches, limitYear: 1970 + years, surveys: surveysOf(surveys) };
}

/** The past catch of Bryde's whales in some sub-areas, for a limit in 2017. */
export function brydes(subAreas: string[], ...surveys: Survey[]): ClaData {
  const file = readFileSync(join(resourcesFolder, 'brydes', 'catches.csv'));
  const catches = Array<number>(2017 - 1906).fill(0);
  for (const { year, fleet, males, females } of parse<Record<string, string>>(file, { columns: true })) {
    if (subAreas.some((name) => fleet.startsWith(name)))
      catches[Number(year) - 1906] += Number(males) + Number(females);
  }
  // The reference limits were computed with 8 whales for 1W in 1965, where the study's table estimates 11.
  if (subAreas.some((name) => '1W'.startsWith(name))) catches[1965 - 1906] -= 3;
  return { firstCatchYear: 1906, catches, limitYear: 2017, surveys: surveysOf(surveys) };
}

export const BASE = steady(100, 30, [1999, 10000, 0.2]);
export const TUNED: ClaSettings = { percentile: 0.402 };
const LOOSE: ClaSettings = { percentile: 0.5222 };

export const WEST = brydes(['1W'], [2000, 5872, 0.404], [2011, 33256, 0.371]);
const SUB_AREA_1 = brydes(['1'], [2000, 21713, 0.302743], [2011, 42571, 0.298681]);
const WHOLE = brydes(['1', '2'], [2000, 27796, 0.271244], [2012, 49062, 0.263601]);

export const CORRELATED: ClaData = {
  ...steady(100, 30, [1990, 12000, 0.2], [1995, 9000, 0.25], [1999, 10000, 0.3]),
  informationMatrix: [
    [37.5, -10, -25 / 3],
    [-10, 24, -20 / 3],
    [-25 / 3, -20 / 3, 50 / 3],
  ],
};

export const WITH_ZERO: ClaData = {
  ...steady(100, 30, [1994, 10000, 0.2]),
  zeroEstimates: [{ year: 1999, poissonMultiplier: 1000 }],
};

const RISING = [7000, 9000, 12000, 16000, 20000].map((estimate, index): Survey => [
  Math.min(2009, 1990 + 5 * index),
  estimate,
  0.15,
]);

/** The last figure of each is what CATCHLIMIT, the Norwegian Computing Center's program, gives to within 2e-6. */
export const REFERENCE_CASES: [name: string, data: ClaData, settings: ClaSettings, limit: number][] = [
  ["Bryde's 1W", WEST, TUNED, 23.961],
  ["Bryde's 1W at 0.60", WEST, LOOSE, 85.75],
  ["Bryde's 1E", brydes(['1E'], [2000, 15841, 0.387], [2011, 9315, 0.33]), TUNED, 33.571],
  ["Bryde's 2 at 0.60", brydes(['2'], [2000, 6083, 0.607], [2014, 6491, 0.364]), LOOSE, 21.176],
  ["Bryde's 1", SUB_AREA_1, TUNED, 110.765],
  ["Bryde's 1 at 0.60", SUB_AREA_1, LOOSE, 214.178],
  [
    "Bryde's 1E+2 at 0.60",
    brydes(['1E', '2'], [2000, 21924, 0.326426], [2012, 15806, 0.245291]),
    LOOSE,
    105.986,
  ],
  ["Bryde's 1+2", WHOLE, TUNED, 155.127],
  ["Bryde's 1+2 at 0.60", WHOLE, LOOSE, 277.607],
  ['one survey', BASE, TUNED, 54.798],
  ['percentile 0.4102', BASE, { percentile: 0.4102 }, 57.201],
  ['the 0.60 tuning', BASE, LOOSE, 96.969],
  ['a steeper law', BASE, { percentile: 0.5, slope: 4.7157 }, 138.203],
  ['a vague survey', steady(100, 30, [1999, 10000, 0.8]), TUNED, 0],
  ['ten times the size', steady(1000, 30, [1999, 100000, 0.2]), TUNED, 547.983],
  ['a pristine stock', steady(1, 1, [1970, 10000, 0.2]), TUNED, 109.009],
  ['a depleted stock', steady(500, 30, [1999, 2000, 0.15]), TUNED, 0],
  ['near the protection level', steady(300, 30, [1994, 9000, 0.15], [1999, 8500, 0.15]), TUNED, 5.717],
  ['rising estimates', steady(150, 40, ...RISING), TUNED, 120.773],
  ['a survey before any catch', steady(100, 10, [1965, 10000, 0.2]), TUNED, 35.678],
  ['correlated estimates', CORRELATED, TUNED, 50.232],
];

/** The error of a fast limit, as a share of the 1% or 0.1 whale that it is allowed. */
export function shareOfAllowance(fast: number, accurate: number): number {
  return Math.abs(fast - accurate) / Math.max(0.1, 0.01 * accurate);
}
