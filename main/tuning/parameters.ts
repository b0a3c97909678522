import { InputError, unknownName } from '../../core/errors.ts';
import { TUNING_PERCENTILES } from '../../core/management/cla/data.ts';
import { changeChecked } from '../../core/study/changes.ts';
import { type ProcedureDefinition, procedureSchema } from '../../core/study/schema/procedure.ts';
import type { Study } from '../../core/study/study.ts';

/** A number in a procedure that can vary continuously. */
export interface Parameter {
  name: string;
  /** Its place in the procedure's entry of study.yaml. */
  path: string;
  value: number;
  /** Where to search, for those that have natural limits. */
  range?: [number, number];
}

function parametersOf({ rmp, sla, custom }: ProcedureDefinition): Parameter[] {
  const within = (section: string, values: Record<string, number>): Omit<Parameter, 'range'>[] =>
    Object.entries(values).map(([name, value]) => ({ name, path: `${section}.${name}`, value }));
  const found = [
    ...within(
      'rmp',
      rmp
        ? {
            percentile: rmp.percentile ?? TUNING_PERCENTILES[rmp.tuning],
            slope: rmp.slope,
            protectionLevel: rmp.protectionLevel,
          }
        : {},
    ),
    ...within(
      'sla',
      sla?.rule === 'lower-bound'
        ? {
            rate: sla.rate,
            deviations: sla.deviations,
            snapToNeed: sla.snapToNeed,
            protection: sla.protection,
          }
        : {},
    ),
    ...within('custom.parameters', custom?.parameters ?? {}),
  ];
  return found.map((parameter) => ({ ...parameter, range: NATURAL_RANGES[parameter.path] }));
}

const NATURAL_RANGES: Partial<Record<string, [number, number]>> = {
  'rmp.percentile': [0.05, 0.95],
  'rmp.protectionLevel': [0, 0.95],
  'sla.snapToNeed': [0.05, 1],
};

export function isTunable(procedure: ProcedureDefinition): boolean {
  return parametersOf(procedure).length > 0;
}

/** By its name or its path; with neither, the procedure's first. */
export function findParameter(procedure: ProcedureDefinition, wanted?: string): Parameter {
  const parameters = parametersOf(procedure);
  if (parameters.length === 0)
    throw new InputError(
      `Procedure ${procedure.name} has no parameter to tune. A module's are the "parameters" of its entry in study.yaml.`,
    );
  if (wanted === undefined) return parameters[0];
  const parameter = parameters.find(({ name, path }) => wanted === name || wanted === path);
  if (parameter) return parameter;
  throw new InputError(
    unknownName(
      'parameter',
      wanted,
      parameters.map(({ name }) => name),
    ),
  );
}

/** From a tenth to ten times its present value, unless it has natural limits. */
export function usualRange({ name, value, range }: Parameter): [number, number] {
  if (range) return range;
  if (value === 0)
    throw new InputError(`The parameter ${name} is 0, which gives no scale. Give --range LOW,HIGH.`);
  return value > 0 ? [value / 10, value * 10] : [value * 10, value / 10];
}

export function withValue(
  study: Study,
  procedure: ProcedureDefinition,
  { path }: Parameter,
  value: number,
): Study {
  const changed = changeChecked(procedureSchema, procedure, [{ [path]: value }]);
  const procedures = study.definition.procedures.map((each) => (each === procedure ? changed : each));
  return { ...study, definition: { ...study.definition, procedures } };
}
