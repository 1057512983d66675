import { Anchor } from 'lucide-react';
import { useMemo } from 'react';
import type { Declaration } from '../../core/graph/declarations.ts';
import { setProperty } from '../../core/graph/edit.ts';
import { type GraphNode, nodeLabel } from '../../core/graph/piece.ts';
import { Switch } from '../controls/Switch.tsx';
import { select, usePiece } from '../state/piece.ts';
import { useRendered } from '../state/rendered.ts';
import { absoluteWithin, isAbsolute, movesChildren } from './absolute.ts';
import { editorOf } from './slot.ts';

interface Props {
  node: GraphNode;
  declaration: Declaration;
}

export function AbsoluteSwitch({ node, declaration }: Props) {
  const absolute = isAbsolute(node, declaration);
  // With no children it only makes notes, and a Transform above moves those either way.
  if (!absolute && !declaration.absolute && node.children.length === 0) return null;
  const set = (on: boolean): void =>
    editorOf(node.id)('Set Absolute', (piece) =>
      setProperty(piece, node.id, 'absolute', on === declaration.absolute ? undefined : String(on)),
    );
  return (
    <div className="inspector-card">
      <div className="inspector-line">
        <Anchor size={13} aria-hidden />
        <label htmlFor="node-absolute" className="inspector-gap">
          Absolute
        </label>
        <Switch id="node-absolute" label="Absolute" checked={absolute} onChange={set} />
      </div>
      <p className="inspector-hint">
        {absolute
          ? 'It has the last word: it acts after any Transform above it, so that Transform has no effect on what it sets. Switch this off to move its result.'
          : 'Off: it acts first, and any Transform above it then moves the result.'}
      </p>
    </div>
  );
}

/** Tells the composer who is turning a matrix's controls in vain which node is undoing them. */
export function AbsoluteBeneath({ node, declaration }: Props) {
  const piece = usePiece((state) => state.piece);
  const declarations = useRendered((state) => state.declarations);
  const found = useMemo(
    () => (movesChildren(declaration) ? absoluteWithin(piece, node.children, declarations) : undefined),
    [piece, node, declaration, declarations],
  );
  if (!found) return null;
  return (
    <p className="inspector-note">
      <Anchor size={13} aria-hidden />
      <span>
        <button type="button" className="inspector-link" onClick={() => select([found.id])}>
          {nodeLabel(found)}
        </button>{' '}
        beneath is absolute: it acts after this node, and may undo it.
      </span>
    </p>
  );
}
