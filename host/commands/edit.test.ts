import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test, vi } from 'vitest';
import { temporaryHome } from '../../tests/support/home.ts';
import { builtPath } from '../folders.ts';

// With an empty PATH and no display, Linux can start neither Electron nor a browser.
test.runIf(process.platform === 'linux').each([
  [[], 'There is no display for a window, so Tacet opens in your browser.'],
  [['--browser'], 'You asked for --browser, so Tacet opens in your browser.'],
])('tacet %j says in one line why it serves a browser, and stops cleanly', async (values, line) => {
  const home = temporaryHome();
  const child = spawn(process.execPath, [builtPath('host', 'tacet.js'), ...values], {
    env: { TACET_HOME: home, PATH: home },
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  let said = '';
  child.stderr.on('data', (text) => (said += text));
  const address = String((await once(child.stdout, 'data'))[0]).trim();
  await vi.waitFor(() => expect(said).toContain('No browser could be started'), 20_000);
  expect(said.split('\n')[0]).toBe(line);
  expect((await fetch(address)).status).toBe(200);
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([0, null]);
});
