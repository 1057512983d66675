/** Shortcuts as commands write them: modifiers and a key, joined by `+`. */

const IS_MAC = /Mac|iP/.test(globalThis.navigator?.platform ?? '');

type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>;

/** The last `+` may be the key itself. */
const partsOf = (shortcut: string): string[] => shortcut.split(/\+(?=.)/);

export function matches(shortcut: string, press: KeyPress, mac = IS_MAC): boolean {
  const parts = partsOf(shortcut);
  const key = (parts.pop() ?? '').replace(/^Space$/, ' ').toLowerCase();
  const has = (modifier: string): boolean => parts.includes(modifier);
  if (press.metaKey !== (mac && has('Mod')) || press.ctrlKey !== (has('Ctrl') || (!mac && has('Mod')))) return false;
  // Which signs need Shift depends on the keyboard.
  const isSign = /^[^a-z0-9 ]$/.test(key);
  if (press.altKey !== has('Alt') || (press.shiftKey !== has('Shift') && !(isSign && press.shiftKey))) return false;
  if (press.key.toLowerCase() === key) return true;
  // Other scripts, Option on a Mac and Shift on a digit change the character, so the key is known by its place.
  const place = /^(?:Key|Digit)(.)$/.exec(press.code)?.[1].toLowerCase();
  return place === key && (!/^[ -~]$/.test(press.key) || /\d/.test(key));
}

const SIGNS: Readonly<Record<string, string>> = {
  ArrowUp: '↑',
  ArrowDown: '↓',
  ArrowLeft: '←',
  ArrowRight: '→',
  Escape: 'Esc',
};
const MAC_SIGNS: Readonly<Record<string, string>> = { Mod: '⌘', Shift: '⇧', Alt: '⌥', Ctrl: '⌃', Backspace: '⌫' };

/** As the composer's system writes it. */
export function shortcutText(shortcut: string, mac = IS_MAC): string {
  return partsOf(shortcut)
    .map((part) => (mac ? MAC_SIGNS[part] : undefined) ?? SIGNS[part] ?? (part === 'Mod' ? 'Ctrl' : part))
    .join(mac ? '' : '+');
}
