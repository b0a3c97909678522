/** One column of a table. `Value` is what a cell reads as, and includes undefined if it may be empty. */
export interface Column<Value = string | number | undefined> {
  type: 'integer' | 'number' | 'text';
  description: string;
  required: boolean;
  /** What an empty or missing cell reads as. */
  fallback?: Value;
  min?: number;
  max?: number;
  /** The value must exceed this. */
  above?: number;
  choices?: readonly string[];
}

type Bounds = Pick<Column, 'min' | 'max' | 'above'>;

export function integer(description: string, bounds: Bounds = {}): Column<number> {
  return { type: 'integer', description, required: true, ...bounds };
}

export function number(description: string, bounds: Bounds = { min: 0 }): Column<number> {
  return { type: 'number', description, required: true, ...bounds };
}

export function text(description: string): Column<string> {
  return { type: 'text', description, required: true };
}

export function choice<const Choice extends string>(description: string, choices: Choice[]): Column<Choice> {
  return { type: 'text', description, required: true, choices };
}

export function optional<Value>(column: Column<Value>): Column<Value | undefined> {
  return { ...column, required: false };
}

export function withDefault<Value>(column: Column<Value>, fallback: NoInfer<Value>): Column<Value> {
  return { ...column, required: false, fallback };
}

const PLAIN_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Reads a cell whose number, if it is one, has a decimal point and no separators. */
export function readCell(column: Column, cell: string): { value?: string | number; fault?: string } {
  if (cell === '') return column.required ? { fault: 'is empty' } : { value: column.fallback };
  if (column.type === 'text') {
    if (!column.choices) return { value: cell };
    const value = column.choices.find((candidate) => candidate === cell.toLowerCase());
    return value ? { value } : { fault: `is "${cell}", not one of ${column.choices.join(', ')}` };
  }
  const value = Number(cell);
  if (!PLAIN_NUMBER.test(cell) || !Number.isFinite(value)) return { fault: `is "${cell}", not a number` };
  if (column.type === 'integer' && !Number.isInteger(value))
    return { fault: `is ${cell}, not a whole number` };
  if (value < (column.min ?? -Infinity))
    return { fault: `is ${cell}, below the least allowed, ${column.min}` };
  if (value > (column.max ?? Infinity)) return { fault: `is ${cell}, above the most allowed, ${column.max}` };
  if (value <= (column.above ?? -Infinity)) return { fault: `is ${cell}, and must be above ${column.above}` };
  return { value };
}
