import { expect, test } from 'vitest';
import { matches, shortcutText } from './shortcuts.ts';

const press = (key, code, held = '') => ({
  key,
  code,
  ctrlKey: held.includes('ctrl'),
  metaKey: held.includes('meta'),
  altKey: held.includes('alt'),
  shiftKey: held.includes('shift'),
});

test.each([
  ['Mod+S', press('s', 'KeyS', 'ctrl'), false, true],
  ['Mod+S', press('s', 'KeyS', 'meta'), true, true],
  ['Mod+S', press('s', 'KeyS', 'ctrl'), true, false],
  ['Mod+S', press('S', 'KeyS', 'ctrl shift'), false, false],
  ['S', press('s', 'KeyS', 'ctrl'), false, false],
  ['Space', press(' ', 'Space'), false, true],
  ['Space', press(' ', 'Space', 'shift'), false, false],
  ['?', press('?', 'Slash', 'shift'), false, true],
  ['Mod++', press('+', 'Equal', 'ctrl shift'), false, true],
  // Russian, German and French keyboards, and Option on a Mac.
  ['Mod+Z', press('я', 'KeyZ', 'ctrl'), false, true],
  ['Mod+Y', press('z', 'KeyY', 'ctrl'), false, false],
  ['Alt+1', press('&', 'Digit1', 'alt'), false, true],
  ['Alt+N', press('Dead', 'KeyN', 'alt'), true, true],
])('%s against %j (Mac: %s) is %s', (shortcut, pressed, mac, expected) => {
  expect(matches(shortcut, pressed, mac)).toBe(expected);
});

test('shortcuts are written as each system writes them', () => {
  expect(shortcutText('Mod+Shift+S', false)).toBe('Ctrl+Shift+S');
  expect(shortcutText('Mod+ArrowUp', true)).toBe('⌘↑');
});
