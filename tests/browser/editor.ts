/** Playwright's `test` with an `editor`: a real `tacet serve` in a temporary folder, and a page on it. */
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { test as base, expect, type Page } from '@playwright/test';
import { DIST } from '../../scripts/folders.ts';

export { expect };

export class Editor {
  private readonly root = realpathSync(mkdtempSync(join(tmpdir(), 'tacet-')));
  /** Holds the piece, and is where the file dialog starts. */
  readonly folder = join(this.root, 'work');
  /** TACET_HOME. */
  readonly home = join(this.root, 'home');
  readonly file = join(this.folder, 'piece.mml');
  /** Uncaught errors and policy violations of the page. Any that are left here fail the test. */
  readonly errors: string[] = [];
  address = '';
  private host?: ChildProcess;

  constructor(readonly page: Page) {
    mkdirSync(this.folder);
    mkdirSync(this.home);
    page.on('pageerror', (error) => this.errors.push(error.stack ?? error.message));
    page.on('console', (message) => /Content.Security.Policy/.test(message.text()) && this.errors.push(message.text()));
  }

  /** Opens this text as piece.mml, or else an empty piece that will be saved as piece.mml. */
  async open(mml?: string): Promise<void> {
    await this.stop();
    rmSync(join(this.home, 'recovery'), { recursive: true, force: true });
    if (mml !== undefined) writeFileSync(this.file, mml);
    await this.start(this.file);
  }

  /** Starts `tacet serve` with these arguments. With none, it opens on its sample. */
  async start(...values: string[]): Promise<void> {
    await this.stop();
    const env = { ...process.env, TACET_HOME: this.home, INIT_CWD: this.folder };
    const host = spawn(process.execPath, [join(DIST, 'host/tacet.js'), 'serve', '--no-open', ...values], {
      cwd: this.folder,
      env,
    });
    this.host = host;
    let said = '';
    host.stderr.on('data', (text) => (said += text));
    this.address = await new Promise((resolve, reject) => {
      createInterface(host.stdout).once('line', resolve);
      host.once('close', () => reject(new Error(`tacet serve ended: ${said}`)));
    });
    await this.page.goto(this.address);
    await this.rendered();
  }

  /** Waits until the rendering is that of the piece as it now is. */
  async rendered(page = this.page): Promise<void> {
    await expect(page.locator('.status-bar')).toHaveAttribute('data-rendered', 'true', { timeout: 40_000 });
  }

  /** The count of notes in the status bar, such as `12 notes`. */
  get noteCount() {
    return this.page.getByTestId('note-count');
  }

  async menu(menu: string, item: string | RegExp): Promise<void> {
    await this.page.getByRole('menubar').getByRole('menuitem', { name: menu, exact: true }).click();
    const role = this.page.getByRole('menu').getByRole.bind(this.page.getByRole('menu'));
    await role('menuitem', { name: item, exact: true })
      .or(role('menuitemcheckbox', { name: item, exact: true }))
      .click();
  }

  /** Answers the open file dialog. */
  async chooseFile(name: string): Promise<void> {
    const field = this.page.getByRole('textbox', { name: 'File name' });
    await field.focus();
    await field.fill(name);
    await this.page.keyboard.press('Enter');
  }

  /** Saves with the keyboard, and reads piece.mml. */
  async savedText(): Promise<string> {
    const title = this.page.locator('.document-title');
    const saves = Number(await title.getAttribute('data-saves'));
    await this.page.keyboard.press('ControlOrMeta+s');
    await expect(title).toHaveAttribute('data-saves', String(saves + 1));
    return readFileSync(this.file, 'utf8');
  }

  async stop(signal: NodeJS.Signals = 'SIGKILL'): Promise<void> {
    const { host } = this;
    this.host = undefined;
    if (host?.kill(signal)) await once(host, 'exit');
  }

  async dispose(): Promise<void> {
    await this.stop();
    rmSync(this.root, { recursive: true, force: true });
  }
}

export const test = base.extend<{ editor: Editor }>({
  editor: async ({ page }, use) => {
    const editor = new Editor(page);
    await use(editor);
    await editor.dispose();
    expect(editor.errors).toEqual([]);
  },
});
