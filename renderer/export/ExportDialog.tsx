import type { ExportProgress, ExportResult } from '../../core/bridge/export.ts';
import { progressText, soundText } from '../../core/export/wording.ts';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { ExportChoices } from './ExportChoices.tsx';
import { cancelExport, closeExport, useExport } from './exporting.ts';
import './export.css';

/** Not a dialog, so that the composer can go on working through a long export. */
function Running({ file, progress: { stage, fraction, secondsLeft } }: { file: string; progress: ExportProgress }) {
  const doing = stage === 'rendering' ? 'Making the notes…' : 'Writing…';
  return (
    <section className="export-running" aria-label="Export in progress">
      <strong>Exporting {file}</strong>
      <progress aria-label="Export progress" value={fraction} />
      <span className="export-hint">{fraction === undefined ? doing : progressText(fraction, secondsLeft)}</span>
      <Button onClick={cancelExport}>Cancel</Button>
    </section>
  );
}

function Done({ file, result: { sound, warnings } }: { file: string; result: ExportResult }) {
  const actions = (
    <Button variant="primary" autoFocus onClick={closeExport}>
      Done
    </Button>
  );
  return (
    <Dialog title={`Exported ${file}`} width={460} className="export" onClose={closeExport} actions={actions}>
      {sound && <p>{soundText(sound)}.</p>}
      {Boolean(sound?.clipped) && <p>To avoid the clipping, export again with Normalise on.</p>}
      {warnings.length > 0 && (
        <ul className="export-warnings" aria-label="Warnings">
          {[...new Set(warnings)].map((warning) => (
            <li key={warning}>{warning}</li>
          ))}
        </ul>
      )}
    </Dialog>
  );
}

export function ExportDialog() {
  const step = useExport((state) => state.step);
  if (step.name === 'choosing') return <ExportChoices error={step.error} />;
  if (step.name === 'running') return <Running file={step.file} progress={step.progress} />;
  return step.name === 'done' ? <Done file={step.file} result={step.result} /> : null;
}
