/*
 * Writes the commercial limits of the Greenland study's scenario `prespecified`. The specification says how they
 * were made, but does not print them: they are RMP variant 5's, with CIC capped, in the two baseline trials under
 * the interim SLA. Each year's limit here is the median over the replicates, to the nearest whale.
 */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { summarise } from '../core/evaluation/percentiles.ts';
import { counts, readSeries } from '../core/results.ts';
import { loadStudy } from '../main/import/load-study.ts';
import { resourcesFolder } from '../main/paths.ts';
import { computeResults } from '../main/service/compute.ts';

/** Each is the name both of a commercial fleet and of the area that its catch is summed by. */
const FLEETS = ['CIC', 'EN', 'EW', 'ESE', 'EB'];

const results = await computeResults({
  study: loadStudy('na-minke'),
  trials: ['M01-1', 'M01-4'],
  scenarios: ['base'],
  procedures: ['interim'],
  replicates: 100,
  seed: 1,
});

const lines = ['limits_from,year,fleet,limit'];
for (const cell of results.run.cells) {
  const set = results.outcomes(cell);
  for (const slot of set?.layout.series ?? []) {
    if (!set || slot.quantity !== 'catch' || !FLEETS.includes(slot.subject)) continue;
    const series = set.outcomes.filter(counts).map((outcome) => readSeries(outcome, slot));
    let last = NaN;
    for (let year = 0; year < slot.length; year++) {
      const limit = Math.round(summarise(series.map((catches) => catches[year])).median);
      if (limit !== last) lines.push([cell.trial, slot.firstYear + year, slot.subject, limit].join());
      last = limit;
    }
  }
}
writeFileSync(join(resourcesFolder, 'na-minke', 'prespecified-limits.csv'), `${lines.join('\n')}\n`);
