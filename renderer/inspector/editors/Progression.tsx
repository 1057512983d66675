import { Plus, Trash2 } from 'lucide-react';
import { useMemo, useState } from 'react';
import { numberText } from '../../../core/graph/cells.ts';
import { modulo, PITCH_CLASS_NAMES } from '../../../core/theory/pitch.ts';
import { type ProgressionStep, parseProgression, pitchClassesOf } from '../../../core/theory/progression.ts';
import { IconButton } from '../../controls/IconButton.tsx';
import { Select } from '../../controls/Select.tsx';
import { CodeEditor } from '../../fields/CodeEditor.tsx';
import type { Syntax } from '../../fields/highlight.ts';
import { NumberField } from '../../fields/NumberField.tsx';
import { readNumber } from '../../fields/number-text.ts';
import type { SlotOf } from '../slot.ts';
import { chordText, KINDS, kindOf, lasting, stepsOf, stepsOfKind } from './chord-text.ts';
import { Keyboard, toggled } from './Keyboard.tsx';
import { marksOf } from './Plain.tsx';

const SYNTAX: Syntax = [
  { pattern: String.raw`(?<![^\s,;|])[A-G][^\s,;|:]*`, token: 'note' },
  { pattern: String.raw`:[\d./]+`, token: 'number' },
];
const DURATION = { min: 0, step: 0.25 };
const OTHER = 'other';
const KIND_OPTIONS = KINDS.map((kind) => ({
  value: kind,
  label: kind.startsWith(' ') ? `${kind.trim()} scale` : ({ '': 'major', m: 'minor' }[kind] ?? kind),
}));

interface StepProps {
  step: ProgressionStep;
  /** As it was typed. */
  text: string;
  onChange(text: string, gesture?: string): void;
}

function Step({ step, text, onChange }: StepProps) {
  const { root } = step;
  const steps = stepsOf(step);
  const duration = numberText(step.duration);
  const setDuration = (typed = '1', gesture?: string): void => {
    const value = numberText(readNumber(typed).value ?? 1);
    onChange(/^[-+.\d]/.test(text) ? text.replace(/^\S+/, value) : lasting(step.name, value), gesture);
  };
  return (
    <>
      <div className="chord-form">
        <Select
          label="Root"
          value={PITCH_CLASS_NAMES[root]}
          options={PITCH_CLASS_NAMES}
          onChange={(name) => onChange(chordText(PITCH_CLASS_NAMES.indexOf(name), steps, duration))}
        />
        <Select
          label="Kind"
          value={kindOf(steps) ?? OTHER}
          options={KIND_OPTIONS}
          onChange={(kind) => onChange(chordText(root, stepsOfKind(kind), duration))}
        />
        <NumberField
          label="Chord duration"
          value={duration}
          spec={{ ...DURATION, unit: 'long' }}
          refuse={(typed) => {
            const { value, error } = readNumber(typed || '1', DURATION);
            return error ?? (value === undefined ? 'Use a number.' : undefined);
          }}
          onChange={setDuration}
        />
        <IconButton label="Remove this chord" icon={Trash2} onClick={() => onChange('')} />
      </div>
      <Keyboard
        label="Chord tones"
        root={root}
        pressed={pitchClassesOf(step)}
        onToggle={(pitchClass) => {
          const next = toggled(steps, modulo(pitchClass - root, 12));
          if (next.length > 0) onChange(chordText(root, next, duration));
        }}
      />
    </>
  );
}

export function Progression({ slot }: { slot: SlotOf<'text'> }) {
  const { id, label, text, set } = slot;
  const { steps, fault } = useMemo(() => parseProgression(text), [text]);
  const [wanted, choose] = useState(0);
  const chosen = Math.min(wanted, steps.length - 1);
  const step = steps[chosen];
  const marks = fault ? [{ severity: 'error' as const, ...fault }] : marksOf(slot);
  const replace = (words: string, gesture?: string): void => {
    const after = text.slice(step.end);
    set((text.slice(0, step.start) + words + (words ? after : after.replace(/^[\s,;|]+/, ''))).trimEnd(), gesture);
  };
  const add = (): void => {
    if (step) replace(`${text.slice(step.start, step.end)} ${text.slice(step.start, step.end)}`);
    else set(`C ${text}`.trim());
    choose(chosen + 1);
  };
  return (
    <>
      <CodeEditor
        {...{ id, label, marks }}
        bare
        wrap
        minLines={1}
        maxLines={6}
        value={text}
        syntax={SYNTAX}
        onChange={set}
      />
      <div className="chords">
        {steps.map(({ name, duration, start }, index) => (
          <button
            key={start}
            type="button"
            className="chord"
            style={{ flexGrow: duration }}
            aria-pressed={index === chosen}
            onClick={() => choose(index)}
          >
            {name}
          </button>
        ))}
        <IconButton label="Add a chord" icon={Plus} onClick={add} />
      </div>
      {step && <Step key={chosen} step={step} text={text.slice(step.start, step.end)} onChange={replace} />}
    </>
  );
}
