/** The composer's choices that outlast a run. The host stores them, since a browser's storage changes with the port. */
import { useCallback } from 'react';
import { create } from 'zustand';
import { tell } from '../bridge.ts';

export const usePreferences = create<Readonly<Record<string, unknown>>>(() => ({}));

/** A stored value of another kind than the fallback is damaged, and is passed over. */
function sound<T>(stored: unknown, fallback: T): T {
  if (stored === undefined || stored === null) return fallback;
  if (fallback === undefined) return stored as T;
  return typeof stored === typeof fallback && Array.isArray(stored) === Array.isArray(fallback)
    ? (stored as T)
    : fallback;
}

export const preference = <T>(key: string, fallback: T): T => sound(usePreferences.getState()[key], fallback);

/** The value must be plain JSON. */
export function setPreference(key: string, value: unknown): void {
  if (usePreferences.getState()[key] === value) return;
  usePreferences.setState({ [key]: value });
  tell('setPreference', key, value);
}

/** Like `useState`. */
export function usePreference<T>(key: string, fallback: T): [T, (value: T) => void] {
  const stored = usePreferences((values) => values[key]);
  return [sound(stored, fallback), useCallback((value: T) => setPreference(key, value), [key])];
}

export type ThemeChoice = 'light' | 'dark' | 'system';

export function themeChoice(): ThemeChoice {
  const choice = preference<string>('theme', 'system');
  return choice === 'light' || choice === 'dark' ? choice : 'system';
}

const useShownTheme = create<'light' | 'dark'>(() => 'light');

/** When this changes, the theme's variables already have their new values. */
export const useTheme = (): 'light' | 'dark' => useShownTheme();

export function followTheme(): void {
  const system = matchMedia('(prefers-color-scheme: dark)');
  const apply = (): void => {
    const choice = themeChoice();
    const theme = choice !== 'system' ? choice : system.matches ? 'dark' : 'light';
    document.documentElement.dataset.theme = theme;
    useShownTheme.setState(theme);
  };
  system.addEventListener('change', apply);
  usePreferences.subscribe(apply);
  apply();
}
