import { LocateFixed } from 'lucide-react';
import { useMemo } from 'react';
import {
  DEFINITION,
  type NodeId,
  nameKey,
  nodesByName,
  type Piece,
  parentsByNode,
  USE,
} from '../../../core/graph/piece.ts';
import { IconButton } from '../../controls/IconButton.tsx';
import { Select } from '../../controls/Select.tsx';
import { select, usePiece } from '../../state/piece.ts';
import type { SlotOf } from '../slot.ts';

function nodesAbove(piece: Piece, id: NodeId): Set<NodeId> {
  const parents = parentsByNode(piece);
  const above = new Set([id]);
  for (const next of above) for (const parent of parents.get(next) ?? []) above.add(parent);
  return above;
}

export function NodeName({ slot: { id, label, text, node, set } }: { slot: SlotOf<'text'> }) {
  const piece = usePiece((state) => state.piece);
  const offered = useMemo(() => {
    // A Use of a node above it would contain itself.
    const barred = node.type === USE ? nodesAbove(piece, node.id) : new Set([node.id]);
    const named = [...nodesByName(piece).values()].map(([first]) => first).filter((other) => !barred.has(other.id));
    return named.sort((a, b) => Number(b.type === DEFINITION) - Number(a.type === DEFINITION));
  }, [piece, node]);
  const target = offered.find(({ name = '' }) => nameKey(name) === nameKey(text));
  const options = offered.map(({ name = '', type }) => ({ value: name, label: `${name} (${type})` }));
  return (
    <>
      <div className="inspector-line">
        <Select
          {...{ id, label }}
          value={target?.name ?? text}
          options={[{ value: '', label: 'None' }, ...options]}
          onChange={(name) => set(name || undefined)}
        />
        {target && <IconButton label={`Go to ${target.name}`} icon={LocateFixed} onClick={() => select([target.id])} />}
      </div>
      {offered.length === 0 && <p className="inspector-hint">Give another node a name to choose it here.</p>}
    </>
  );
}
