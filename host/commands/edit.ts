import { resolve } from 'node:path';
import { runDesktop } from '../serve/desktop.ts';
import { serve } from './serve.ts';

/** Opens the editor in Electron or, where that cannot be had, in a browser. */
export async function edit(
  file: string | undefined,
  { browser, plugins }: { browser: boolean; plugins: string },
): Promise<void> {
  const values = [`--plugins=${resolve(plugins)}`, ...(file ? [resolve(file)] : [])];
  const obstacle = browser ? 'You asked for --browser' : await runDesktop(values);
  if (obstacle === undefined) return;
  console.error(`${obstacle}, so Tacet opens in your browser.`);
  await serve(file, { open: true, plugins });
}
