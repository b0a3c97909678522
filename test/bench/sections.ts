import { accuracy, catchLimits } from './catch-limits.ts';
import { drawing } from './draw-times.ts';
import type { Section } from './measurement.ts';
import { conditioning, exporting, publishedSet, replicates, singleTrial, workers } from './runs.ts';

/** The benchmark's sections, in order, by the names that select them. */
export const SECTIONS: Record<string, Section> = {
  cla: catchLimits,
  accuracy,
  'f2-d1': singleTrial,
  conditioning,
  'single-stock': publishedSet('The single-stock published set', 'single-stock'),
  brydes: publishedSet("The Bryde's published set", 'brydes', {
    seconds: 45,
    peakMegabytes: 1000,
    archiveMegabytes: 100,
  }),
  greenland: publishedSet(
    'North Atlantic minke, Tables 5 and 6',
    'na-minke',
    { seconds: 300 },
    { scenarios: ['base'], procedures: ['g-common'] },
  ),
  'na-minke': publishedSet('The North Atlantic minke published set', 'na-minke'),
  'np-minke': publishedSet('The North Pacific minke baseline trials', 'np-minke'),
  workers,
  replicates,
  export: exporting,
  'draw-brydes': drawing("Drawing each view of a full Bryde's archive", 'brydes'),
  'draw-na-minke': drawing('Drawing each view of a full North Atlantic minke archive', 'na-minke'),
};
