import { CircleAlert, CircleCheck } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import type { OrchestraProblem } from '../../core/csound/messages.ts';
import { csoundNotes, usedInstruments } from '../../core/csound/notes.ts';
import { hasOwnOrchestra, type OrchestraText } from '../../core/csound/orchestra.ts';
import { orchestraFor } from '../../core/csound/text.ts';
import { setProperty } from '../../core/graph/edit.ts';
import { Button } from '../controls/Button.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { CodeEditor, type CodeEditorHandle } from '../fields/CodeEditor.tsx';
import { currentSettings, isSameOrchestra, useSettings } from '../playback/settings.ts';
import { edit } from '../state/piece.ts';
import { useRendered } from '../state/rendered.ts';
import { checkOrchestra, useOrchestraProblems } from './check.ts';
import { starterOrchestra } from './starter.ts';
import { ORCHESTRA_SYNTAX, TABLE_SYNTAX } from './syntax.ts';
import './orchestra.css';

type Part = keyof OrchestraText;

const PARTS = [
  { value: 'orchestra', label: 'Code' },
  { value: 'tables', label: 'Tables' },
] as const;

/** Milliseconds without typing after which the text is tried. */
const PAUSE = 400;

function write(part: Part, text: string, label: string, gesture?: string): void {
  edit(label, (piece) => setProperty(piece, piece.root, part, text || undefined), gesture);
}

function Invitation() {
  const notes = () => csoundNotes(useRendered.getState().rendering.score, currentSettings());
  const numbers = (): number[] => {
    const used = usedInstruments(notes().score);
    return used.length > 0 ? used : [1];
  };
  return (
    <div className="orchestra-invitation">
      <p>This piece plays the built-in sounds. Give it a Csound orchestra of its own to play that instead.</p>
      <Button variant="primary" onClick={() => write('orchestra', starterOrchestra(numbers()), 'Write an orchestra')}>
        Write an orchestra
      </Button>
      <Button
        onClick={() => write('orchestra', orchestraFor(notes(), numbers()).trimEnd(), 'Copy the built-in sounds')}
      >
        Start from the built-in sounds
      </Button>
      <p>Each note arrives as</p>
      <dl>
        {['instrument', 'time', 'duration', 'octave', 'decibels', 'phase', 'x', 'y', 'z'].map((name, index) => (
          <div key={name}>
            <dt>p{index + 1}</dt>
            <dd>{name}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}

export function OrchestraPanel() {
  const { orchestra, tables } = useSettings();
  const [part, setPart] = useState<Part>('orchestra');
  const [isTyping, setTyping] = useState(false);
  const [wanted, setWanted] = useState<{ line?: number }>();
  const editor = useRef<CodeEditorHandle>(null);
  const known = useOrchestraProblems();
  const text = { orchestra, tables };

  useEffect(() => {
    const timer = setTimeout(checkOrchestra, PAUSE, { orchestra, tables });
    return () => clearTimeout(timer);
  }, [orchestra, tables]);
  useEffect(() => {
    if (wanted) editor.current?.reveal(wanted);
  }, [wanted]);

  // The editor stays while its text is selected and typed over.
  if (!hasOwnOrchestra(text) && !isTyping) return <Invitation />;

  const isCurrent = known.text !== undefined && isSameOrchestra(known.text, text);
  const show = ({ property, line }: OrchestraProblem): void => {
    setPart(property);
    setWanted({ line });
  };
  return (
    <div className="orchestra">
      <div className="orchestra-bar">
        <Segmented<Part> label="Part of the orchestra" value={part} options={PARTS} onChange={setPart} />
        <Button
          variant="quiet"
          title="Undo brings it back"
          onClick={() => write('orchestra', '', 'Remove the orchestra')}
        >
          Use built-in sounds
        </Button>
      </div>
      <div className="orchestra-code">
        <CodeEditor
          key={part}
          ref={editor}
          fill
          label={part === 'orchestra' ? 'Orchestra code' : 'Orchestra tables'}
          value={text[part]}
          syntax={part === 'orchestra' ? ORCHESTRA_SYNTAX : TABLE_SYNTAX}
          placeholder={part === 'tables' ? 'f 1 0 4096 10 1' : undefined}
          marks={known.problems
            .filter(({ property, line }) => property === part && line)
            .map(({ message, line }) => ({ severity: 'error', message, line }))}
          onChange={(typed, gesture) => {
            setTyping(true);
            write(part, typed, `Edit the ${part}`, gesture);
          }}
          onBlur={() => setTyping(false)}
        />
      </div>
      <div className="orchestra-verdict" role="status" data-stale={isCurrent ? undefined : ''}>
        {known.problems.length === 0 && (
          <p>
            <CircleCheck size={14} aria-hidden />
            {isCurrent ? 'Csound finds no errors.' : 'Checking…'}
          </p>
        )}
        {known.problems.map((problem) => (
          <button
            type="button"
            key={`${problem.property} ${problem.line} ${problem.message}`}
            onClick={() => show(problem)}
          >
            <CircleAlert size={14} aria-hidden />
            <span>
              {problem.line && <b>{`${problem.property === 'tables' ? 'Tables, line' : 'Line'} ${problem.line}: `}</b>}
              {problem.message}
            </span>
          </button>
        ))}
      </div>
    </div>
  );
}
