/** Drives the inspector with the mouse and keyboard. */
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import type { Locator } from '@playwright/test';
import { DIST } from '../../scripts/folders.ts';
import { test as base, type Editor, expect } from './editor.ts';

export { expect };

class Inspector {
  constructor(private readonly editor: Editor) {}

  get panel(): Locator {
    return this.editor.page.locator('.inspector');
  }

  /** Opens a piece with the tree in view. */
  async open(mml: string): Promise<void> {
    await this.editor.open(mml);
    await this.editor.page.getByRole('tab', { name: 'Tree' }).click();
  }

  /** Saves, and renders the file on the command line. */
  async notes(): Promise<Record<string, number>[]> {
    await this.editor.savedText();
    const json = execFileSync(process.execPath, [join(DIST, 'host/tacet.js'), 'render', this.editor.file]);
    const { dimensions, notes } = JSON.parse(String(json));
    return notes.map((note: number[]) => Object.fromEntries(note.map((value, axis) => [dimensions[axis], value])));
  }

  async select(title: string, nth = 0): Promise<void> {
    await this.editor.page.getByRole('treeitem', { name: title, exact: true }).nth(nth).click();
  }

  /** A field, button or switch by its accessible name. */
  at(label: string): Locator {
    return this.panel.getByLabel(label, { exact: true });
  }

  button(name: string): Locator {
    return this.panel.getByRole('button', { name, exact: true });
  }

  /** Replaces the text of a field, and presses Enter unless told not to. */
  async type(label: string, text: string, enter = true): Promise<void> {
    const { keyboard } = this.editor.page;
    await this.at(label).click();
    await keyboard.press('ControlOrMeta+a');
    await keyboard.type(text);
    if (enter) await keyboard.press('Enter');
  }

  async drag(label: string, x: number, y = 0): Promise<void> {
    const { mouse } = this.editor.page;
    await this.at(label).hover();
    const box = (await this.at(label).boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
    await mouse.down();
    await mouse.move(box.x + box.width / 2 + x, box.y + box.height / 2 + y, { steps: 5 });
    await mouse.up();
  }
}

export const test = base.extend<{ inspector: Inspector }>({
  inspector: ({ editor }, use) => use(new Inspector(editor)),
});

/** C4, D4 and G4, which end at 1, 2 and 4 seconds. */
export const TUNE = `<Notes>
[144 1 0 1 8 70 0 0 0 0 1]
[144 1 1 1 D4 70 0 0 0 0 1]
[144 1 2 2 G4 70 0 0 0 0 1]
</Notes>`;
