import type { Feature } from '../feature.ts';
import { ExportDialog } from './ExportDialog.tsx';
import { openExport, useExport } from './exporting.ts';

export default {
  commands: [
    {
      id: 'file.export',
      label: 'Export…',
      menu: 'File',
      order: 300,
      shortcuts: ['Mod+E'],
      keywords: 'midi wav sound audio csound csd sco json csv render bounce',
      enabled: () => useExport.getState().step.name !== 'running',
      run: () => openExport(),
    },
  ],
  overlay: ExportDialog,
} satisfies Feature;
