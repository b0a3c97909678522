import { createContext, useContext } from 'react';
import { create } from 'zustand';
import type { Screen } from '../../main/bridge/actions.ts';
import type { JobState, ServiceEvent } from '../../main/service/events.ts';
import type { ArchiveState, RunDescription } from '../../main/service/views.ts';

export type FinishedJob = Extract<ServiceEvent, { type: 'finished' }>;

export interface Session {
  screen: Screen;
  archive?: ArchiveState;
  /** The id of the run whose results are shown. */
  run?: number;
  job?: JobState;
  /** How the latest run ended. */
  finished?: FinishedJob;
  dialog?: 'export' | 'glossary';
  /** The modules of custom procedures that the user has named since the window opened. */
  procedureFiles: string[];
  remembered: Record<string, unknown>;
}

export const useSession = create<Session>(() => ({ screen: 'start', procedureFiles: [], remembered: {} }));

export function show(screen: Screen): void {
  useSession.setState({ screen });
}

export function showRun(run: number, screen: Screen): void {
  useSession.setState({ run, screen });
}

export function openDialog(dialog: Session['dialog']): void {
  useSession.setState({ dialog });
}

export function remember(key: string, value: unknown): void {
  useSession.setState(({ remembered }) => ({ remembered: { ...remembered, [key]: value } }));
}

/** State that outlives its screen, and is shared by all that use its key. It may date from another run. */
export function useRemembered<Value>(key: string, initial: Value): [Value, (value: Value) => void] {
  const value = useSession(({ remembered }) => remembered[key]) as Value | undefined;
  return [value ?? initial, (next) => remember(key, next)];
}

/** A remembered form. A change is made to it as it then stands, so one that comes late undoes no other. */
export function useForm<Form extends object>(
  key: string,
  initial: Form,
): [Form, (change: Partial<Form>) => void] {
  const [form] = useRemembered(key, initial);
  const latest = (): Form => (useSession.getState().remembered[key] as Form | undefined) ?? initial;
  return [form, (change) => remember(key, { ...latest(), ...change })];
}

/** A remembered choice, or the first option while that choice is not on offer. */
export function useChoice<Value extends string>(
  key: string,
  options: readonly Value[],
): [Value, (value: Value) => void] {
  const [value, choose] = useRemembered(key, options[0]);
  return [options.includes(value) ? value : options[0], choose];
}

export const RunContext = createContext<RunDescription | undefined>(undefined);

/** The run whose results are shown, for screens inside `WithRun`. */
export function useRun(): RunDescription {
  const run = useContext(RunContext);
  if (!run) throw new Error('useRun is for screens inside WithRun.');
  return run;
}
