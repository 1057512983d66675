import { Braces } from 'lucide-react';
import { useState } from 'react';
import { IconButton } from '../controls/IconButton.tsx';
import { editorFor } from './editors/editor-for.ts';
import { RawText } from './editors/RawText.tsx';
import { ProblemList } from './ProblemList.tsx';
import { Row } from './Row.tsx';
import type { Slot } from './slot.ts';

/** More rows than this are too many to edit as text. */
const MOST_TEXT_ROWS = 2000;

/** A value that its editor cannot show is edited as text, so that it can be mended and nothing in it is lost. */
export function PropertyRow({ slot }: { slot: Slot }) {
  const { Editor, wide, fits } = editorFor(slot.spec);
  const [chosen, choose] = useState(false);
  const fit = fits?.(slot) ?? true;
  const isLong = typeof slot.written === 'object' && slot.written.length > MOST_TEXT_ROWS;
  const asText = !fit || (chosen && !isLong);
  // Beneath a matrix, a problem would be out of sight.
  const isTall = !asText && slot.spec.type.startsWith('matri');
  const toggle = fits && !isLong && (
    <IconButton
      className="inspector-small"
      label={`Edit ${slot.label} as text`}
      icon={Braces}
      pressed={asText}
      disabled={!fit}
      onClick={() => choose(!asText)}
    />
  );
  return (
    <Row
      label={slot.label}
      htmlFor={slot.id}
      property={slot.name}
      description={slot.spec.description}
      wide={wide}
      onReset={slot.written === undefined ? undefined : () => slot.set(undefined)}
      tools={toggle}
      problems={isTall ? [] : slot.problems}
    >
      {isTall && <ProblemList problems={slot.problems} />}
      {asText ? <RawText slot={slot} onType={() => choose(true)} /> : <Editor slot={slot} />}
    </Row>
  );
}
