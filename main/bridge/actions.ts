export type Screen =
  'start' | 'trials' | 'progress' | 'conditioning' | 'results' | 'decision' | 'calculator' | 'archive';

export type MenuCommand =
  'new-archive' | 'open-archive' | 'open-study' | 'save-as' | 'export' | 'run' | 'cancel-run' | 'glossary';

/** What the user asks of the window from outside it: by a menu, a shortcut or the file manager. */
export type Action =
  | { kind: MenuCommand }
  | { kind: 'show'; screen: Screen }
  | { kind: 'theme'; theme: 'system' | 'light' | 'dark' }
  /** An archive, a study's folder or its study.yaml. */
  | { kind: 'open-path'; path: string };
