/** Files dropped on the window go to the first feature that takes them. A piece that none takes is opened. */
import { notifyFailure } from '../commands/run.ts';
import type { Feature } from '../feature.ts';
import { notify } from '../state/notices.ts';
import { pathOfDropped } from './dropped.ts';
import { openPath, PIECE_EXTENSIONS } from './open.ts';

/** Pixels between the points given to several files, so that their nodes do not hide each other. */
const STAGGER = 40;

async function place(file: File, at: { x: number; y: number }, features: readonly Feature[]): Promise<void> {
  for (const feature of features) if (await feature.drop?.(file, at)) return;
  if (PIECE_EXTENSIONS.some((extension) => file.name.toLowerCase().endsWith(extension)))
    await openPath(await pathOfDropped(file));
  else notify(`Nothing here takes ${file.name}. Drop an MML, MIDI or sound file on the canvas.`, 'warning');
}

export function listenToDrops(features: readonly Feature[]): void {
  window.addEventListener('dragover', (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());
  window.addEventListener('drop', async (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0 || event.defaultPrevented) return;
    event.preventDefault();
    for (const [index, file] of files.entries())
      await place(file, { x: event.clientX, y: event.clientY + index * STAGGER }, features).catch(notifyFailure);
  });
}
