import './text.css';
import { useEffect, useRef } from 'react';
import { Button } from '../controls/Button.tsx';
import { LiveText, useTextStatus } from './live-text.ts';

/** It outlives the panel, so that closing that loses no typing. */
let kept: LiveText | undefined;
const liveText = () => (kept ??= new LiveText());

function Status() {
  const { fault, behind, problems } = useTextStatus();
  const [first] = problems;
  return (
    <div className="mml-status" role="status" data-severity={first?.severity}>
      {first && (
        <button type="button" className="mml-problem" onClick={() => liveText().goToLine(first.line ?? 1)}>
          {first.line && <b>Line {first.line}: </b>}
          {first.message}
          {problems.length > 1 && ` (and ${problems.length - 1} more)`}
        </button>
      )}
      {(fault || behind) && (
        <div className="mml-choice">
          <span>
            {!fault && 'The piece has changed. Its text is long, so it is not written out after every edit.'}
            {fault && !behind && 'The piece stays as it last was, and that is what is saved.'}
            {fault && behind && 'The piece has been edited since. Mending this text will replace those edits.'}
          </span>
          <Button onClick={() => liveText().revert()}>{fault ? 'Revert text' : 'Update text'}</Button>
        </div>
      )}
    </div>
  );
}

export function TextPanel() {
  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => {
    holder.current?.append(liveText().view.dom);
    return liveText().follow();
  }, []);
  return (
    <div className="mml">
      <div className="mml-editor" ref={holder} />
      <Status />
    </div>
  );
}
