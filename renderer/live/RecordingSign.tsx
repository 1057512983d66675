import { Circle } from 'lucide-react';
import { Button } from '../controls/Button.tsx';
import { stopRecording } from './record.ts';
import { useLive } from './state.ts';

/** In the top bar, since the Live panel may be behind the score that the notes are appearing in. */
export function RecordingSign() {
  if (!useLive(({ recording }) => recording !== undefined)) return null;
  return (
    <Button variant="quiet" icon={Circle} className="live-recording" title="Stop recording" onClick={stopRecording}>
      Recording
    </Button>
  );
}
