import { describe, expect, it } from 'vitest';
import { combineEstimates, surveyWindows } from '../../../core/management/rmp/combined-estimates.ts';
import { areasOf } from '../../../core/population/geography.ts';
import { compileModel } from '../../../core/population/model.ts';
import { createProjector } from '../../../core/projection/projector.ts';
import { procedureSchema } from '../../../core/study/schema/procedure.ts';
import { scheduleSurveys } from '../../../core/surveys/schedule.ts';
import { builtInCase, seriesOf, smallCase, startsOf, table } from '../support.ts';

const EACH = ['W', 'M', 'E'].map((area) => ({ area, fleets: area }));
const variant = (rmp) => ({ rmp: procedureSchema.parse({ name: 'V', rmp }).rmp });

/** Projects with a CLA that gives 1% of the latest estimate, so that the rules around it can be checked by hand. */
function project(procedure, changes = {}, tables = {}) {
  const calls = [];
  const limit = (data) => {
    calls.push(structuredClone(data));
    return data.surveys.at(-1).estimate / 100;
  };
  const trial = smallCase(changes, tables);
  const projector = createProjector(trial, { createAssessor: () => ({ reset: () => undefined, limit }) });
  const outcome = projector.project(procedure, 1, { replicate: 1, parameters: startsOf(trial.model) });
  return { calls, catchIn: (area) => seriesOf(projector, outcome, 'catch', area) };
}

function expectCatches({ catchIn }, year, expected) {
  ['W', 'M', 'E'].forEach((area, index) => expect(catchIn(area)[year]).toBeCloseTo(expected[index], 3));
}

describe('the rules around the CLA', () => {
  it('give each Small Area its own limit for six years, from surveys two years old', () => {
    const run = project(variant({ smallAreas: EACH }));
    expectCatches(run, 0, [60, 50, 40]);
    expectCatches(run, 5, [60, 50, 40]);
    expect(run.calls.slice(3, 6).map(({ limitYear, surveys }) => [limitYear, surveys.at(-1).year])).toEqual([
      [2006, 2001],
      [2006, 2002],
      [2006, 2004],
    ]);
    expect(run.calls[3].catches.slice(19).map(Math.round)).toEqual([0, 60, 60, 60, 60, 60, 60]);
  });

  it('sum the estimates and catches of a Small Area made of several', () => {
    const run = project(variant({ smallAreas: [{ area: 'all', fleets: { W: 0.5, E: 0.25 } }] }));
    expectCatches(run, 0, [75, 0, 37.5]);
    const [{ surveys, catches }] = run.calls;
    expect(surveys).toEqual([{ year: 1996, estimate: 15_000, cv: Math.hypot(1200, 1250, 800) / 15_000 }]);
    expect([catches[0], catches[5], catches[10]]).toEqual([300, 300, 150]);
  });

  it('cascade by discounted, weighted estimates, and do not pass on a share that is not taken', () => {
    const abundance = table(
      'area,year,estimate,cv',
      'W,1985,2000,0.1',
      'W,1995,6000,0.2',
      'M,1995,5000,0.25',
      'E,1996,4000,0.2',
    );
    const [old, recent] = [0.9 ** 15 / 0.01, 0.9 ** 5 / 0.04];
    const west = Math.exp((old * Math.log(2000) + recent * Math.log(6000)) / (old + recent));
    const limit = (2000 ** 0.8 * 6000 ** 0.2 + 9000) / 100;
    const run = project(
      variant({ smallAreas: [...EACH.slice(0, 2), { area: 'E' }], combinationAreas: ['all'] }),
      {},
      { abundance },
    );
    expectCatches(run, 0, [(limit * west) / (west + 9000), (limit * 5000) / (west + 9000), 0]);
  });

  it('phase a limit out by a fifth a year once its survey is too old', () => {
    const { catchIn } = project(variant({ smallAreas: EACH }), {
      'future.rmp.phaseOutAfter': 8,
      'future.surveys.plan.W.first': 2050,
    });
    expect(catchIn('W').slice(2, 10).map(Math.round)).toEqual([60, 60, 48, 36, 24, 12, 0, 0]);
  });

  it('cut a limit when most of the last five years’ catch was female', () => {
    const catches = table('year,fleet,males,females', '1994,W,0,500', '1995,W,10,30', '1999,M,30,10');
    expectCatches(project(variant({ smallAreas: EACH }), {}, { catches }), 0, [(60 * 0.5) / 0.75, 50, 40]);
    expectCatches(
      project(variant({ smallAreas: EACH }), { 'future.rmp.sexRatioRule': false }, { catches }),
      0,
      [60, 50, 40],
    );
  });

  it('cap Small Areas pro rata by their Medium Area, and a fleet by its own cap', () => {
    const surveys = table(
      'area,year,estimate,cv',
      'W,1995,6000,0.2',
      'M,1995,5000,0.25',
      'E,1996,4000,0.2',
      'W+M,1998,5500,0.2',
    );
    const changes = { 'future.tables.surveys': 'surveys', 'future.rmp.fleetCaps.E': 15 };
    expectCatches(
      project(variant({ smallAreas: EACH, mediumAreas: ['W+M'] }), changes, { surveys }),
      0,
      [30, 25, 15],
    );
  });

  it('take a hunt’s strikes off the limit of its Small Area, down to nothing', () => {
    const procedure = { ...variant({ smallAreas: [{ area: 'W+M', fleets: 'W' }] }), sla: { rule: 'need' } };
    const hunt = (need) => ({ 'future.hunts.H': { fleet: 'M', surveyArea: 'M', need } });
    expectCatches(project(procedure, hunt(20)), 0, [90, 20, 0]);
    expectCatches(project(procedure, hunt(130)), 0, [0, 130, 0]);
  });

  it('multiply the CVs of one area', () => {
    const { calls } = project(variant({ smallAreas: EACH }), { 'future.rmp.cvMultipliers.M': 2 });
    expect(calls.slice(0, 3).map(({ surveys }) => surveys[0].cv)).toEqual([0.2, 0.5, 0.2]);
  });

  it('give way to pre-specified limits', () => {
    const limits = table('year,fleet,limit', '2000,W,11', '2003,W,22', '2001,E,5');
    const run = project(variant({ smallAreas: EACH }), { 'future.tables.limits': 'limits' }, { limits });
    expectCatches(run, 0, [11, 0, 0]);
    expectCatches(run, 99, [22, 0, 5]);
    expect(run.calls).toEqual([]);
  });

  it('blend a variant under research into its fallback over years 10 to 14', () => {
    const [research, fallback] = ['W', 'E'].map((fleet) =>
      variant({ smallAreas: [{ area: 'all', fleets: fleet }] }),
    );
    const { catchIn } = project({ hybrid: { research, fallback } });
    const shares = catchIn('W').map((west, year) => (6 * west) / (west + catchIn('E')[year]));
    [6, 6, 5, 4, 3, 2, 1, 0, 0].forEach((sixths, index) => expect(shares[8 + index]).toBeCloseTo(sixths, 4));
  });

  it.each([
    [{ smallAreas: [{ area: 'W', fleets: 'E' }] }, /E does not work in the Small Area W/],
    [{ smallAreas: [{ area: 'all' }, { area: 'M' }] }, /all and M overlap/],
    [{ smallAreas: EACH.slice(1), combinationAreas: ['all'] }, /whole Small Areas/],
    [{ smallAreas: [{ area: 'al' }] }, /Did you mean "all"/],
  ])('refuse %j', (rmp, message) => {
    expect(() => createProjector(smallCase()).check(variant(rmp))).toThrow(message);
  });
});

describe('combined estimates', () => {
  function windowsOf(study, trial, scenario, area) {
    const { model, future } = builtInCase(study, trial, scenario);
    return surveyWindows(model, future, scheduleSurveys(compileModel(model), future), areasOf(model, area));
  }

  it.each([
    ['C', '1987-1988 1995-2001 2005-2010 2015-2016 2022-2022 2029-2029'],
    ['E', '1989-1989 1995-1995 1996-2000 2003-2007 2008-2013 2016-2017 2020-2023 2026-2029'],
  ])('follow Table 4b of the North Atlantic specification for %s', (area, spans) => {
    const windows = windowsOf('na-minke', 'M01-1', 'base', area).filter(({ year }) => year < 2030);
    expect(windows.map(({ surveys }) => `${surveys[0].year}-${surveys.at(-1).year}`).join(' ')).toBe(spans);
  });

  it('are dated at the middle year, rounded up, and wait for their last survey', () => {
    const windows = windowsOf('brydes', 'Br1-1', '2_20', '1+2').slice(0, 3);
    expect(windows.map(({ year, usableFrom }) => [year, usableFrom])).toEqual([
      [2000, 2017],
      [2013, 2017],
      [2023, 2026],
    ]);
  });

  it('pool a joint estimate with the sum of its parts, and count a zero as nothing', () => {
    const survey = (areas, estimate, cv) => ({ scope: { areas }, estimate, cv });
    const { estimate, cv } = combineEstimates([
      survey([0, 1], 2800, 0.5),
      survey([0], 300, 1),
      survey([1], 400, (0.1 * Math.sqrt(32_500)) / 40),
      survey([2], 0, NaN),
    ]);
    expect(estimate).toBeCloseTo(1400, 6);
    expect(cv).toBeCloseTo(0.5 / Math.SQRT2, 9);
  });
});
