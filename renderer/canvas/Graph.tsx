import { Background, ReactFlow, type ReactFlowProps, useStore } from '@xyflow/react';
import { useDeferredValue, useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { NodeId } from '../../core/graph/piece.ts';
import { usePiece } from '../state/piece.ts';
import { Backdrop } from './Backdrop.tsx';
import { isLarge, mountedNodes } from './culling.ts';
import { type FlowEdge, type FlowNode, flowEdges, flowNode } from './flow-elements.ts';
import { LooseWire } from './LooseWire.tsx';
import { NamedLinks } from './NamedLinks.tsx';
import { NodeCard } from './NodeCard.tsx';
import { onNodeDragStart, onNodeDragStop, onNodesChange } from './node-drag.ts';
import { RemarkCard } from './RemarkCard.tsx';
import type { Scene } from './scene.ts';
import { currentSelection, extendsSelection, selectInPlace, selectWire, toggled } from './selection.ts';
import { useCanvas } from './state.ts';
import { ZOOM } from './view.ts';
import { WireEdge } from './WireEdge.tsx';
import { onConnectEnd } from './wiring.ts';

/** Selection, keys and deletion are the editor's own, since they also hold for nodes that React Flow is not given. */
const FLOW: ReactFlowProps<FlowNode, FlowEdge> = {
  nodeTypes: { card: NodeCard, remark: RemarkCard },
  edgeTypes: { wire: WireEdge },
  connectionLineComponent: LooseWire,
  ...{ minZoom: ZOOM.least, maxZoom: ZOOM.most, zoomOnDoubleClick: false, panOnDrag: [0, 1] },
  ...{ elementsSelectable: false, nodesFocusable: false, edgesFocusable: false, disableKeyboardA11y: true },
  ...{ deleteKeyCode: null, selectionKeyCode: null, multiSelectionKeyCode: null, panActivationKeyCode: null },
  ...{ connectOnClick: false, connectionRadius: 24, reconnectRadius: 9, proOptions: { hideAttribution: true } },
  ...{ nodeDragThreshold: 2, nodeClickDistance: 2, paneClickDistance: 2 },
  ...{ onNodesChange, onNodeDragStart, onNodeDragStop, onConnectEnd },
  onNodeClick: (event, { id }) => selectInPlace(extendsSelection(event) ? toggled(currentSelection(), id) : [id]),
  onNodeContextMenu: (_, { id }) => currentSelection().includes(id) || selectInPlace([id]),
  onEdgeClick: (_, edge) => selectWire(edge.data.wire),
  onEdgeContextMenu: (_, edge) => selectWire(edge.data.wire),
  onPaneClick: () => selectInPlace([]),
  onReconnectStart: (_, edge) => useCanvas.setState({ lifted: edge.data.wire }),
  // Its presence gives the wires their grips; `onConnectEnd` makes the edit.
  onReconnect: () => undefined,
};

/** In canvas pixels: what is in sight is rounded out to this, so that panning seldom changes what is mounted. */
const TILE = 200;

function useMounted(scene: Scene): ReadonlySet<NodeId> {
  const large = isLarge(scene);
  const sight = useStore(
    useShallow(({ transform: [x, y, zoom], width, height }) => {
      const tiles = (pixels: number) => (large ? Math.floor(pixels / zoom / TILE) * TILE : 0);
      return { x: tiles(-x), y: tiles(-y), width: tiles(width) + 2 * TILE, height: tiles(height) + 2 * TILE };
    }),
  );
  const settled = useDeferredValue(sight);
  const selected = usePiece((state) => (large ? state.selection.at(-1) : undefined));
  const hovered = useCanvas((state) => state.hovered);
  const ids = useMemo(
    () => [...mountedNodes(scene, settled, [selected ?? '', hovered ?? ''])].sort().join('\n'),
    [scene, settled, selected, hovered],
  );
  // By way of a string, the set stays the same object for as long as its members do.
  return useMemo(() => new Set(ids.split('\n')), [ids]);
}

function Flow({ scene, mounted, children }: { scene: Scene; mounted: ReadonlySet<NodeId>; children: React.ReactNode }) {
  const drag = useCanvas((state) => state.drag);
  const cards = useMemo(() => [...scene.cards.values()].filter(({ id }) => mounted.has(id)), [scene, mounted]);
  const nodes = useMemo(() => cards.map((card) => flowNode(card, drag)), [cards, drag]);
  const edges = useMemo(() => flowEdges(scene, mounted), [scene, mounted]);
  return (
    <ReactFlow {...FLOW} nodes={nodes} edges={edges}>
      {children}
    </ReactFlow>
  );
}

export function Graph({ scene }: { scene: Scene }) {
  const mounted = useMounted(scene);
  const far = useStore((state) => state.transform[2] < 0.45);
  return (
    <Flow scene={scene} mounted={mounted}>
      {!far && <Background gap={22} size={1.2} color="var(--line-strong)" />}
      {isLarge(scene) && <Backdrop scene={scene} mounted={mounted} />}
      <NamedLinks scene={scene} mounted={mounted} />
    </Flow>
  );
}
