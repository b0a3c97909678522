import { indexOfName, InputError, type Place } from '../errors.ts';
import { compileExpression, type Evaluator, namesIn, parseExpression } from '../study/expression.ts';
import type { ModelSpec } from '../study/study.ts';

export interface Parameter {
  name: string;
  start: number;
  min: number;
  max: number;
  /** Whether the weak penalty, if the study has one, holds it near its start. */
  penalised: boolean;
  /** False if it bears only on what is observed, so that changing it needs no new run of the history. */
  dynamic: boolean;
}

export interface ParameterSet {
  /** What conditioning estimates: the stocks' sizes, in order, then the rest. */
  free: Parameter[];
  evaluatorOf(expression: string | number): Evaluator;
}

const DEFAULT_RANGE = 1e6;

export function freeParameter(
  name: string,
  start: number,
  penalised: boolean,
  min?: number,
  max?: number,
): Parameter {
  const parameter = {
    name,
    start,
    min: min ?? start / DEFAULT_RANGE,
    max: max ?? start * DEFAULT_RANGE,
    penalised,
    dynamic: true,
  };
  if (start < parameter.min || start > parameter.max) {
    throw new InputError(`model.parameters.${name}: the start, ${start}, is outside its bounds.`);
  }
  return parameter;
}

/** The expressions that bear on the numbers of whales. */
function dynamicExpressions(spec: ModelSpec): { text: string | number; at?: Place }[] {
  const { attraction } = spec.mixing;
  const settings = [
    ...spec.dispersal.map(({ rate }) => rate),
    ...(attraction ? [attraction.female, attraction.male] : []),
  ];
  return [
    ...spec.tables.mixing.map(({ weight, at }) => ({ text: weight, at })),
    ...settings.map((text) => ({ text })),
  ];
}

/** Of the declared parameters, only those that this trial's expressions reach are estimated. */
export function compileParameters(spec: ModelSpec): ParameterSet {
  const declared = Object.keys(spec.parameters);
  const used = new Set<string>();

  function visit(text: string | number, at: Place | undefined, within: string[]): void {
    for (const name of namesIn(parseExpression(text))) {
      indexOfName('parameter', name, declared, at);
      if (within.includes(name))
        throw new InputError(`model.parameters.${name}: its value depends on itself.`);
      // Deep chains could take exponential time to evaluate.
      if (within.length > 2)
        throw new InputError(`model.parameters.${within[0]}: values may nest only two deep.`);
      used.add(name);
      const { value } = spec.parameters[name];
      if (value !== undefined) visit(value, undefined, [...within, name]);
    }
  }
  for (const { text, at } of dynamicExpressions(spec)) visit(text, at, []);
  const dynamic = new Set(used);
  for (const { maleSelectivity } of Object.values(spec.fleets)) visit(maleSelectivity, undefined, []);

  const free = [
    ...Object.entries(spec.stocks).map(([stock, { size }]) => freeParameter(`K(${stock})`, size, true)),
    ...Object.entries(spec.parameters)
      .filter(([name, { value }]) => used.has(name) && value === undefined)
      .map(([name, { start, min, max, penalised }]) => ({
        ...freeParameter(name, start, penalised, min, max),
        dynamic: dynamic.has(name),
      })),
  ];

  function evaluatorOf(text: string | number): Evaluator {
    return compileExpression(parseExpression(text), (name) => {
      const { value } = spec.parameters[name];
      return value === undefined
        ? free.findIndex((parameter) => parameter.name === name)
        : evaluatorOf(value);
    });
  }
  return { free, evaluatorOf };
}
