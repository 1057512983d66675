import { ViewportPortal } from '@xyflow/react';
import { useMemo } from 'react';
import type { NodeId } from '../../core/graph/piece.ts';
import { namedBy } from '../../core/restructure/reach.ts';
import { usePiece } from '../state/piece.ts';
import { useRendered } from '../state/rendered.ts';
import { MOST_MOUNTED } from './culling.ts';
import { currentDeclarations } from './placed.ts';
import { cardFor, dragged, type Scene } from './scene.ts';
import { useCanvas } from './state.ts';
import { type Curve, pathOf, pointOn } from './wire-shape.ts';

interface Link {
  from: NodeId;
  to: NodeId;
  label: string;
}

/** How far the line hangs below the nodes, clear of their wires. */
const SAG = 46;

/** Dashed lines between nodes that are joined by name. Those of Uses show only at the selected node. */
export function NamedLinks({ scene, mounted }: { scene: Scene; mounted: ReadonlySet<NodeId> }) {
  const reports = useRendered((state) => state.reports);
  const selected = usePiece((state) => state.selection.at(-1));
  const links = useMemo(() => {
    const found = new Map<string, Link>();
    const named = namedBy(scene.piece, currentDeclarations());
    for (const id in scene.piece.nodes) {
      const stated = reports[id]?.connections ?? [];
      const own = stated.map(({ node, direction, label }) =>
        direction === 'from' ? { from: node, to: id, label } : { from: id, to: node, label },
      );
      for (const from of named(id))
        if ((selected === id || selected === from) && !stated.some(({ node }) => node === from))
          own.push({ from, to: id, label: '' });
      for (const link of own)
        if (mounted.has(cardFor(scene, link.from)?.id ?? '') || mounted.has(cardFor(scene, link.to)?.id ?? ''))
          found.set(JSON.stringify(link), link);
    }
    return [...found].slice(0, MOST_MOUNTED);
  }, [scene, reports, selected, mounted]);
  const drag = useCanvas((state) => (links.length > 0 ? state.drag : undefined));

  const foot = (id: NodeId, share: number) => {
    const card = cardFor(scene, id);
    const box = card && dragged(card, drag);
    return box && { id: box.id, x: box.x + box.width * share, y: box.y + box.height };
  };
  return (
    <ViewportPortal>
      <svg className="named-links" aria-hidden="true">
        {links.map(([key, { from, to, label }]) => {
          const [a, d] = [foot(from, 0.6), foot(to, 0.4)];
          if (!a || !d || (a.id === d.id && from !== to)) return null;
          const curve: Curve = [a, { x: a.x, y: a.y + SAG }, { x: d.x, y: d.y + SAG }, { x: d.x, y: d.y + 6 }];
          const middle = pointOn(curve, 0.5);
          return (
            <g key={key} className="named-link" data-labelled={label ? true : undefined}>
              <path d={pathOf(curve)} />
              <polygon points={`${d.x},${d.y + 1} ${d.x - 4},${d.y + 8} ${d.x + 4},${d.y + 8}`} />
              <text className="wire-label" x={middle.x} y={middle.y}>
                {label}
              </text>
            </g>
          );
        })}
      </svg>
    </ViewportPortal>
  );
}
