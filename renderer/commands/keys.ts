/** Runs the command whose shortcut was pressed, unless the key belongs to the control that has the focus. */
import { allCommands, isEnabled, runCommand } from './run.ts';
import { matches } from './shortcuts.ts';

const TEXT_FIELDS =
  'textarea, [contenteditable]:not([contenteditable=false]), ' +
  'input:not([type=checkbox], [type=radio], [type=range], [type=button], [type=color])';
const TEXT_KEYS = /^(Key[ACVXYZ]|Arrow.*|Backspace|Delete|Insert|Home|End)$/;
const CONTROLS = 'button, a[href], input, select, summary, [role=tab], [role=slider], [role=separator]';
const CONTROL_KEYS = /^(Space|Enter|NumpadEnter|Tab|Arrow.*|Home|End)$/;

export const isTextField = (element: Element | null): boolean => element?.matches(TEXT_FIELDS) ?? false;

export const isDialogOpen = (): boolean => document.querySelector('.dialog') !== null;

/** After a click on a button, Space should play and not press that button again. */
let reachedByKeyboard = false;

function belongsToControl(event: KeyboardEvent, target: Element): boolean {
  const isChord = ((event.ctrlKey || event.metaKey) && !event.getModifierState('AltGraph')) || /^F\d+$/.test(event.key);
  if (isTextField(target)) return !isChord || TEXT_KEYS.test(event.code) || /^[acvxyz]$/i.test(event.key);
  if (isChord || !target.matches(CONTROLS)) return false;
  if (event.code === 'Space') return reachedByKeyboard;
  return target.matches('select') || CONTROL_KEYS.test(event.code);
}

function onKey(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.isComposing || !event.key) return;
  const target = event.target instanceof Element ? event.target : document.body;
  if (isDialogOpen() || target.closest('[role=menu]') || belongsToControl(event, target)) return;
  const bound = allCommands().filter(({ shortcuts }) => shortcuts?.some((shortcut) => matches(shortcut, event)));
  const command = bound.find(isEnabled);
  if (!command) return;
  event.preventDefault();
  // Holding a key repeats steps such as undo, but must not flicker a switch such as play.
  if (!event.repeat || !(command.checked || command.menu === 'Play' || command.menu === 'File'))
    void runCommand(command);
}

export function listenToKeys(): void {
  window.addEventListener('keydown', onKey);
  window.addEventListener('keydown', ({ key }) => (reachedByKeyboard ||= key === 'Tab'), true);
  window.addEventListener('pointerdown', () => (reachedByKeyboard = false), true);
}
