import { join } from 'node:path';
import { createConditioner } from '../../core/conditioning/conditioner.ts';
import { Objective } from '../../core/conditioning/objective.ts';
import { range } from '../../core/numerics/arrays.ts';
import { compileModel } from '../../core/population/model.ts';
import { planCells } from '../../core/study/plan.ts';
import { resolveCase } from '../../core/study/resolve.ts';
import { loadStudy } from '../../main/import/load-study.ts';
import { plainRunSeconds } from './baselines.ts';
import { scratchFolder, timeCommand, timeFromEmpty, timeSideBySide } from './command.ts';
import {
  type Measurement,
  REPLICATES,
  type Section,
  SEED,
  typicalSecondsFor,
  WORKERS,
} from './measurement.ts';
import { plainFit } from './plain-fit.ts';

/** The IWC's Fortran program on F2-D1, on one core of the machine that the targets were set for. */
const FORTRAN_SECONDS_PER_REPLICATE = 10.5 / 100;
const TIMED_FITS = 6;

const WHOLE_PROCESS = 'The built command, as a whole process, from an empty archive.';
const ESTIMATED = `is estimated from a sample, as if shared perfectly between ${WORKERS} cores.`;

export const singleTrial: Section = {
  title: 'F2-D1 on one worker',
  method:
    `${WHOLE_PROCESS} The plain baseline is estimated from one replicate. The IWC's Fortran is not run here: ` +
    'it took 10.5 s for 100 replicates on the machine that the targets were set for.',
  measure() {
    const replicates = 2000;
    const choice = { trials: ['F2-D1'], procedures: ['cla-0.72'] };
    const args = [
      '--trials',
      ...choice.trials,
      '--procedures',
      ...choice.procedures,
      '--replicates',
      `${replicates}`,
    ];
    const { seconds } = timeFromEmpty(['run', 'single-stock', ...args], 1);
    const measured = { unit: 's', value: seconds } as const;
    return [
      {
        ...measured,
        what: '2,000 replicates, against the plain baseline',
        baseline: plainRunSeconds(loadStudy('single-stock'), choice, replicates),
      },
      {
        ...measured,
        what: '2,000 replicates, against the Fortran',
        baseline: replicates * FORTRAN_SECONDS_PER_REPLICATE,
        target: { atMost: 5 },
      },
    ];
  },
};

/** One replicate's fit beside the plain one, and then the whole command. */
function timeConditioning(study: string, trial: string, atMost?: number): Measurement[] {
  const { model } = resolveCase(loadStudy(study), { trial });
  const conditioner = createConditioner(model);
  const best = conditioner.fit(SEED, 0);
  const objective = new Objective(compileModel(model));
  const millisecondsEach = (fit: (replicate: number) => unknown): number =>
    (1000 * typicalSecondsFor(() => range(1, TIMED_FITS).forEach(fit), 3)) / TIMED_FITS;
  return [
    {
      what: `${trial}: one replicate's fit`,
      unit: 'ms',
      value: millisecondsEach((replicate) => conditioner.fit(SEED, replicate, best)),
      baseline: millisecondsEach((replicate) => {
        objective.aimAt(SEED, replicate);
        plainFit(objective, objective.start);
      }),
    },
    {
      what: `${trial}: the command, 101 fits`,
      unit: 's',
      value: timeFromEmpty(['condition', study, '--trials', trial]).seconds,
      target: atMost === undefined ? undefined : { atMost },
    },
  ];
}

export const conditioning: Section = {
  title: 'Conditioning',
  method:
    'One fit is timed on one core. Its baseline is a plain finite-difference fit of the same objective and the same ' +
    'compiled model, from the starting values alone. The command is timed as a whole process, from an empty archive.',
  measure: () => [
    ...timeConditioning('single-stock', 'F2-D1'),
    ...timeConditioning('brydes', 'Br2-1'),
    ...timeConditioning('na-minke', 'M01-1', 3),
    ...timeConditioning('np-minke', 'A01-1', 20),
  ],
};

type Ceilings = Partial<Record<'seconds' | 'peakMegabytes' | 'archiveMegabytes', number>>;

/** A study's published set, or the part of it that `choice` names. */
export function publishedSet(
  title: string,
  study: string,
  ceilings: Ceilings = {},
  choice: Record<string, string[]> = {},
): Section {
  return {
    title,
    method: `${WHOLE_PROCESS} The baseline, this engine with the plain CLA and the plain fit, ${ESTIMATED}`,
    measure() {
      const loaded = loadStudy(study);
      const args = Object.entries(choice).flatMap(([option, names]) => [`--${option}`, names.join()]);
      const run = timeFromEmpty(['run', study, ...args]);
      const figure = (key: keyof Ceilings) => ({
        value: run[key],
        target: ceilings[key] ? { atMost: ceilings[key] } : undefined,
      });
      return [
        {
          what: `${planCells(loaded, choice).length} combinations of ${REPLICATES} replicates`,
          unit: 's',
          ...figure('seconds'),
          baseline: plainRunSeconds(loaded, choice, REPLICATES) / WORKERS,
        },
        { what: 'Peak memory', unit: 'MB', ...figure('peakMegabytes') },
        { what: 'Archive', unit: 'MB', ...figure('archiveMegabytes') },
      ];
    },
  };
}

export const workers: Section = {
  title: 'Two workers against one',
  method: `${WHOLE_PROCESS} The machine's own speed-up is that of two separate runs at once, on a worker each.`,
  async measure() {
    const runs = {
      "Bryde's default run": ['run', 'brydes'],
      'Br1-1, 4,000 replicates': ['run', 'brydes', '--trials', 'Br1-1', '--replicates', '4000'],
    };
    const measurements: Measurement[] = [];
    for (const [run, args] of Object.entries(runs)) {
      const [one, two] = [1, 2].map((count) => timeFromEmpty(args, count).seconds);
      const pair = await timeSideBySide(args);
      measurements.push(
        { what: `${run}: one worker`, unit: 's', value: one },
        { what: `${run}: two workers`, unit: 's', value: two },
        { what: `${run}: speed-up`, unit: 'times', value: one / two, target: { atLeast: 1.8 } },
        { what: `${run}: the machine's own`, unit: 'times', value: (2 * one) / pair },
      );
    }
    return measurements;
  },
};

export const replicates: Section = {
  title: 'Ten times the replicates, on Br1-1 and Br1-4',
  method: WHOLE_PROCESS,
  measure() {
    const [few, many] = ['100', '1000'].map((count) =>
      timeFromEmpty(['run', 'brydes', '--trials', 'Br1-1,Br1-4', '--replicates', count]),
    );
    return [
      { what: '100 replicates', unit: 's', value: few.seconds },
      { what: '1,000 replicates', unit: 's', value: many.seconds },
      { what: 'Growth in time', unit: 'times', value: many.seconds / few.seconds, target: { atMost: 10 } },
      {
        what: 'Growth in peak memory',
        unit: 'times',
        value: many.peakMegabytes / few.peakMegabytes,
        target: { atMost: 2 },
      },
    ];
  },
};

export const exporting: Section = {
  title: "Exporting a full Bryde's archive",
  method: 'The built command, as a whole process.',
  measure() {
    const { archive } = timeFromEmpty(['run', 'brydes']);
    const time = (what: string, out: string, ...args: string[]): Measurement => ({
      what,
      unit: 's',
      value: timeCommand('export', archive, ...args, '--out', join(scratchFolder, out)).seconds,
      target: { atMost: 10 },
    });
    return [
      time('The statistics as CSV', 'statistics.csv'),
      time('The report in Word', 'report.docx', '--report'),
      time('The report and every table', 'all', '--all'),
    ];
  },
};
