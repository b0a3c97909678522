import { catchLimit } from '../../core/management/cla/accurate.ts';
import { createAssessor } from '../../core/management/cla/assessor.ts';
import type { Assessor } from '../../core/management/cla/data.ts';
import { loadStudy } from '../../main/import/load-study.ts';
import { TUNED, WEST } from '../core/management/cla/cases.ts';
import {
  type Call,
  captureHistories,
  meanError,
  sampleOf,
  SAMPLES,
  worstError,
} from '../core/management/cla/histories.ts';
import { createPlainAssessor } from './baselines.ts';
import { type Measurement, type Section, typicalSecondsFor } from './measurement.ts';

/** Enough histories that those whose first assessments differ are not all remembered between goes. */
const TIMED_REPLICATES = 20;
const CHECKED_LIMITS = 1000;

function historiesOf(name: string, replicates: number): Call[][] {
  const study = loadStudy(name);
  return SAMPLES[name].flatMap((capture) => captureHistories(study, { ...capture, replicates }));
}

function microsecondsPerLimit(assessor: Assessor, histories: Call[][], goes: number): number {
  const seconds = typicalSecondsFor(() => {
    for (const calls of histories) {
      assessor.reset();
      for (const { data, settings } of calls) assessor.limit(data, settings);
    }
  }, goes);
  return (1e6 * seconds) / histories.flat().length;
}

function timeInTrials(name: string): Measurement {
  const histories = historiesOf(name, TIMED_REPLICATES);
  const sample = [0.1, 0.5, 0.9].map((share) => histories[Math.floor(share * histories.length)]);
  return {
    what: `One limit in a ${name} projection`,
    unit: 'µs',
    value: microsecondsPerLimit(createAssessor(), histories, 5),
    baseline: microsecondsPerLimit(createPlainAssessor(), sample, 1),
  };
}

export const catchLimits: Section = {
  title: 'Catch limits',
  method:
    'One core. The baseline is the plain CLA, with 16 Gauss-Legendre points on each of its three axes. ' +
    'Limits in projections are replayed from real ones, first assessments included.',
  measure: () => [
    {
      what: "One accurate limit, for Bryde's 1W",
      unit: 'ms',
      value: 1000 * typicalSecondsFor(() => catchLimit(WEST, TUNED)),
      baseline: 1000 * typicalSecondsFor(() => createPlainAssessor().limit(WEST, TUNED)),
    },
    ...Object.keys(SAMPLES).map(timeInTrials),
  ],
};

function measureErrors(name: string): Measurement[] {
  const checked = sampleOf(historiesOf(name, TIMED_REPLICATES), CHECKED_LIMITS);
  const exact = checked.map(({ data, settings }) => catchLimit(data, settings));
  const plain = checked.map(({ data, settings }) => createPlainAssessor().limit(data, settings));
  const fast = checked.map(({ limit }) => limit);
  return [
    {
      what: `${name}: worst of ${checked.length} limits`,
      unit: '%',
      value: worstError(fast, exact),
      baseline: worstError(plain, exact),
      target: { atMost: 1 },
    },
    {
      what: `${name}: mean error`,
      unit: '%',
      value: meanError(fast, exact),
      baseline: meanError(plain, exact),
      target: { atMost: 0.1 },
    },
  ];
}

export const accuracy: Section = {
  title: 'Errors of the fast CLA',
  method:
    'Against the accurate CLA, on limits from real projections. For the worst error, a limit below 10 whales ' +
    'counts as 10. The mean is of the unsigned errors of limits of a whale or more. The baseline is the plain CLA.',
  measure: () => Object.keys(SAMPLES).flatMap(measureErrors),
};
