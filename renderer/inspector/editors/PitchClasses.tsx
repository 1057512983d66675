import { modulo, semitonesOfName } from '../../../core/theory/pitch.ts';
import { scaleNamed } from '../../../core/theory/progression.ts';
import { LineField } from '../../fields/LineField.tsx';
import { inWords, type SlotOf } from '../slot.ts';
import { Keyboard, toggled } from './Keyboard.tsx';
import { lineOf } from './Plain.tsx';

function stepsOf(text: string): readonly number[] {
  const numbers = text
    .split(/[\s,;[\]]+/)
    .filter(Boolean)
    .map(Number);
  return numbers.every(Number.isFinite) ? numbers : (scaleNamed(`C ${inWords(text.trim())}`)?.intervals ?? []);
}

export function PitchClasses({ slot }: { slot: SlotOf<'text'> }) {
  const { text, label, node, spec, set } = slot;
  // The keys are those that sound, if the node says where its root is.
  const root = modulo(semitonesOfName(node.properties.root?.replace(/-?\d+$/, '') ?? '') ?? 0, 12);
  const steps = stepsOf(text);
  const toggle = (pitchClass: number): void => {
    const step = modulo(pitchClass - root, 12);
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
