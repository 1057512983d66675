import { writeMml } from '../../core/mml/write.ts';
import { useConnection } from '../bridge.ts';
import { Button } from '../controls/Button.tsx';
import { suggestedName } from '../files/save.ts';
import { currentPiece } from '../state/piece.ts';

function download(): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([writeMml(currentPiece())]));
  link.download = suggestedName();
  link.click();
}

export function LostConnection() {
  if (useConnection(({ connected }) => connected)) return null;
  return (
    <div className="lost-connection" role="alert">
      <span>
        <strong>The connection to Tacet is lost.</strong> Your piece is still here, and this page keeps trying. If Tacet
        has stopped, start it again to recover your work; edits made since are only in this page.
      </span>
      <Button onClick={download}>Download a copy</Button>
    </div>
  );
}
