import './gallery.css';
import { call } from '../bridge.ts';
import { showDialog } from '../controls/ask.tsx';
import type { Feature } from '../feature.ts';
import { openPath } from '../files/open.ts';
import { Gallery } from './Gallery.tsx';

async function browse(start: 'samples' | 'recent'): Promise<void> {
  const [samples, recent] = await Promise.all([call('samples'), call('recentFiles')]);
  const path = await showDialog<string>((close) => <Gallery {...{ samples, recent, start, close }} />);
  if (path) await openPath(path);
}

export default {
  commands: [
    {
      id: 'file.recent',
      label: 'Open Recent…',
      menu: 'File',
      order: 11,
      keywords: 'last files',
      run: () => browse('recent'),
    },
    {
      id: 'file.samples',
      label: 'Samples…',
      menu: 'File',
      order: 12,
      keywords: 'gallery examples pieces',
      run: () => browse('samples'),
    },
  ],
} satisfies Feature;
