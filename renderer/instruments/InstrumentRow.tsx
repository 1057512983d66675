import { useRef } from 'react';
import { type Instrument, SOUNDS } from '../../core/graph/instruments.ts';
import { INSTRUMENT_PROPERTIES, type InstrumentSettings } from '../../core/graph/settings.ts';
import { Button } from '../controls/Button.tsx';
import { Select } from '../controls/Select.tsx';
import { TextField } from '../controls/TextField.tsx';
import { NumberField } from '../fields/NumberField.tsx';
import { edit, newGesture } from '../state/piece.ts';
import { useTransport } from '../state/transport.ts';
import { PROGRAM_NAMES } from './programs.ts';
import { type InstrumentProperty, setInstrument } from './set-instrument.ts';

interface Props {
  instrument: Instrument;
  stated: InstrumentSettings | undefined;
  /** As typed. */
  level: string | undefined;
  colour: string;
  isUsed: boolean;
  hasOwnOrchestra: boolean;
}

const SOUND_OPTIONS = SOUNDS.map(({ sound, name }) => ({ value: sound, label: name }));
const PROGRAM_OPTIONS = PROGRAM_NAMES.map((name, index) => ({
  value: String(index + 1),
  label: `${index + 1} ${name}`,
}));
const LEVEL = { ...INSTRUMENT_PROPERTIES.level, step: 0.5 };
/** A snare drum, a low C and middle C. */
const SAMPLE_OCTAVES: Partial<Record<string, number>> = { drums: 6 + 2 / 12, bass: 6 };

export function InstrumentRow({ instrument, stated, level, colour, isUsed, hasOwnOrchestra }: Props) {
  const { number, name, sound, program, audible } = instrument;
  const picking = useRef('');
  const set = (property: InstrumentProperty, text: string | undefined, gesture?: string): void =>
    edit(
      `Set the ${property} of instrument ${number}`,
      (piece) => setInstrument(piece, number, property, text),
      gesture,
    );
  const hear = (heard: string): void =>
    useTransport.setState({ audition: { instrument: number, octave: SAMPLE_OCTAVES[heard] ?? 8, decibels: 76 } });
  const toggle = (property: 'mute' | 'solo', label: string) => (
    <Button
      className={`instrument-${property}`}
      aria-label={`${label} instrument ${number}`}
      title={label}
      aria-pressed={stated?.[property] ?? false}
      onClick={() => set(property, stated?.[property] ? undefined : 'true')}
    >
      {label[0]}
    </Button>
  );
  return (
    <li className="instrument" data-silent={audible && isUsed ? undefined : ''}>
      <div className="instrument-line">
        <input
          type="color"
          className="instrument-colour"
          aria-label={`Colour of instrument ${number}`}
          title="Colour"
          value={colour}
          onFocus={() => {
            picking.current = newGesture();
          }}
          onChange={({ target }) => set('colour', target.value, picking.current)}
        />
        <Button
          variant="quiet"
          className="instrument-number"
          aria-label={`Hear instrument ${number}`}
          title={isUsed ? 'Hear it' : 'Hear it. No note uses it yet.'}
          onClick={() => hear(sound)}
        >
          {number}
        </Button>
        <TextField
          label={`Name of instrument ${number}`}
          className="instrument-name"
          value={stated?.name ?? ''}
          placeholder={hasOwnOrchestra ? `instr ${number}` : name}
          onCommit={(text) => set('name', text.trim() || undefined)}
        />
        {toggle('mute', 'Mute')}
        {toggle('solo', 'Solo')}
      </div>
      <div className="instrument-line instrument-values">
        <Select
          label={`Sound of instrument ${number}`}
          title={hasOwnOrchestra ? "The piece's own orchestra decides the sound" : 'Built-in sound'}
          disabled={hasOwnOrchestra}
          value={sound}
          options={SOUND_OPTIONS}
          onChange={(chosen) => {
            set('sound', chosen);
            if (!useTransport.getState().playing) hear(chosen);
          }}
        />
        <Select
          label={`MIDI program of instrument ${number}`}
          title="Program in MIDI files and on MIDI ports"
          value={String(program)}
          options={PROGRAM_OPTIONS}
          onChange={(chosen) => set('program', chosen)}
        />
        <NumberField
          label={`Level of instrument ${number}`}
          value={level}
          spec={LEVEL}
          onChange={(text, gesture) => set('level', text, gesture)}
        />
      </div>
    </li>
  );
}
