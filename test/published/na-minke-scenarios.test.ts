import { expect, test } from 'vitest';
import { createConditioner } from '../../core/conditioning/conditioner.ts';
import { createProjector } from '../../core/projection/projector.ts';
import { resolveProcedure, resolveSettings } from '../../core/study/resolve.ts';
import { loadStudy } from '../../main/import/load-study.ts';
import { builtInCase, statisticOf } from '../core/support.ts';

const { definition } = loadStudy('na-minke');

test("every scenario keeps a trial's survey CV", () => {
  const shifts = definition.scenarios.map(
    ({ name }) =>
      resolveSettings(definition, { trial: 'M27-1', scenario: name }).future.surveys.plan.WG.cvShift,
  );
  expect(new Set(shifts)).toEqual(new Set([0.05]));
});

test.each(['base', 'prespecified'])(
  "under %s, CIC takes its cap of 100 besides East Greenland's 20",
  (scenario) => {
    const chosen = builtInCase('na-minke', 'M01-1', scenario);
    const projector = createProjector(chosen);
    const fit = createConditioner(chosen.model).fit(1, 0);
    const outcome = projector.project(resolveProcedure(definition, 'need'), 1, fit);
    expect(statisticOf(projector, outcome, 'catch-first10', 'CG')).toBeCloseTo(20, 6);
    expect(statisticOf(projector, outcome, 'catch-first10', 'CIC')).toBeCloseTo(100, 6);
  },
);
