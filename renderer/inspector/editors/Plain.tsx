/** The editors that are a single control. */
import { useRef, useState } from 'react';
import { DIMENSIONS } from '../../../core/api/space.ts';
import { Select } from '../../controls/Select.tsx';
import { Switch } from '../../controls/Switch.tsx';
import { CodeEditor, type CodeEditorHandle, type Mark } from '../../fields/CodeEditor.tsx';
import { placeOfOffset, type Syntax } from '../../fields/highlight.ts';
import { LineField } from '../../fields/LineField.tsx';
import { NumberField } from '../../fields/NumberField.tsx';
import { isOn } from '../cell-text.ts';
import type { Slot, SlotOf } from '../slot.ts';

/** What every one-line control takes from its slot. */
export const lineOf = ({ id, label, invalid }: Slot) => ({ id, label, invalid });

export const marksOf = ({ problems }: Slot): Mark[] =>
  problems.map(({ severity, message, offset, row }) => ({
    severity,
    message,
    offset,
    line: row === undefined ? undefined : row + 1,
  }));

export function Quantity({ slot }: { slot: SlotOf<'number'> }) {
  const value = slot.written === undefined ? undefined : slot.text;
  return <NumberField {...lineOf(slot)} spec={slot.spec} value={value} placeholder="not set" onChange={slot.set} />;
}

export function OnOff({ slot }: { slot: SlotOf<'boolean'> }) {
  const { id, label, text, spec, set } = slot;
  const checked = text.trim() ? isOn(text) : spec.default;
  return (
    <Switch
      id={id}
      label={label}
      checked={checked}
      onChange={(on) => set(on === spec.default ? undefined : String(on))}
    />
  );
}

export function Choice({ slot }: { slot: SlotOf<'choice' | 'dimension'> }) {
  const { id, label, spec, set } = slot;
  const options: readonly string[] = spec.type === 'choice' ? spec.options : DIMENSIONS;
  const text = slot.text.trim() || spec.default;
  const byIndex = spec.type === 'dimension' ? DIMENSIONS[Number(text)] : undefined;
  const value = byIndex ?? options.find((option) => option.toLowerCase() === text.toLowerCase()) ?? text;
  return <Select id={id} label={label} value={value} options={options} onChange={(option) => set(option)} />;
}

export function Line({ slot }: { slot: SlotOf<'text'> }) {
  // A one-line field would drop the line ends of text that came from a file.
  if (slot.text.includes('\n')) return <Prose slot={slot} />;
  return <LineField {...lineOf(slot)} value={slot.text} suggestions={slot.spec.suggestions} onChange={slot.set} />;
}

export function Prose({ slot }: { slot: SlotOf<'text'> }) {
  return <CodeEditor prose wrap id={slot.id} label={slot.label} value={slot.text} minLines={3} onChange={slot.set} />;
}

export function Code({ slot }: { slot: SlotOf<'text'> }) {
  const { id, label, text, spec, set, problems } = slot;
  const editor = useRef<CodeEditorHandle>(null);
  const offset = problems.find((problem) => problem.offset !== undefined)?.offset;
  const place = offset === undefined ? undefined : placeOfOffset(text, offset);
  const marks = marksOf(slot);
  return (
    <>
      <CodeEditor
        {...{ id, label, marks }}
        ref={editor}
        wrap
        minLines={6}
        value={text}
        syntax={spec.syntax}
        onChange={set}
      />
      {place && (
        <button type="button" className="inspector-link" onClick={() => editor.current?.reveal({ offset })}>
          Line {place.line + 1}, column {place.column + 1}
        </button>
      )}
    </>
  );
}

const EXPRESSION_SYNTAX: Syntax = [
  { pattern: String.raw`\b[A-G][#b]?\d\b`, token: 'note' },
  { pattern: String.raw`\b(and|or|not|xor|mod)\b|[A-Za-z_]\w*(?=\()`, token: 'keyword' },
  { pattern: String.raw`[A-Za-z_]\w*`, token: 'variable' },
  { pattern: String.raw`\d*\.?\d+(e[-+]?\d+)?`, token: 'number' },
  { pattern: '[-+*/^%<>=!?:]', token: 'operator' },
];

export function Expression({ slot }: { slot: SlotOf<'expression'> }) {
  const { id, label, text, spec, set } = slot;
  const [focused, setFocused] = useState(false);
  return (
    <>
      <CodeEditor
        {...{ id, label }}
        bare
        wrap
        minLines={1}
        value={text}
        syntax={EXPRESSION_SYNTAX}
        marks={marksOf(slot)}
        placeholder={spec.description}
        onChange={set}
        onCaret={() => setFocused(true)}
      />
      {focused && spec.variables.length > 0 && (
        <p className="inspector-hint">It can read {spec.variables.join(', ')}.</p>
      )}
    </>
  );
}

export function NumberList({ slot }: { slot: SlotOf<'numbers'> }) {
  const inner = /^\s*\[([^[\]]*)\]\s*$/.exec(slot.text)?.[1] ?? slot.text;
  return (
    <LineField
      {...lineOf(slot)}
      value={inner.replace(/\s*\n\s*/g, ' ')}
      placeholder="numbers, with spaces"
      suffix={slot.spec.unit}
      onChange={(text, gesture) => slot.set(/[[\]]/.test(text) ? text : `[${text.trim()}]`, gesture)}
    />
  );
}
