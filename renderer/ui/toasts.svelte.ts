import { messageOf } from '../../core/errors.ts';

export interface ToastOptions {
  tone?: 'info' | 'success' | 'warning' | 'danger';
  actions?: { label: string; run: () => unknown }[];
}

export interface Toast extends ToastOptions {
  id: number;
  text: string;
}

const MOST_SHOWN = 4;
let nextId = 1;

export const toasts: Toast[] = $state([]);

export function dismissToast(id: number): void {
  const index = toasts.findIndex((toast) => toast.id === id);
  if (index >= 0) toasts.splice(index, 1);
}

/** Shows a passing message; a warning or a failure stays until dismissed. Gives its disposer. */
export function toast(text: string, options: ToastOptions = {}): () => void {
  const id = nextId++;
  const same = toasts.find((shown) => shown.text === text);
  if (same) dismissToast(same.id);
  toasts.push({ id, text, ...options });
  if (toasts.length > MOST_SHOWN) toasts.shift();
  return () => dismissToast(id);
}

export function showError(error: unknown): void {
  toast(messageOf(error), { tone: 'danger' });
}

/** Runs what a person asked for, and tells them if it fails. */
export async function attempt<T>(action: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await action();
  } catch (error) {
    showError(error);
    return undefined;
  }
}
