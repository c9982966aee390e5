import type { ReviewOrder } from './review/queue.ts';

const STORAGE_KEY = 'earmark.editor';

const DEFAULTS = {
  rate: 1,
  stepBackSeconds: 1,
  skipSeconds: 3,
  pauseWhileTyping: true,
  followPlayhead: true,
  clickPlaysWord: true,
  addsCapitals: true,
  showSpectrogram: false,
  showPhones: false,
  reviewOrder: 'time' as ReviewOrder,
  /** The commands whose keys were changed. */
  keys: {} as Record<string, unknown>,
};

export type Preferences = typeof DEFAULTS;

function readStored(): Partial<Preferences> {
  try {
    const stored = Object.entries(JSON.parse(localStorage.getItem(STORAGE_KEY) ?? '{}'));
    const fits = ([name, value]: [string, unknown]): boolean =>
      value !== null && typeof value === typeof DEFAULTS[name as keyof Preferences];
    return Object.fromEntries(stored.filter(fits));
  } catch {
    return {};
  }
}

/** How this person likes to work, in any project. Kept as soon as it changes. */
export const preferences: Preferences = $state({ ...DEFAULTS, ...readStored() });

$effect.root(() => {
  $effect(() => localStorage.setItem(STORAGE_KEY, JSON.stringify(preferences)));
});
