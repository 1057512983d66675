/** The one list of commands. */
import { messageOf } from '../../core/graph/problem.ts';
import type { Command } from '../feature.ts';
import { notify } from '../state/notices.ts';

const MENUS = ['File', 'Edit', 'Node', 'View', 'Play', 'Help'] as const;

const commands = new Map<string, Command>();

export function addCommands(more: readonly Command[]): void {
  for (const command of more) commands.set(command.id, command);
}

export const allCommands = (): Command[] => [...commands.values()];

export const commandById = (id: string): Command | undefined => commands.get(id);

export const isEnabled = (command: Command): boolean => command.enabled?.() ?? true;

/** Shows why something that the composer asked for has failed. */
export function notifyFailure(error: unknown): void {
  notify(messageOf(error).replace(/^cannot /, 'Cannot '), 'error');
}

/** Does nothing if the command is disabled. If it throws, the message is shown as a notice. */
export async function runCommand(which: string | Command): Promise<void> {
  try {
    const command = typeof which === 'string' ? commands.get(which) : which;
    if (!command) throw new Error(`There is no command ${JSON.stringify(which)}.`);
    if (isEnabled(command)) await command.run();
  } catch (error) {
    notifyFailure(error);
  }
}

/** The menus that have any commands, each with its groups in order. */
export function menus(): { label: string; groups: Command[][] }[] {
  const sorted = allCommands().sort((a, b) => (a.order ?? 0) - (b.order ?? 0));
  return MENUS.map((label) => {
    const groups = new Map<number, Command[]>();
    for (const command of sorted.filter(({ menu }) => menu === label)) {
      const hundred = Math.floor((command.order ?? 0) / 100);
      groups.set(hundred, [...(groups.get(hundred) ?? []), command]);
    }
    return { label, groups: [...groups.values()] };
  }).filter(({ groups }) => groups.length > 0);
}
