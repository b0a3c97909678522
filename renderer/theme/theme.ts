import { create } from 'zustand';
import { persist } from 'zustand/middleware';

export type Theme = 'system' | 'light' | 'dark';

const useTheme = create(persist((): { theme: Theme } => ({ theme: 'system' }), { name: 'theme' }));

const prefersDark = matchMedia('(prefers-color-scheme: dark)');

function isDark(): boolean {
  const { theme } = useTheme.getState();
  return theme === 'system' ? prefersDark.matches : theme === 'dark';
}

export function setTheme(theme: Theme): void {
  useTheme.setState({ theme });
}

/** Switches between light and dark, and follows the system again on returning to its choice. */
export function toggleTheme(): void {
  setTheme(isDark() !== prefersDark.matches ? 'system' : isDark() ? 'light' : 'dark');
}

export function followTheme(): void {
  const apply = (): void => void (document.documentElement.dataset.theme = isDark() ? 'dark' : 'light');
  prefersDark.addEventListener('change', apply);
  useTheme.subscribe(apply);
  apply();
}
