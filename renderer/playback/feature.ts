import type { Feature } from '../feature.ts';
import { usePiece } from '../state/piece.ts';
import { seek, useTransport } from '../state/transport.ts';
import { followLength, toggleLoop } from './loop.ts';
import { restorePort } from './midi.ts';
import { panic, play, startPlayer, stop } from './player.ts';
import { Transport } from './Transport.tsx';

const selected = () => usePiece.getState().selection.at(-1);

const feature: Feature = {
  toolbar: Transport,
  start() {
    startPlayer();
    followLength();
    restorePort();
  },
  commands: [
    {
      id: 'play.toggle',
      label: 'Play or Stop',
      menu: 'Play',
      order: 10,
      shortcuts: ['Space'],
      keywords: 'listen hear start pause',
      run: () => (useTransport.getState().playing ? stop() : play()),
    },
    {
      id: 'play.node',
      label: 'Play Selected Node',
      menu: 'Play',
      order: 20,
      shortcuts: ['Shift+Space'],
      keywords: 'listen hear alone audition',
      enabled: () => selected() !== undefined,
      run: () => (useTransport.getState().node === selected() ? stop() : play(selected())),
    },
    {
      id: 'play.rewind',
      label: 'Go to Start',
      menu: 'Play',
      order: 30,
      shortcuts: ['Home'],
      keywords: 'rewind',
      run: () => seek(0),
    },
    {
      id: 'play.loop',
      label: 'Loop',
      menu: 'Play',
      order: 40,
      shortcuts: ['Mod+L'],
      keywords: 'cycle repeat region',
      checked: () => useTransport.getState().loop !== undefined,
      run: toggleLoop,
    },
    {
      id: 'play.panic',
      label: 'Panic: All Notes Off',
      menu: 'Play',
      order: 900,
      shortcuts: ['Mod+.'],
      keywords: 'midi silence stuck hanging',
      run: panic,
    },
  ],
};

export default feature;
