import { Dialog } from '../controls/Dialog.tsx';
import { allCommands, menus } from './run.ts';
import { shortcutText } from './shortcuts.ts';

export function ShortcutList({ close }: { close(): void }) {
  const sections = [...menus(), { label: 'Other', groups: [allCommands().filter(({ menu }) => !menu)] }]
    .map(({ label, groups }) => ({ label, commands: groups.flat().filter(({ shortcuts }) => shortcuts?.length) }))
    .filter(({ commands }) => commands.length > 0);
  return (
    <Dialog title="Keyboard shortcuts" width={920} onClose={() => close()}>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the list may scroll, and must then be reachable by keyboard. */}
      <div className="shortcut-list" tabIndex={0}>
        {sections.map(({ label, commands }) => (
          <section key={label}>
            <h3>{label}</h3>
            <dl>
              {commands.map(({ id, label, shortcuts = [] }) => (
                <div key={id}>
                  <dt>{label}</dt>
                  <dd>
                    {shortcuts.map((shortcut) => (
                      <kbd key={shortcut}>{shortcutText(shortcut)}</kbd>
                    ))}
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  );
}
