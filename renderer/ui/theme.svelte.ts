export type ThemeChoice = 'system' | 'light' | 'dark';

const systemIsDark = matchMedia('(prefers-color-scheme: dark)');

/** Canvases should redraw when `dark` changes. */
export const theme = $state({ choice: 'system' as ThemeChoice, dark: false });

export function applyTheme(choice: ThemeChoice): void {
  const dark = choice === 'system' ? systemIsDark.matches : choice === 'dark';
  document.documentElement.dataset.theme = dark ? 'dark' : 'light';
  theme.choice = choice;
  theme.dark = dark;
}

/** The value of a token of theme.css, such as `--wave`, for drawing on a canvas. */
export function themeColor(token: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(token).trim();
}

systemIsDark.addEventListener('change', () => applyTheme(theme.choice));
