import { type ReactNode, useState } from 'react';
import type { Format } from '../../core/export/format-names.ts';
import { nodeLabel } from '../../core/graph/piece.ts';
import { isError } from '../../core/graph/problem.ts';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { Switch } from '../controls/Switch.tsx';
import { TextField } from '../controls/TextField.tsx';
import { select, usePiece } from '../state/piece.ts';
import { usePreference } from '../state/preferences.ts';
import { useRendered } from '../state/rendered.ts';
import { closeExport, startExport, useExport } from './exporting.ts';
import { secondsOfText } from './length-text.ts';

const FORMATS: readonly { value: Format; label: string; about: string }[] = [
  { value: '.mid', label: 'MIDI', about: 'For a sequencer or a notation program, with a track for each instrument.' },
  { value: '.wav', label: 'WAV', about: 'The sound as it plays here, in stereo.' },
  { value: '.csd', label: 'Csound', about: 'The orchestra and the score in one .csd file that Csound plays.' },
  { value: '.sco', label: 'Csound score', about: 'The notes alone as a .sco file, for an orchestra of your own.' },
  { value: '.json', label: 'JSON', about: 'The 11 dimensions of every event, exactly, for a program.' },
  { value: '.csv', label: 'CSV', about: 'The 11 dimensions of every event, exactly, for a spreadsheet.' },
];

function Row({ label, hint, children }: { label: string; hint?: string; children: ReactNode }) {
  return (
    <div className="export-row">
      <div>
        {label}
        {hint && <div className="export-hint">{hint}</div>}
      </div>
      {children}
    </div>
  );
}

/** What stops an export: the errors of the piece as last rendered, each with a way to its node. */
function Errors() {
  const problems = useRendered(({ rendering }) => rendering.problems);
  const nodes = usePiece(({ piece }) => piece.nodes);
  const [first, ...others] = problems.filter(isError);
  if (!first) return null;
  const node = first.node ? nodes[first.node] : undefined;
  return (
    <div className="export-error" role="alert">
      <p>
        A piece with errors cannot be exported. {node && `${nodeLabel(node)}: `}
        {first.message}
        {others.length > 0 && ` (And ${others.length} more.)`}
      </p>
      {node && (
        <Button
          onClick={() => {
            select([node.id]);
            closeExport();
          }}
        >
          Show the node
        </Button>
      )}
    </div>
  );
}

/** `error` is why the last try failed. */
export function ExportChoices({ error }: { error?: string }) {
  const { take, until: performed } = useExport(({ performance }) => performance);
  const endless = useRendered(({ rendering }) => rendering.endless);
  const hasErrors = useRendered(({ rendering }) => rendering.problems.some(isError));
  const [chosen, setFormat] = usePreference<string>('export.format', '.mid');
  const [microtones, setMicrotones] = usePreference('export.microtones', false);
  const [bits, setBits] = usePreference('export.bits', '24');
  const [rate, setRate] = usePreference('export.rate', '48000');
  const [normalise, setNormalise] = usePreference('export.normalise', false);
  const [length, setLength] = useState(performed ? String(Math.ceil(performed * 100) / 100) : '1:00');

  const format = FORMATS.find(({ value }) => value === chosen) ?? FORMATS[0];
  const hasLength = endless || performed !== undefined;
  const until = hasLength ? secondsOfText(length) : undefined;
  const isBadLength = hasLength && until === undefined;
  const start = (): void => {
    if (hasErrors || isBadLength) return;
    const sound = { bits: bits === '16' ? 16 : 24, rate: rate === '44100' ? 44100 : 48000, normalise } as const;
    void startExport(format.value, { ...sound, microtones, until, take });
  };

  const actions = (
    <>
      <Button onClick={closeExport}>Cancel</Button>
      <Button variant="primary" autoFocus disabled={hasErrors || isBadLength} onClick={start}>
        Export…
      </Button>
    </>
  );
  return (
    <Dialog
      title={take ? 'Export the take' : 'Export'}
      width={460}
      className="export"
      onClose={closeExport}
      actions={actions}
    >
      <Segmented label="Format" value={format.value} options={FORMATS} onChange={setFormat} />
      <p className="export-about">{format.about}</p>
      <div className="export-options">
        {format.value === '.mid' && (
          <Row label="Microtones" hint="Exact pitches, by bends on rotating channels.">
            <Switch label="Microtones" checked={microtones} onChange={setMicrotones} />
          </Row>
        )}
        {format.value === '.wav' && (
          <>
            <Row label="Sample size">
              <Segmented
                label="Sample size"
                value={bits}
                options={['16', '24'].map((value) => ({ value, label: `${value} bit` }))}
                onChange={setBits}
              />
            </Row>
            <Row label="Sample rate">
              <Segmented
                label="Sample rate"
                value={rate}
                options={[44100, 48000].map((hertz) => ({ value: String(hertz), label: `${hertz / 1000} kHz` }))}
                onChange={setRate}
              />
            </Row>
            <Row label="Normalise" hint="Brings the peak to just under full scale.">
              <Switch label="Normalise" checked={normalise} onChange={setNormalise} />
            </Row>
          </>
        )}
        {hasLength && (
          <Row label="Length" hint={`${endless ? 'This piece never ends. ' : ''}Seconds, or minutes:seconds.`}>
            <TextField
              label="Length"
              value={length}
              invalid={isBadLength}
              onChange={setLength}
              onKeyDown={({ key }) => key === 'Enter' && start()}
            />
          </Row>
        )}
      </div>
      <Errors />
      {error && !hasErrors && (
        <div className="export-error" role="alert">
          <p>Nothing was exported: {error}</p>
        </div>
      )}
    </Dialog>
  );
}
