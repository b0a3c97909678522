import { distance } from 'fastest-levenshtein';

/** Where in the user's files something stands. Lines and columns count from 1. */
export interface Place {
  file?: string;
  line?: number;
  column?: number;
}

export interface Problem extends Place {
  message: string;
}

/** `file:line:column: message`, the form that editors and terminals turn into a link. */
export function describeProblem({ file, line, column, message }: Problem): string {
  const place = [file, line, column].filter((part) => part !== undefined).join(':');
  return place ? `${place}: ${message}` : message;
}

/** A fault in what the user gave, as opposed to a fault in the program. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly problems: Problem[];

  constructor(cause: string | Problem | Problem[]) {
    const problems = typeof cause === 'string' ? [{ message: cause }] : [cause].flat();
    super(problems.map(describeProblem).join('\n'));
    this.problems = problems;
  }
}

export function nearestName(name: string, valid: readonly string[]): string | undefined {
  const gaps = valid.map((candidate) => distance(name.toLowerCase(), candidate.toLowerCase()));
  return valid[gaps.indexOf(Math.min(...gaps))];
}

/** The message for a name that is not one of `valid`; `what` is a noun such as "trial". */
export function unknownName(what: string, name: string, valid: readonly string[]): string {
  const nearest = nearestName(name, valid);
  if (nearest === undefined) return `Unknown ${what} "${name}": there are none.`;
  const choices = valid.length > 1 && valid.length <= 8 ? ` The choices are ${valid.join(', ')}.` : '';
  return `Unknown ${what} "${name}". Did you mean "${nearest}"?${choices}`;
}

/** The position of a name in a list, or an input error that offers the nearest. */
export function indexOfName(what: string, name: string, valid: readonly string[], place?: Place): number {
  const index = valid.indexOf(name);
  if (index < 0) throw new InputError({ ...place, message: unknownName(what, name, valid) });
  return index;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
