import { octaveOfKey } from '../../../core/api/space.ts';
import { PITCH_CLASS_NAMES } from '../../../core/theory/pitch.ts';
import { useTransport } from '../../state/transport.ts';

/** The middle of each key, in widths of a white key. Black keys stand on whole numbers. */
const CENTRES = [0.5, 1, 1.5, 2, 2.5, 3.5, 4, 4.5, 5, 5.5, 6, 6.5];

interface KeyboardProps {
  label: string;
  /** Pitch classes above C. */
  pressed: readonly number[];
  root: number;
  onToggle(pitchClass: number): void;
}

/** An octave of keys that stay down. A key sounds as it goes down. */
export function Keyboard({ label, pressed, root, onToggle }: KeyboardProps) {
  return (
    <fieldset className="keyboard" aria-label={label}>
      {PITCH_CLASS_NAMES.map((name, pitchClass) => (
        <button
          key={name}
          type="button"
          className={Number.isInteger(CENTRES[pitchClass]) ? 'key key-black' : 'key'}
          style={{ left: `${(CENTRES[pitchClass] / 7) * 100}%` }}
          aria-pressed={pressed.includes(pitchClass)}
          data-root={pitchClass === root || undefined}
          onClick={() => {
            if (!pressed.includes(pitchClass))
              useTransport.setState({
                audition: { instrument: 1, octave: octaveOfKey(60 + pitchClass), decibels: 70 },
              });
            onToggle(pitchClass);
          }}
        >
          {name}
        </button>
      ))}
    </fieldset>
  );
}

/** The set with this member added or taken away, rising. */
export const toggled = (set: readonly number[], member: number): number[] =>
  set.includes(member) ? set.filter((other) => other !== member) : [...set, member].sort((a, b) => a - b);
