import { ChevronRight } from 'lucide-react';
import { select, usePiece } from '../state/piece.ts';
import { useRoll } from './state.ts';

/** The way that the clicked note takes, from the node that made it to the root. Each step selects its node. */
export function NotePath() {
  const path = useRoll((state) => state.path);
  const nodes = usePiece(({ piece }) => path && piece.nodes);
  const selection = usePiece((state) => state.selection);
  if (!path || !nodes) return null;
  const steps = path.map((id, depth) => ({ node: nodes[id], depth })).filter(({ node }) => node);
  return (
    <nav className="roll-path" aria-label="Path of the note">
      {steps.reverse().map(({ node, depth }) => (
        <span key={depth}>
          <button
            type="button"
            aria-current={selection.includes(node.id)}
            title={node.name ? `${node.name} (${node.type})` : undefined}
            onClick={() => select([node.id])}
          >
            {node.name ?? node.type}
          </button>
          {depth > 0 && <ChevronRight size={12} aria-hidden />}
        </span>
      ))}
    </nav>
  );
}
