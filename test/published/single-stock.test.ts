import { expect, test } from 'vitest';
import { pairsOf } from '../../scripts/agreement/pairs.ts';
import { runPublished, tunedDepletions } from '../../scripts/agreement/single-stock.ts';

test('at 1,000 replicates, median depletions are within 0.015, and catches within 5% or 0.02', async () => {
  const pairs = pairsOf(await runPublished());
  expect(pairs).toHaveLength(20);
  for (const { trial, statistic, ours, published } of pairs) {
    const tolerance = statistic === 'total-catch' ? Math.max(0.05 * published, 0.02) : 0.015;
    expect(Math.abs(ours - published), `${trial} ${statistic}`).toBeLessThanOrEqual(tolerance);
  }
});

test('each tuning gives F2-D1 the median final depletion that it is named for', async () => {
  const depletions = await tunedDepletions();
  expect(depletions).toHaveLength(3);
  for (const { procedure, ours } of depletions)
    expect(Math.abs(ours - Number(procedure.slice('cla-'.length))), procedure).toBeLessThan(0.01);
});
