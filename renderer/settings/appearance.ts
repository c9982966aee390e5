import { desktop } from '../connection/index.ts';
import { applyTheme, type ThemeChoice } from '../ui/theme.svelte.ts';

const STORAGE_KEY = 'earmark.theme';

export function storedTheme(): ThemeChoice {
  const stored = localStorage.getItem(STORAGE_KEY);
  return stored === 'light' || stored === 'dark' ? stored : 'system';
}

export function chooseTheme(choice: ThemeChoice): void {
  localStorage.setItem(STORAGE_KEY, choice);
  applyTheme(choice);
  void desktop?.main.setTheme(choice);
}
