/** Computer keys as inputs. A key that the piece has no use for keeps its shortcut. */
import type { Input } from '../../core/api/arrangement.ts';
import { isDialogOpen, isTextField } from '../commands/keys.ts';
import { preference } from '../state/preferences.ts';
import { playInputs } from './inputs.ts';
import { listening, useLive } from './state.ts';

export const KEYS_ON = 'live.keys';
export const PIANO_ON = 'live.piano';

/** Up by semitones from a C, as on a US keyboard. Places count, so the shape is the same in any layout. */
export const PIANO_LETTERS = [...'AWSEDFTGYHUJKOLP;'];
export const PIANO_CODES = PIANO_LETTERS.map((letter) => (letter === ';' ? 'Semicolon' : `Key${letter}`));
const OCTAVE_CODES: Readonly<Record<string, number>> = { KeyZ: -1, KeyX: 1 };
export const PIANO_VELOCITY = 80;

/** Space stops the performance, and the others move about the editor. */
const NEVER = [' ', 'Tab', 'Escape'];

export function shiftPiano(octaves: number): void {
  useLive.setState(({ lowestKey }) => ({ lowestKey: Math.min(96, Math.max(12, lowestKey + 12 * octaves)) }));
}

/** What the key does; undefined if it is the editor's. With the focus in the Live panel, every letter is an input. */
function meaningOf({ key, code }: KeyboardEvent, isInPanel: boolean): Input | { octaves: number } | undefined {
  const { activity, recording, lowestKey } = useLive.getState();
  const isPerforming = activity === 'performing' && preference(KEYS_ON, true);
  if (!isPerforming && recording === undefined) return undefined;
  const { keys, anyKey, notes } = listening();
  const asKey = { source: 'key', value: key.length === 1 ? key.toLowerCase() : key };
  if (isPerforming && keys.has(key.toLowerCase())) return asKey;
  if (preference(KEYS_ON, true) && preference(PIANO_ON, true) && (notes || recording !== undefined)) {
    const step = PIANO_CODES.indexOf(code);
    if (step >= 0) return { source: 'note', value: lowestKey + step, data: [PIANO_VELOCITY] };
    if (code in OCTAVE_CODES) return { octaves: OCTAVE_CODES[code] };
  }
  return isPerforming && (anyKey || isInPanel) && key.length === 1 ? asKey : undefined;
}

export function listenToPlayedKeys(): void {
  /** By the key's place, what letting go of it sends. */
  const down = new Map<string, Input>();
  const release = (code: string, stamp?: number): void => {
    const input = down.get(code);
    down.delete(code);
    if (input) playInputs([input], stamp);
  };
  const releaseAll = (): void => {
    for (const code of [...down.keys()]) release(code);
  };
  const onKey = (event: KeyboardEvent): void => {
    // While Command is down, macOS does not say that other keys are let go.
    if (event.key === 'Meta') releaseAll();
    const isChord = event.metaKey || ((event.ctrlKey || event.altKey) && !event.getModifierState('AltGraph'));
    if (!event.key || isChord || event.isComposing || NEVER.includes(event.key)) return;
    const target = event.target instanceof Element ? event.target : document.body;
    if (isTextField(target) || isDialogOpen() || target.closest('[role=menu]')) return;
    const meaning = meaningOf(event, target.closest('[data-panel=live]') !== null);
    if (!meaning) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.repeat) return;
    if ('octaves' in meaning) shiftPiano(meaning.octaves);
    else {
      release(event.code, event.timeStamp);
      down.set(event.code, { source: meaning.source === 'note' ? 'noteoff' : 'keyup', value: meaning.value });
      playInputs([meaning], event.timeStamp);
    }
  };
  addEventListener('keydown', onKey, true);
  addEventListener('keyup', ({ code, timeStamp }) => release(code, timeStamp), true);
  addEventListener('blur', releaseAll);
}
