/** In Electron: keeps the native menus and the window's state up to date, and answers them. */
import { type NativeItem, type NativeMenu, TEXT_ROLES } from '../../core/bridge/desktop.ts';
import { desktop, on, tell } from '../bridge.ts';
import { isDialogOpen, isTextField } from '../commands/keys.ts';
import { isEnabled, menus, runCommand } from '../commands/run.ts';
import type { Command } from '../feature.ts';
import { mayDrop } from '../files/save.ts';
import { hasWorkToLose, useDocument } from '../state/document.ts';
import { usePiece } from '../state/piece.ts';
import { themeChoice, usePreferences } from '../state/preferences.ts';
import { useRendered } from '../state/rendered.ts';
import { useTransport } from '../state/transport.ts';
import { usePanels } from './panels.ts';

const UPDATE_MS = 60;
const ROLES = Object.keys(TEXT_ROLES) as (keyof typeof TEXT_ROLES)[];

/** On macOS, copy and paste work in a text field only through menu items that have those roles. */
function nativeMenus(): NativeMenu[] {
  const typing = isTextField(document.activeElement);
  const roleOf = ({ shortcuts }: Command) => ROLES.find((role) => shortcuts?.includes(TEXT_ROLES[role]));
  const itemOf = (command: Command): NativeItem => {
    const role = typing && roleOf(command);
    if (role) return { role };
    const { id, label, shortcuts } = command;
    return {
      id,
      label,
      shortcut: shortcuts?.[0],
      enabled: !isDialogOpen() && isEnabled(command),
      checked: command.checked?.(),
    };
  };
  return menus().map(({ label, groups }) => {
    const missing =
      label === 'Edit' ? ROLES.filter((role) => !groups.flat().some((command) => roleOf(command) === role)) : [];
    const all = [...groups.map((group) => group.map(itemOf)), missing.map((role) => ({ role }))];
    return { label, groups: all.filter((group) => group.length > 0) };
  });
}

let asking = false;

async function answerClosing(): Promise<void> {
  if (asking) return;
  asking = true;
  const agreed = await mayDrop();
  asking = false;
  if (agreed) tell('dropCopy', useDocument.getState().id);
  tell('closeWindow', agreed);
}

export function joinDesktop(): void {
  if (!desktop) return;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let told = '';
  function update(): void {
    timer = undefined;
    const state = {
      menus: nativeMenus(),
      path: useDocument.getState().path,
      unsaved: hasWorkToLose(),
      theme: themeChoice(),
    };
    if (JSON.stringify(state) !== told) tell('describeWindow', state);
    told = JSON.stringify(state);
  }
  const schedule = (): void => {
    if (timer === undefined) timer = setTimeout(update, UPDATE_MS);
  };
  for (const store of [usePiece, useDocument, usePreferences, usePanels, useRendered]) store.subscribe(schedule);
  useTransport.subscribe(
    (state, before) => (state.playing !== before.playing || state.loop !== before.loop) && schedule(),
  );
  for (const event of ['focusin', 'focusout', 'pointerup', 'keyup']) window.addEventListener(event, schedule, true);
  on('command', (id) => runCommand(id).then(schedule));
  on('closing', answerClosing);
  update();
}
