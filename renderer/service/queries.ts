import { QueryClient } from '@tanstack/react-query';

/** The service is on this machine: an answer does not wait for a network, and stands until it says otherwise. */
export const queries = new QueryClient({
  defaultOptions: {
    queries: { networkMode: 'always', staleTime: Infinity, gcTime: 60_000, retry: false },
    mutations: { networkMode: 'always' },
  },
});

/** The least time between two refreshes during a run, which leaves the cores to the run itself. */
const REFRESH_MILLISECONDS = 1500;

let timer: ReturnType<typeof setTimeout> | undefined;

/** Asks again for all that is on screen, and forgets the rest. */
export async function refresh(): Promise<void> {
  clearTimeout(timer);
  timer = undefined;
  queries.removeQueries({ type: 'inactive' });
  // An answer that is already on its way may date from before the change.
  await queries.cancelQueries();
  await queries.invalidateQueries();
}

export function refreshSoon(): void {
  timer ??= setTimeout(() => {
    timer = undefined;
    if (queries.isFetching() > 0) refreshSoon();
    else void refresh();
  }, REFRESH_MILLISECONDS);
}
