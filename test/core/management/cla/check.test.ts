import { expect, it } from 'vitest';
import { checkClaInput } from '../../../../core/management/cla/check.ts';
import type { ClaData } from '../../../../core/management/cla/data.ts';
import { BASE, CORRELATED, REFERENCE_CASES, steady, TUNED, WITH_ZERO } from './cases.ts';

const withMatrix = (...informationMatrix: number[][]): ClaData => ({
  ...steady(100, 30, [1990, 9000, 0.2], [1999, 10000, 0.2]),
  informationMatrix,
});

it('accepts sound data', () => {
  for (const data of [WITH_ZERO, steady(0, 0), ...REFERENCE_CASES.map(([, data]) => data)]) {
    expect(() => checkClaInput(data, TUNED)).not.toThrow();
  }
});

it.each<[ClaData, string]>([
  [{ ...BASE, catches: [5, -1] }, 'The catch in 1971 must be a number, zero or more, not -1.'],
  [{ ...BASE, catches: [NaN] }, 'The catch in 1970 must be a number'],
  [{ ...BASE, catches: [Infinity] }, 'The catch in 1970 must be between'],
  [{ ...BASE, limitYear: 2000.5 }, 'The year of the limit must be a whole number'],
  [{ ...BASE, limitYear: 20170 }, 'more than 2000 years after the first catch, in 1970'],
  [steady(100, 30, [1999, 10000, 0]), 'The CV in 1999 must be a number above zero, not 0.'],
  [steady(100, 30, [1999, -5, 0.2]), 'The estimate in 1999 must be a number above zero'],
  [steady(100, 30, [1999, 0, 0.2]), 'needs a Poisson multiplier'],
  [steady(100, 30, [2001, 10000, 0.2]), 'The survey in 2001 is after the year of the limit, 2000.'],
  [steady(100, 30, [-1999, 10000, 0.2]), 'more than 2000 years before the limit'],
  [steady(100, 30, [1998.5, 10000, 0.2]), 'must be a whole number, not 1998.5'],
  [{ ...BASE, surveys: Array(501).fill(BASE.surveys[0]) }, 'There are 501 surveys'],
  [{ ...BASE, zeroEstimates: [{ year: 1990, poissonMultiplier: 0 }] }, 'The Poisson multiplier in 1990'],
  [{ ...CORRELATED, surveys: BASE.surveys }, 'must be 1 by 1'],
  [withMatrix([25, NaN], [NaN, 25]), 'must hold only numbers'],
  [withMatrix([25, -5], [5, 25]), 'row 1, column 2 is -5, but row 2, column 1 is 5'],
  [withMatrix([25, 30], [30, 25]), 'must be positive definite'],
  [withMatrix([25, -25], [-25, 25]), 'must be positive definite'],
])('refuses bad data, case %#', (data, message) => {
  expect(() => checkClaInput(data, TUNED)).toThrow(message);
});

it('lists every fault of the settings at once', () => {
  expect(() => checkClaInput(BASE, { percentile: 40.2, slope: 0, protectionLevel: 54 })).toThrow(
    /percentile.*\n.*slope.*\n.*protection level/,
  );
});

it('points to the line that a fault came from', () => {
  const places = { surveys: [2, 3].map((line) => ({ file: 'surveys.csv', line })) };
  expect(() => checkClaInput(steady(100, 30, [1990, 9000, 0.2], [1999, 9000, -1]), TUNED, places)).toThrow(
    'surveys.csv:3: The CV in 1999',
  );
});
