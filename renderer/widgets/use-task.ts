import { useMutation } from '@tanstack/react-query';

export interface Task {
  busy: boolean;
  /** What the latest work threw. */
  error: Error | null;
  start(work: () => Promise<unknown>): void;
}

/** Follows work that the user starts, so that a control can show that it is busy or why it failed. */
export function useTask(): Task {
  const { isPending, error, mutate } = useMutation({ mutationFn: (work: () => Promise<unknown>) => work() });
  return { busy: isPending, error, start: mutate };
}
