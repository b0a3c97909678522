import { InputError } from '../errors.ts';

type Operator = '+' | '-' | '*' | '/';

/** Arithmetic on numbers and parameter names. It is parsed into this tree and never run as code. */
export type Expression =
  | { kind: 'number'; value: number }
  | { kind: 'name'; name: string }
  | { kind: 'operation'; operator: Operator; left: Expression; right: Expression };

export type Evaluator = (values: Float64Array) => number;

const MAX_LENGTH = 500;
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|[\p{L}_][\p{L}\d_]*|\S/gu;

/** Reads `+ - * /` and brackets, with the usual precedence. There is no unary minus: weights are not negative. */
export function parseExpression(source: string | number): Expression {
  const text = String(source);
  if (text.length > MAX_LENGTH)
    throw new InputError(`An expression may have at most ${MAX_LENGTH} characters.`);
  const tokens = text.match(TOKEN) ?? [];
  let position = 0;

  function refuse(expected: string): never {
    const found = position < tokens.length ? `"${tokens[position]}"` : 'the end';
    throw new InputError(`In the expression "${text}", expected ${expected} but found ${found}.`);
  }

  function operand(): Expression {
    const token = tokens[position] ?? '';
    let result: Expression;
    if (token === '(') {
      position++;
      result = sum();
      if (tokens[position] !== ')') refuse('")"');
    } else if (/^\.?\d/.test(token) && Number.isFinite(Number(token))) {
      result = { kind: 'number', value: Number(token) };
    } else if (/^[\p{L}_]/u.test(token)) {
      result = { kind: 'name', name: token };
    } else {
      refuse('a number or a name');
    }
    position++;
    return result;
  }

  function chain(operators: string[], next: () => Expression): Expression {
    let left = next();
    while (operators.includes(tokens[position])) {
      const operator = tokens[position++] as Operator;
      left = { kind: 'operation', operator, left, right: next() };
    }
    return left;
  }

  function sum(): Expression {
    return chain(['+', '-'], () => chain(['*', '/'], operand));
  }

  const expression = sum();
  if (position < tokens.length) refuse('one of + - * /');
  return expression;
}

export function namesIn(expression: Expression): string[] {
  if (expression.kind === 'number') return [];
  if (expression.kind === 'name') return [expression.name];
  return [...new Set([...namesIn(expression.left), ...namesIn(expression.right)])];
}

/** `resolve` gives a name's position among the values, or an evaluator to stand in for it. */
export function compileExpression(
  expression: Expression,
  resolve: (name: string) => number | Evaluator,
): Evaluator {
  if (expression.kind === 'number') return () => expression.value;
  if (expression.kind === 'name') {
    const meaning = resolve(expression.name);
    return typeof meaning === 'number' ? (values) => values[meaning] : meaning;
  }
  const left = compileExpression(expression.left, resolve);
  const right = compileExpression(expression.right, resolve);
  switch (expression.operator) {
    case '+':
      return (values) => left(values) + right(values);
    case '-':
      return (values) => left(values) - right(values);
    case '*':
      return (values) => left(values) * right(values);
    case '/':
      return (values) => left(values) / right(values);
  }
}
