/** The rules by which Punt, Allison and Witting (2020) mark the more challenging trials of an SLA. */
export const HIGHLIGHT_RULES = {
  conservation: 'Final depletion (D1) is below 0.6 and relative increase (D10) is below 0.99',
  need: 'Need satisfaction (N9) is below 0.8',
} as const;

/**
 * The rule that marks one point (the 5% point, say) of a statistic, if any does. `valueOf` gives that
 * same point of any statistic, for the same trial, scenario, procedure and subject.
 */
export function highlightOf(
  statistic: string,
  valueOf: (statistic: string) => number | undefined,
): keyof typeof HIGHLIGHT_RULES | undefined {
  const below = (name: string, threshold: number): boolean => (valueOf(name) ?? NaN) < threshold;
  if (statistic.startsWith('N9-')) return below(statistic, 0.8) ? 'need' : undefined;
  const variant = /^D10?(-.*|)$/.exec(statistic)?.[1];
  if (variant === undefined) return undefined;
  return below(`D1${variant}`, 0.6) && below(`D10${variant}`, 0.99) ? 'conservation' : undefined;
}
