/*
 * The baseline is this engine with the plain CLA and the plain fit in place of its own. It would take hours
 * over a whole study, so it is timed on a sample and multiplied up.
 */
import { createConditioner } from '../../core/conditioning/conditioner.ts';
import { Objective } from '../../core/conditioning/objective.ts';
import { createEquivalentProjector } from '../../core/evaluation/equivalent.ts';
import type { Assessor } from '../../core/management/cla/data.ts';
import { mean, range } from '../../core/numerics/arrays.ts';
import { compileModel } from '../../core/population/model.ts';
import { createProjector } from '../../core/projection/projector.ts';
import { type Choice, planCells } from '../../core/study/plan.ts';
import { resolveCase, resolveProcedure } from '../../core/study/resolve.ts';
import type { Cell, ModelSpec, Study } from '../../core/study/study.ts';
import { plainLimit } from '../core/management/cla/plain.ts';
import { secondsFor, SEED } from './measurement.ts';
import { plainFit } from './plain-fit.ts';

const PLAIN_POINTS = 16;
const SAMPLE_SIZE = 5;

export function createPlainAssessor(): Assessor {
  return { reset: () => undefined, limit: (data, settings) => plainLimit(data, settings, PLAIN_POINTS) };
}

/** The total of a cost over some items, from an evenly spaced sample of them. */
function estimateTotal<Item>(items: Item[], costOf: (item: Item) => number): number {
  const size = Math.min(SAMPLE_SIZE, items.length);
  const sample = range(0, size - 1).map((index) => items[Math.floor(((index + 0.5) * items.length) / size)]);
  return size === 0 ? 0 : items.length * mean(sample.map(costOf));
}

function distinct<Item>(items: Item[], keyOf: (item: Item) => unknown): Item[] {
  return [...new Map(items.map((item) => [JSON.stringify(keyOf(item)), item])).values()];
}

function plainFitSeconds(model: ModelSpec, replicate: number): number {
  const objective = new Objective(compileModel(model));
  objective.aimAt(SEED, replicate);
  return secondsFor(() => plainFit(objective, objective.start));
}

/** The seconds of one core that plain fits would take for some trials, replicate 0 included. */
function plainConditioningSeconds(study: Study, trials: string[], replicates: number): number {
  const models = distinct(
    trials.map((trial) => resolveCase(study, { trial }).model),
    (model) => model,
  );
  const fits = models.flatMap((model) => range(0, replicates).map((replicate) => ({ model, replicate })));
  return estimateTotal(fits, ({ model, replicate }) => plainFitSeconds(model, replicate));
}

/** The seconds of one core that a run would take with the plain fit and the plain CLA. */
export function plainRunSeconds(study: Study, choice: Choice, replicates: number): number {
  const cells = planCells(study, choice);
  const options = { createAssessor: createPlainAssessor };
  const prepare = (cell: Cell) => {
    const resolved = resolveCase(study, cell);
    return { resolved, fit: { ...createConditioner(resolved.model).fit(SEED, 0), replicate: 1 } };
  };
  const projections = estimateTotal(cells, (cell) => {
    const { resolved, fit } = prepare(cell);
    const projector = createProjector(resolved, options);
    const project = () => projector.project(resolveProcedure(study.definition, cell.procedure), SEED, fit);
    project();
    return secondsFor(project);
  });
  const classed = distinct(cells, ({ trial, scenario }) => [trial, scenario]).filter(
    (cell) => resolveCase(study, cell).evaluation.equivalent,
  );
  const equivalents = estimateTotal(classed, (cell) => {
    const { resolved, fit } = prepare(cell);
    const projector = createEquivalentProjector(resolved, options);
    return secondsFor(() => [projector.project(0.72, SEED, fit), projector.project(0.6, SEED, fit)]);
  });
  const trials = [...new Set(cells.map(({ trial }) => trial))];
  return (replicates + 1) * (projections + equivalents) + plainConditioningSeconds(study, trials, replicates);
}
