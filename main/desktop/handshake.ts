/** Electron prints this when its window is up, so that the command that started it need not fall back. */
export const WINDOW_SHOWN = 'Rorqual is open.';
