import { describeProblem, type Problem } from '../../core/errors.ts';

/** Progress and messages go to standard error, so that standard output holds results alone. */
export function tell(message: string): void {
  process.stderr.write(`${message}\n`);
}

export function warn({ message, ...place }: Problem): void {
  tell(describeProblem({ ...place, message: `warning: ${message}` }));
}

export function duration(seconds: number): string {
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  const minutes = Math.round(whole / 60);
  return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}
