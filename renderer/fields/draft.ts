import { type ChangeEvent, type KeyboardEvent, useEffect, useRef, useState } from 'react';
import { notify } from '../state/notices.ts';
import { newGesture, redo, undo } from '../state/piece.ts';

export interface DraftOptions {
  value: string;
  /** All calls of one run of typing carry the same gesture. */
  onChange(text: string, gesture: string): void;
  /** Text that is good enough to hand on at once. Other text waits for Enter, or for the focus to leave. */
  ready?(text: string): boolean;
  /** Why this text cannot be handed on at all. It then stays in the field until it is mended or Escape is pressed. */
  refuse?(text: string): string | undefined;
}

interface Typing {
  text: string;
  before: string;
  sent: string;
  gesture: string;
  refusal?: string;
}

/** The text of a one-line field while it is being typed. Spread `input` on the element. */
export function useDraft(options: DraftOptions) {
  const [shown, show] = useState<Typing>();
  const typing = useRef<Typing>(undefined);
  const latest = useRef(options);
  latest.current = options;
  const ownChange = useRef(false);

  const keep = (next: Typing | undefined): void => {
    typing.current = next;
    show(next);
  };
  const send = (now: Typing, text: string): Typing => {
    if (text !== now.sent) latest.current.onChange(text, now.gesture);
    return { ...now, sent: text };
  };
  /** False if the text was refused. */
  const commit = (): boolean => {
    const now = typing.current;
    if (!now) return true;
    const refusal = latest.current.refuse?.(now.text);
    keep(refusal ? { ...now, refusal } : undefined);
    if (!refusal) send(now, now.text);
    return !refusal;
  };

  // A click on the canvas takes the field away without a blur.
  useEffect(
    () => () => {
      if (!commit()) notify(`“${typing.current?.text}” was not used. ${typing.current?.refusal}`, 'warning');
    },
    [],
  );

  // An undo, or an edit in another view, wins over what is left in the field.
  useEffect(() => {
    if (!ownChange.current) keep(undefined);
  }, [options.value]);
  useEffect(() => {
    ownChange.current = false;
  });

  const input = {
    value: shown?.text ?? options.value,
    spellCheck: false,
    autoComplete: 'off',
    onChange({ target: { value: text } }: ChangeEvent<HTMLInputElement>): void {
      const { value, ready, refuse } = latest.current;
      const now = { before: value, sent: value, gesture: newGesture(), ...typing.current, text, refusal: undefined };
      ownChange.current = true;
      keep(ready?.(text) && !refuse?.(text) ? send(now, text) : now);
    },
    onBlur: (): void => void commit(),
    onKeyDown(event: KeyboardEvent<HTMLInputElement>): void {
      if (event.nativeEvent.isComposing) return;
      // The focus leaves, so that Space plays and undo undoes.
      if (event.key === 'Enter' && commit()) event.currentTarget.blur();
      const chord = event.ctrlKey || event.metaKey ? event.key.toLowerCase() : '';
      if (chord === 's') commit();
      if (chord === 'z' && !typing.current) {
        event.preventDefault();
        (event.shiftKey ? redo : undo)();
      }
      if (event.key === 'Escape' && typing.current) {
        event.stopPropagation();
        send(typing.current, typing.current.before);
        keep(undefined);
      }
    },
  };
  return { input, refusal: shown?.refusal, typing: shown !== undefined, drop: (): void => keep(undefined) };
}
