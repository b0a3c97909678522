import type { Action, MenuCommand, Screen } from './actions.ts';

/** An entry of the native menus. A browser has no menus of ours, and keeps the shortcuts alone. */
export interface Shortcut {
  label: string;
  /** In Electron's notation. */
  accelerator: string;
  action: Action;
}

function command(kind: MenuCommand, label: string, accelerator: string): Shortcut {
  return { label, accelerator, action: { kind } };
}

const SCREENS: Record<Screen, string> = {
  start: 'Start',
  trials: 'Trials',
  progress: 'Progress',
  conditioning: 'Conditioning',
  results: 'Results',
  decision: 'Decision',
  calculator: 'Catch Limit Calculator',
  archive: 'Archive',
};

export const SHORTCUTS = {
  open: [
    command('new-archive', 'New Archive', 'CmdOrCtrl+N'),
    command('open-archive', 'Open Archive…', 'CmdOrCtrl+O'),
    command('open-study', 'Open Study Folder…', 'CmdOrCtrl+Shift+O'),
  ],
  save: [command('save-as', 'Save As…', 'CmdOrCtrl+Shift+S'), command('export', 'Export…', 'CmdOrCtrl+E')],
  run: [
    command('run', 'Run Selected Trials', 'CmdOrCtrl+Enter'),
    command('cancel-run', 'Cancel Run', 'CmdOrCtrl+.'),
  ],
  screens: Object.entries(SCREENS).map(([screen, label], index): Shortcut => ({
    label,
    accelerator: `CmdOrCtrl+${index + 1}`,
    action: { kind: 'show', screen: screen as Screen },
  })),
  help: [command('glossary', 'Glossary', 'F1')],
} satisfies Record<string, Shortcut[]>;
