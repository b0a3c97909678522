import { createConditioner } from '../../conditioning/conditioner.ts';
import { Objective } from '../../conditioning/objective.ts';
import { InputError, unknownName } from '../../errors.ts';
import { createEquivalentProjector } from '../../evaluation/equivalent.ts';
import { compileModel } from '../../population/model.ts';
import { productivityOf } from '../../population/productivity.ts';
import { createProjector, type Projector } from '../../projection/projector.ts';
import { resolveProcedure, type Selection } from '../resolve.ts';
import { tableSources } from '../rows.ts';
import type { Case, Study } from '../study.ts';
import { FUTURE_TABLES, MODEL_TABLES } from '../table-kinds.ts';
import { Findings } from './findings.ts';
import { checkInformation } from './information.ts';
import { createNameChecker } from './names.ts';
import { type Locate, locateThrough, type Locator } from './places.ts';
import { changeSetsOf, checkedCase, checkedSettings, placeOfMessage } from './resolution.ts';
import { checkRows, type RowContext } from './row-names.ts';
import { checkGeography, checkProcedureNames, checkSettingNames, checkSize } from './settings.ts';
import { checkWeights, checkWhereabouts } from './whereabouts.ts';

export interface CaseRequest extends Selection {
  procedures: string[];
}

export interface CaseOptions {
  locator: Locator;
  /** Tables from which faulty rows were left out. What is missing from them proves nothing. */
  damagedFiles: string[];
  /** Leaves out building the projection where no procedure is to be tried, which a run does anyway. */
  isQuick?: boolean;
}

/** Runs a step of the engine, and places what it refuses. */
function ask<Result>(step: () => Result, locate: Locate, findings: Findings): Result | undefined {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    for (const { message, ...place } of error.problems) {
      findings.error(place.file ? place : placeOfMessage(message, locate), message);
    }
    return undefined;
  }
}

/** `isWhole` is false if rows are missing, and then the engine is asked only what does not depend on them. */
function checkPast(context: RowContext, isWhole: boolean, hasMixing: boolean): void {
  const { model, locator, findings } = context;
  checkGeography(model, locator.key, findings);
  for (const [name, kind] of Object.entries(MODEL_TABLES)) {
    checkRows(kind, model.tables[name as keyof typeof MODEL_TABLES], context);
  }
  const refusals = new Findings();
  const compiled =
    isWhole && findings.errorCount === 0 ? ask(() => compileModel(model), locator.key, refusals) : undefined;
  if (!compiled) {
    ask(() => productivityOf(model.biology), locator.key, findings);
    if (hasMixing) checkWhereabouts(context);
    if (findings.errorCount === 0) findings.addAll(refusals);
    return;
  }
  checkWeights(context);
  if (findings.errorCount > 0) return;
  const objective = ask(() => new Objective(compiled), locator.key, findings);
  if (objective?.data.length === 0) ask(() => createConditioner(model), locator.key, findings);
  else if (objective) checkInformation(objective, locator.key, findings);
}

function checkFuture(resolved: Case, locate: Locate, findings: Findings): Projector | undefined {
  const projector = ask(() => createProjector(resolved), locate, findings);
  if (!projector) return undefined;
  if (resolved.evaluation.equivalent) ask(() => createEquivalentProjector(resolved), locate, findings);
  const statistics = [...new Set(projector.layout.statistics.map(({ statistic }) => statistic))];
  for (const [index, name] of resolved.evaluation.headline.entries()) {
    if (statistics.includes(name)) continue;
    findings.warn(
      locate(['evaluation', 'headline', index]),
      `evaluation.headline: ${unknownName('statistic', name, statistics)}`,
    );
  }
  return projector;
}

/** A function that checks one trial under one scenario. Cases with the same past share its check. */
export function createCaseChecker(study: Study, options: CaseOptions): (request: CaseRequest) => Findings {
  const { definition } = study;
  const pasts = new Map<string, Findings>();

  function checkProcedure(name: string, context: RowContext, projector: Projector | undefined): void {
    const { faultsOf, findings } = context;
    const index = definition.procedures.findIndex((procedure) => procedure.name === name);
    const locate: Locate = (path, part) => options.locator.key(['procedures', index, ...path], part);
    const before = findings.errorCount;
    checkProcedureNames(definition.procedures[index], faultsOf, locate, findings);
    if (!projector || findings.errorCount > before) return;
    const refusals = new Findings();
    refusals.attempt(locate(['name']), () => projector.check(resolveProcedure(definition, name)));
    for (const finding of refusals.list())
      findings.add({ ...finding, message: `Procedure ${name}: ${finding.message}` });
  }

  function check({ procedures, ...selection }: CaseRequest, findings: Findings): void {
    const key = locateThrough(changeSetsOf(definition, selection), options.locator.key);
    const locator = { ...options.locator, key };
    const settings = checkedSettings(definition, selection, key, findings);
    const result = settings && checkedCase(study, selection, settings, key, findings);
    if (!result || !checkSize(result.resolved.model, key, findings)) return;

    const { resolved, absentFiles } = result;
    const { model } = resolved;
    const context = { model, faultsOf: createNameChecker(model), locator, findings };
    checkSettingNames(resolved, context.faultsOf, key, findings);

    const doubtful = [...absentFiles, ...options.damagedFiles];
    const isDoubtful = (path: string): boolean =>
      tableSources(settings).some(({ setting, file }) => setting.startsWith(path) && doubtful.includes(file));
    const isWhole = findings.errorCount === 0 && !isDoubtful('model');
    const pastKey = JSON.stringify([settings.model, isWhole]);
    let past = pasts.get(pastKey);
    if (!past) {
      past = new Findings();
      checkPast({ ...context, findings: past }, isWhole, !isDoubtful('model.tables.mixing'));
      pasts.set(pastKey, past);
    }
    findings.addAll(past);

    for (const [name, kind] of Object.entries(FUTURE_TABLES)) {
      checkRows(kind, resolved.future.tables[name as keyof typeof FUTURE_TABLES], context);
    }
    const canProject = isWhole && findings.errorCount === 0 && !isDoubtful('future');
    const mustProject = procedures.length > 0 || !options.isQuick;
    const projector = canProject && mustProject ? checkFuture(resolved, key, findings) : undefined;
    for (const name of procedures) checkProcedure(name, context, projector);
  }

  return (request) => {
    const findings = new Findings();
    const index = definition.trials.findIndex(({ name }) => name === request.trial);
    const place = options.locator.key(['trials', index, 'name']);
    findings.attempt(place, () => check(request, findings));
    return findings;
  };
}
