import { Plus } from 'lucide-react';
import { useDeferredValue, useMemo, useState } from 'react';
import { usedInstruments } from '../../core/csound/notes.ts';
import { hasOwnOrchestra } from '../../core/csound/orchestra.ts';
import { instrumentOf } from '../../core/graph/instruments.ts';
import { withImpliedSounds } from '../../core/playback/implied-sounds.ts';
import { instrumentColour } from '../colours.ts';
import { Button } from '../controls/Button.tsx';
import { useSettings } from '../playback/settings.ts';
import { usePiece } from '../state/piece.ts';
import { useRendered } from '../state/rendered.ts';
import { InstrumentRow } from './InstrumentRow.tsx';
import './instruments.css';

const PAGE = 32;

function InstrumentList() {
  const settings = useSettings();
  const elements = usePiece(({ piece }) => piece.instruments);
  const score = useDeferredValue(useRendered(({ rendering }) => rendering.score));
  const used = useMemo(() => new Set(usedInstruments(score).map((number) => Math.max(1, number))), [score]);
  const instruments = useMemo(() => withImpliedSounds(score, settings.instruments), [score, settings]);
  const [added, setAdded] = useState<readonly number[]>([]);
  const [most, setMost] = useState(PAGE);

  const listed = new Set([...used, ...added, ...settings.instruments.map(({ number }) => number)]);
  if (listed.size === 0) listed.add(1);
  const numbers = [...listed].sort((a, b) => a - b);
  const firstFree = numbers.filter((number, index) => number === index + 1).length + 1;
  return (
    <div className="instruments">
      <ul aria-label="Instruments">
        {numbers.slice(0, most).map((number) => {
          const index = settings.instruments.findIndex((stated) => stated.number === number);
          return (
            <InstrumentRow
              key={number}
              instrument={instrumentOf(number, { instruments })}
              stated={settings.instruments[index]}
              level={elements[index]?.properties.level}
              colour={instrumentColour(number, settings.instruments)}
              isUsed={used.has(number)}
              hasOwnOrchestra={hasOwnOrchestra(settings)}
            />
          );
        })}
      </ul>
      <div className="instruments-end">
        {numbers.length > most ? (
          <Button onClick={() => setMost(most + PAGE)}>
            Show more of the {numbers.length.toLocaleString('en-US')}
          </Button>
        ) : (
          <Button icon={Plus} onClick={() => setAdded([...numbers.filter((number) => !used.has(number)), firstFree])}>
            Instrument {firstFree}
          </Button>
        )}
        <p>
          The whole part of a note's instrument dimension picks its instrument. Each has a sound, a MIDI program and a
          level.
        </p>
      </div>
    </div>
  );
}

export function InstrumentsPanel() {
  return <InstrumentList key={usePiece(({ opened }) => opened)} />;
}
