import { createConditioner } from '../../../../core/conditioning/conditioner.ts';
import { createEquivalentProjector } from '../../../../core/evaluation/equivalent.ts';
import { createAssessor } from '../../../../core/management/cla/assessor.ts';
import type { Assessor, ClaData, ClaSettings } from '../../../../core/management/cla/data.ts';
import { mean } from '../../../../core/numerics/arrays.ts';
import { createProjector } from '../../../../core/projection/projector.ts';
import { resolveCase, resolveProcedure, type Selection } from '../../../../core/study/resolve.ts';
import type { Study } from '../../../../core/study/study.ts';
import { shareOfAllowance } from './cases.ts';

/** One limit that a projection asked for, and the answer that it was given. */
export interface Call {
  data: ClaData;
  settings: ClaSettings;
  limit: number;
}

export interface Capture extends Selection {
  procedures: string[];
  replicates: number;
  /** Whether to run the trial's equivalent single-stock trials too. */
  equivalent?: boolean;
}

const SEED = 1;

/** Projections that between them span the histories of each study: light and heavy catch, good surveys and bad. */
export const SAMPLES: Record<string, Capture[]> = {
  'single-stock': ['F2-D1', 'F1-S4', 'M2-R1', 'F2-R4'].map((trial) => ({
    trial,
    procedures: ['cla-0.72', 'cla-0.60'],
    replicates: 1,
  })),
  brydes: [
    { trial: 'Br1-1', scenario: '1_20', procedures: ['V1', 'V5'], replicates: 1, equivalent: true },
    { trial: 'Br5-4', scenario: '2_20', procedures: ['V2', 'V4'], replicates: 1, equivalent: true },
  ],
  'na-minke': [{ trial: 'M01-1', scenario: 'base', procedures: ['g-common'], replicates: 2 }],
  'np-minke': [{ trial: 'A01-1', procedures: ['example-small', 'example-C6-cascaded'], replicates: 1 }],
};

/** Runs real projections, and returns the calls made for each area in each of them. */
export function captureHistories(study: Study, capture: Capture): Call[][] {
  const histories: Call[][] = [];
  const recording = (): Assessor => {
    const assessor = createAssessor();
    let calls: Call[] = [];
    return {
      reset() {
        assessor.reset();
        histories.push((calls = []));
      },
      limit(data, settings) {
        const limit = assessor.limit(data, settings);
        calls.push({ data: structuredClone(data), settings, limit });
        return limit;
      },
    };
  };
  const resolved = resolveCase(study, capture);
  const conditioner = createConditioner(resolved.model);
  const projector = createProjector(resolved, { createAssessor: recording });
  const equivalent = capture.equivalent
    ? createEquivalentProjector(resolved, { createAssessor: recording })
    : undefined;
  const best = conditioner.fit(SEED, 0);
  for (let replicate = 1; replicate <= capture.replicates; replicate++) {
    const fit = conditioner.fit(SEED, replicate, best);
    for (const name of capture.procedures)
      projector.project(resolveProcedure(study.definition, name), SEED, fit);
    equivalent?.project(replicate % 2 === 0 ? 0.72 : 0.6, SEED, fit);
  }
  return histories.filter((calls) => calls.length > 0);
}

/** About `size` calls, taken at an irrational stride so that early and late assessments are all among them. */
export function sampleOf(histories: Call[][], size: number): Call[] {
  const calls = histories.flat();
  return calls.filter((_, index) => (index * Math.SQRT2) % 1 < size / calls.length);
}

/** In percent, where a limit below 10 whales counts as 10. */
export function worstError(limits: number[], exact: number[]): number {
  return Math.max(...limits.map((limit, index) => shareOfAllowance(limit, exact[index])));
}

/** The mean unsigned error, in percent, of the limits of a whale or more. */
export function meanError(limits: number[], exact: number[]): number {
  return (
    100 * mean(exact.flatMap((limit, index) => (limit >= 1 ? [Math.abs(limits[index] / limit - 1)] : [])))
  );
}
