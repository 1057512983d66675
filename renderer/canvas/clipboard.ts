/** Cut, copy and paste. Keys go through the browser's own events, which need no permission; menus ask for it. */
import { isTextField } from '../commands/keys.ts';
import { matches } from '../commands/shortcuts.ts';
import { notify } from '../state/notices.ts';
import { deleteSelection } from './edits.ts';
import { isForGraph, isInGraphView } from './focus.ts';
import { selectedNodes } from './selection.ts';
import { pasteText, selectionAsText } from './transfer.ts';

export const copy = (): Promise<void> => navigator.clipboard.writeText(selectionAsText());

export async function cut(): Promise<void> {
  await copy();
  deleteSelection('Cut');
}

export async function paste(): Promise<void> {
  const text = await navigator.clipboard.readText().catch(() => undefined);
  if (text === undefined) notify('The clipboard could not be read from a menu. Paste with the keyboard.', 'warning');
  else pasteText(text);
}

const isMine = (event: Event) =>
  !event.defaultPrevented && !isTextField(document.activeElement) && isForGraph(document.activeElement);

function onClipboard(event: ClipboardEvent): void {
  const copiesText = event.type === 'copy' && getSelection()?.toString() && !isInGraphView(document.activeElement);
  if (!isMine(event) || copiesText) return;
  event.preventDefault();
  event.stopPropagation();
  if (event.type === 'paste') pasteText(event.clipboardData?.getData('text/plain') ?? '');
  else if (selectedNodes().length > 0) {
    event.clipboardData?.setData('text/plain', selectionAsText());
    if (event.type === 'cut') deleteSelection('Cut');
  }
}

export function listenToClipboard(): void {
  document.addEventListener('keydown', (event) => {
    // The command would cancel the key, and with it the event.
    if (isMine(event) && ['Mod+X', 'Mod+C', 'Mod+V'].some((keys) => matches(keys, event))) event.stopPropagation();
  });
  // The browser aims these at the text that was last selected, even in an editor that has since lost the focus.
  for (const type of ['cut', 'copy', 'paste'] as const) document.addEventListener(type, onClipboard, true);
}
