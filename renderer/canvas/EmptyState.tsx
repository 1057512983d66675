import { Plus } from 'lucide-react';
import { runCommand } from '../commands/run.ts';
import { Button } from '../controls/Button.tsx';
import { searchTypes } from '../palette/search.ts';
import { useRendered } from '../state/rendered.ts';
import { addBySelection } from './add.ts';

export function EmptyState() {
  const declarations = useRendered((state) => state.declarations);
  const first = searchTypes(declarations.values(), '').find(({ kind, remark }) => kind === 'source' && !remark);
  return (
    <div className="canvas-empty">
      <strong>Start with some notes</strong>
      <p>
        Drag a node in from the palette, or double-click here to search for one. Whatever you wire into the piece's
        output sounds.
      </p>
      {first && (
        <Button
          variant="primary"
          icon={Plus}
          onClick={() => {
            addBySelection(first);
            void runCommand('score.edit');
          }}
        >
          Start with {first.type}
        </Button>
      )}
    </div>
  );
}
