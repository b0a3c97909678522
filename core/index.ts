/** The science that Rorqual offers as a library. Every name here is a promise to its users. */
import { catchLimit as uncheckedLimit } from './management/cla/accurate.ts';
import { checkClaInput } from './management/cla/check.ts';
import type { ClaData, ClaSettings } from './management/cla/data.ts';

export { InputError, type Problem } from './errors.ts';

export type { Case, Procedure, Study } from './study/study.ts';
export { resolveCase, resolveProcedure, type Selection } from './study/resolve.ts';

export { type Conditioner, createConditioner } from './conditioning/conditioner.ts';
export { createProjector, type Projector } from './projection/projector.ts';
export type { CustomProcedure, ManagerView } from './management/custom.ts';

export { findStatistic, type Fit, type FitLayout, type Layout, type Outcome, readSeries } from './results.ts';
export { summarise, type Summary } from './evaluation/percentiles.ts';
export { createEquivalentProjector, type EquivalentProjector } from './evaluation/equivalent.ts';
export { classifyTrial, type TrialClass } from './evaluation/classes.ts';

export { type ClaData, type ClaSettings, TUNING_PERCENTILES } from './management/cla/data.ts';

/** One limit of the Catch Limit Algorithm. Impossible data give an InputError. */
export function catchLimit(data: ClaData, settings: ClaSettings): number {
  checkClaInput(data, settings);
  return uncheckedLimit(data, settings);
}
