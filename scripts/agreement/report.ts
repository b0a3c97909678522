import { groupBy, mean } from '../../core/numerics/arrays.ts';
import { markdownTable } from '../generated-docs.ts';
import { difference, type Pair, relativeDifference } from './pairs.ts';

/** The blocks that one study's run gives, by page and then by name. */
export type Report = Record<string, Record<string, string>>;

export const signed = (value: number, digits: number): string =>
  `${value < 0 ? '−' : '+'}${Math.abs(value).toFixed(digits)}`;

/** How differences are measured and written. */
export interface Scale {
  of(pair: Pair): number;
  write(value: number): string;
}

export const ABSOLUTE: Scale = { of: difference, write: (value) => signed(value, 3) };
export const RELATIVE: Scale = { of: relativeDifference, write: (value) => `${signed(100 * value, 1)}%` };

export interface Check {
  what: string;
  pairs: Pair[];
  scale: Scale;
  tolerance?: { text: string; isMet(pair: Pair): boolean };
}

export function checksTable(checks: Check[]): string {
  const rows = checks.map(({ what, pairs, scale, tolerance }) => {
    const differences = pairs.map(scale.of);
    return [
      what,
      scale.write(mean(differences)),
      scale.write(mean(differences.map(Math.abs))).slice(1),
      scale.write(differences.reduce((worst, next) => (Math.abs(next) > Math.abs(worst) ? next : worst))),
      tolerance?.text ?? 'None set',
      tolerance ? `${pairs.filter(tolerance.isMet).length} of ${pairs.length}` : `(${pairs.length} figures)`,
    ];
  });
  return markdownTable(['Figures', 'Mean difference', 'Mean error', 'Worst', 'Tolerance', 'Within it'], rows);
}

/** A grid of "ours (published)". A pair that `isMiss` is in bold. */
export function pairGrid(
  pairs: Pair[],
  stub: Record<string, (pair: Pair) => string>,
  columnOf: (pair: Pair) => string,
  digits: number,
  isMiss: (pair: Pair) => boolean,
): string {
  const columns = [...new Set(pairs.map(columnOf))];
  const stubOf = (pair: Pair): string[] => Object.values(stub).map((read) => read(pair));
  const write = (pair: Pair | undefined): string => {
    if (!pair) return '';
    const text = `${pair.ours.toFixed(digits)} (${pair.published.toFixed(digits)})`;
    return isMiss(pair) ? `**${text}**` : text;
  };
  const rows = [...groupBy(pairs, (pair) => stubOf(pair).join()).values()].map((members) => [
    ...stubOf(members[0]),
    ...columns.map((column) => write(members.find((pair) => columnOf(pair) === column))),
  ]);
  return markdownTable([...Object.keys(stub), ...columns], rows);
}
