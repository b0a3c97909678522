import { beforeAll, expect, test } from 'vitest';
import { isWithin, lettersOf, pairsOf, runStudy } from '../../scripts/agreement/pairs.ts';

let results;
beforeAll(async () => {
  results = await runStudy('brydes');
});

test.each([
  ['1_20', 0.07],
  ['2_20', 0.13],
])('median catches under %s are within %d of the published ones, or 3 whales', (scenario, share) => {
  const pairs = pairsOf(results).filter((pair) => pair.scenario === scenario);
  expect(pairs).toHaveLength(100);
  expect(pairs.filter((pair) => !isWithin(pair, share, 3))).toEqual([]);
});

test('catches that follow from past data alone are within a whale and a half', () => {
  const pairs = pairsOf(results).filter(
    ({ procedure, statistic }) => procedure === 'V2' && statistic === 'catch-first10',
  );
  expect(pairs).toHaveLength(20);
  expect(pairs.filter((pair) => !isWithin(pair, 0, 1.5))).toEqual([]);
});

test('every replicate counts, and no class is unacceptable', () => {
  expect(results.completeness()).toMatchObject({ failedFits: 0, failedProjections: 0 });
  const classes = results.run.cells.map((cell) => results.classOf(cell).class);
  expect(classes).toHaveLength(16 * 2 * 6);
  expect(new Set(classes)).toEqual(new Set(['A', 'B']));
});

test('more than two thirds of the published letters come out', () => {
  const letters = lettersOf(results);
  expect(letters.filter(({ ours, published }) => ours === published).length).toBeGreaterThan(
    (2 / 3) * letters.length,
  );
});
