/*
 * Writes the past bycatch that the CLA is told of in np-minke: the mean over the baseline trials of the bycatch in
 * the fit to the actual data (Allison, de Moor and Punt 2020, section D).
 */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createConditioner } from '../core/conditioning/conditioner.ts';
import { groupBy, mean } from '../core/numerics/arrays.ts';
import { readSeries } from '../core/results.ts';
import { resolveCase } from '../core/study/resolve.ts';
import type { Study } from '../core/study/study.ts';
import type { Row } from '../core/study/table-kinds.ts';
import { loadStudy } from '../main/import/load-study.ts';
import { resourcesFolder } from '../main/paths.ts';

const BASELINE_TRIALS = ['A01-1', 'A01-4', 'B01-1', 'B01-4', 'E01-1', 'E01-4'];

/** All the bycatch of a trial's best fit, with the part that goes unrecorded. */
function bestFitBycatch(study: Study, trial: string): Row<'bycatch'>[] {
  const { model } = resolveCase(study, { trial });
  const { layout, fit } = createConditioner(model);
  const best = fit(0, 0);
  if (best.failure) throw new Error(`${trial} did not converge. ${best.failure}`);
  return layout.series
    .filter(({ quantity }) => quantity === 'bycatch')
    .flatMap((slot) =>
      Array.from(readSeries(best, slot), (fitted, index) => ({
        year: slot.firstYear + index,
        area: slot.subject,
        bycatch: fitted * (1 + (model.bycatch?.areas[slot.subject].unrecorded ?? 0)),
      })),
    );
}

export function reportedBycatch(study: Study): Row<'bycatch'>[] {
  const rows = BASELINE_TRIALS.flatMap((trial) => bestFitBycatch(study, trial));
  return [...groupBy(rows, ({ year, area }) => `${year} ${area}`).values()]
    .map((trials) => ({ ...trials[0], bycatch: mean(trials.map(({ bycatch }) => bycatch)) }))
    .filter(({ bycatch }) => bycatch > 0)
    .sort((a, b) => a.year - b.year);
}

if (import.meta.main) {
  const lines = reportedBycatch(loadStudy('np-minke')).map(
    ({ year, area, bycatch }) => `${year},${area},${bycatch.toFixed(1)}\n`,
  );
  writeFileSync(
    join(resourcesFolder, 'np-minke', 'reported-bycatch.csv'),
    `year,area,bycatch\n${lines.join('')}`,
  );
}
