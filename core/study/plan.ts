import { InputError } from '../errors.ts';
import { awaitedFiles, checkRunnable } from './resolve.ts';
import type { Changes } from './schema/common.ts';
import type { Cell, Study } from './study.ts';
import { describeTrial, findNamed } from './trials.ts';

export interface Choice {
  trials?: string[];
  scenarios?: string[];
  procedures?: string[];
}

const DIMENSIONS = ['trials', 'scenarios', 'procedures'] as const;
const NOUNS = { trials: 'trial', scenarios: 'scenario', procedures: 'procedure' };

/** Whether a list is given as `all`, which stands for every one that can run unless it is a name in the study. */
export function asksForAll({ definition }: Study, choice: Choice, dimension: keyof Choice): boolean {
  return choice[dimension]?.join() === 'all' && !definition[dimension].some(({ name }) => name === 'all');
}

/**
 * The combinations that a run covers. What the user names is crossed in full. What they leave out comes
 * from the study's default blocks: every block that holds the named combination, or else the first.
 * A trial that cannot run is an error if it is named, and is passed over if it is not.
 */
export function planCells(study: Study, asked: Choice, changes?: Changes): Cell[] {
  const { definition } = study;
  const canRun = (trial: string): boolean =>
    describeTrial(definition, trial).unspecified === undefined &&
    awaitedFiles(study, { trial, changes }).length === 0;
  const choice = { ...asked };
  for (const dimension of DIMENSIONS) {
    if (asksForAll(study, asked, dimension)) {
      const names = definition[dimension].map(({ name }) => name);
      choice[dimension] = dimension === 'trials' ? names.filter(canRun) : names;
    }
    if (choice[dimension]?.length === 0) throw new InputError(`Choose at least one ${NOUNS[dimension]}.`);
    for (const name of [choice, ...definition.defaults].flatMap((block) => block[dimension] ?? [])) {
      findNamed<{ name: string }>(NOUNS[dimension], name, definition[dimension]);
    }
  }
  for (const trial of choice.trials ?? []) checkRunnable(study, { trial, changes });

  const blocks = definition.defaults.map((block) =>
    DIMENSIONS.map((dimension) => block[dimension] ?? definition[dimension].map(({ name }) => name)),
  );
  const [trials, scenarios, procedures] = DIMENSIONS.map((dimension) => choice[dimension] ?? [undefined]);
  const cells = new Map<string, Cell>();
  for (const named of cross(trials, scenarios, procedures)) {
    const holding = blocks.filter((block) =>
      named.every((name, axis) => name === undefined || block[axis].includes(name)),
    );
    for (const block of holding.length > 0 ? holding : blocks.slice(0, 1)) {
      const [first, second, third] = named.map((name, axis) => (name === undefined ? block[axis] : [name]));
      for (const [trial, scenario, procedure] of cross(first.filter(canRun), second, third)) {
        cells.set(JSON.stringify([trial, scenario, procedure]), { trial, scenario, procedure });
      }
    }
  }
  if (cells.size === 0) throw new InputError('No trial can be run: each is unspecified or waiting for data.');

  const rank = (dimension: (typeof DIMENSIONS)[number], name: string): number =>
    definition[dimension].findIndex((item) => item.name === name);
  return [...cells.values()].sort(
    (a, b) =>
      rank('trials', a.trial) - rank('trials', b.trial) ||
      rank('scenarios', a.scenario) - rank('scenarios', b.scenario) ||
      rank('procedures', a.procedure) - rank('procedures', b.procedure),
  );
}

function cross<Item>(first: Item[], second: Item[], third: Item[]): Item[][] {
  return first.flatMap((a) => second.flatMap((b) => third.map((c) => [a, b, c])));
}
