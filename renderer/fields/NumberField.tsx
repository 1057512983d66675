import { Infinity as InfinityIcon } from 'lucide-react';
import { type KeyboardEvent, type PointerEvent, useMemo, useRef } from 'react';
import { newGesture } from '../state/piece.ts';
import { useDraft } from './draft.ts';
import { followDrag } from './drag.ts';
import { FOREVER, type NumberSpec, readNumber, stepped, suffixOf, textOfNumber } from './number-text.ts';
import './fields.css';

const PIXELS_PER_NOTCH = 6;

export interface NumberFieldProps {
  /** Its accessible name. */
  label: string;
  id?: string;
  /** As typed. Undefined shows the default. */
  value: string | undefined;
  /** A number property will do: its default, unit, range, step, `integer` and `forever` all apply. */
  spec?: NumberSpec;
  /** Undefined when the field is emptied. Pass `gesture` to `edit`, so that a drag or a run of typing is one step. */
  onChange(text: string | undefined, gesture: string): void;
  /** Shown while there is no value and no default. */
  placeholder?: string;
  /** Why this text cannot be handed on. By default any text is, so that nothing typed is lost. */
  refuse?(text: string): string | undefined;
  invalid?: boolean;
  /** A cell of a table: no frame and no unit, and typing is handed on only once it is finished. */
  cell?: boolean;
  /** Drawn faintly, as a value that changes nothing. */
  quiet?: boolean;
}

/** A number or an expression. Drag it sideways or press the arrow keys to step it, with Shift for finer steps. */
export function NumberField(props: NumberFieldProps) {
  const { label, id, value, spec = {}, onChange, placeholder, refuse, invalid, cell, quiet } = props;
  const element = useRef<HTMLInputElement>(null);
  const change = useRef(onChange);
  change.current = onChange;
  const keys = useRef('');
  const draft = useDraft({
    value: value ?? (spec.default === undefined ? '' : textOfNumber(spec.default, spec)),
    onChange: (text, gesture) => onChange(text.trim() || undefined, gesture),
    ready(text) {
      const { value, error } = readNumber(text, spec);
      return !cell && value !== undefined && !error;
    },
    refuse,
  });
  const text = draft.input.value;
  const { min, max, integer, forever } = spec;
  const reading = useMemo(
    () => (text.trim() ? readNumber(text, { min, max, integer, forever }) : {}),
    [text, min, max, integer, forever],
  );
  const fallback = Number.isFinite(spec.default) ? (spec.default as number) : Math.max(0, min ?? 0);
  // A formula has no value to step from, and a stray drag must not wipe it out.
  const from = !text.trim() || reading.value === Infinity ? fallback : reading.value;
  const error = draft.refusal ?? (draft.typing ? undefined : reading.error);

  const onPointerDown = (event: PointerEvent): void => {
    if (document.activeElement === element.current || from === undefined || event.button !== 0) return;
    event.preventDefault();
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    let last = stepped(from, 0, spec);
    followDrag(event, {
      move({ x, fine }, gesture) {
        const next = stepped(from, Math.round(x / PIXELS_PER_NOTCH), spec, fine);
        if (next !== last) change.current(next, gesture);
        last = next;
      },
      click() {
        element.current?.focus();
        element.current?.select();
      },
    });
  };

  const onKeyDown = (event: KeyboardEvent<HTMLInputElement>): void => {
    draft.input.onKeyDown(event);
    if (cell || from === undefined || (event.key !== 'ArrowUp' && event.key !== 'ArrowDown')) return;
    event.preventDefault();
    if (!event.repeat) keys.current = newGesture();
    draft.drop();
    onChange(stepped(from, event.key === 'ArrowUp' ? 1 : -1, spec, event.shiftKey), keys.current);
  };

  const endless = reading.value === Infinity;
  return (
    <div className={cell ? 'field number-field cell' : 'field number-field'} data-quiet={quiet || undefined}>
      <div
        className="field-box"
        data-scrubs={from === undefined ? undefined : ''}
        data-invalid={invalid || error ? '' : undefined}
        title={error ?? (cell ? text : undefined)}
      >
        <input
          className="field-input"
          {...draft.input}
          ref={element}
          id={id}
          aria-label={label}
          aria-invalid={Boolean(invalid || error)}
          placeholder={placeholder}
          onPointerDown={onPointerDown}
          onKeyDown={onKeyDown}
        />
        {!cell && (
          <span className="field-suffix" onPointerDown={onPointerDown}>
            {suffixOf(text, reading.value, spec)}
          </span>
        )}
        {forever && (
          <button
            type="button"
            aria-label={`${label}: for ever`}
            title="For ever"
            aria-pressed={endless}
            onClick={() => onChange(endless ? textOfNumber(fallback, spec) : FOREVER, newGesture())}
          >
            <InfinityIcon size={14} />
          </button>
        )}
      </div>
      {draft.refusal && (
        <p className="field-refusal" role="alert">
          {draft.refusal}
        </p>
      )}
    </div>
  );
}
