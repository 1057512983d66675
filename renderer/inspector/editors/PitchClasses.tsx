import { ladderOfMode } from '../../../core/theory/modes.ts';
import { modulo, semitonesOfName } from '../../../core/theory/pitch.ts';
import { LineField } from '../../fields/LineField.tsx';
import type { SlotOf } from '../slot.ts';
import { Keyboard, toggled } from './Keyboard.tsx';
import { lineOf } from './Plain.tsx';

function stepsOf(text: string): readonly number[] {
  const numbers = text
    .split(/[\s,;[\]]+/)
    .filter(Boolean)
    .map(Number);
  const isSet = numbers.every((number, i) => number > (numbers[i - 1] ?? -1));
  // Anything else may be the name of a mode, or the steps between its degrees.
  return isSet ? numbers : (ladderOfMode(text)?.slice(0, -1) ?? []);
}

export function PitchClasses({ slot }: { slot: SlotOf<'text'> }) {
  const { text, label, node, spec, set } = slot;
  // The keys are those that sound, if the node says where its root is.
  const root = modulo(semitonesOfName(node.properties.root?.replace(/-?\d+$/, '') ?? '') ?? 0, 12);
  const steps = stepsOf(text);
  const toggle = (pitchClass: number): void => {
    const step = modulo(pitchClass - root, 12);
    // Without its 0, a mode would be read as steps.
    if (step === 0 && steps.includes(0)) return;
    const others = steps.filter((other) => modulo(other, 12) !== step);
    set((others.length < steps.length ? others : toggled(steps, step)).join(' '));
  };
  return (
    <>
      <LineField {...lineOf(slot)} value={text} suggestions={spec.suggestions} onChange={set} />
      <Keyboard
        label={`${label} keys`}
        root={root}
        pressed={steps.map((step) => modulo(root + step, 12))}
        onToggle={toggle}
      />
    </>
  );
}
