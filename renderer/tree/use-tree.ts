import { type KeyboardEvent, useEffect, useMemo, useState } from 'react';
import { type NodeId, parentsByNode } from '../../core/graph/piece.ts';
import { reached, subgraph, takesInputs } from '../../core/restructure/reach.ts';
import { shiftInput } from '../canvas/edits.ts';
import { currentDeclarations } from '../canvas/placed.ts';
import { toggled } from '../canvas/selection.ts';
import { runCommand } from '../commands/run.ts';
import { openQuickAdd } from '../palette/quick-add.ts';
import { currentPiece, select, usePiece } from '../state/piece.ts';
import { indent, inputAt, outdent } from './moves.ts';
import { type Row, rowsOf } from './rows.ts';
import { rowElementId } from './TreeRow.tsx';

const PAGE = 15;

/** The rows of the tree, which of them is active, and what the keys do. */
export function useTree() {
  const piece = usePiece((state) => state.piece);
  const current = usePiece((state) => state.selection.at(-1));
  const [collapsed, setCollapsed] = useState<ReadonlySet<NodeId>>(new Set());
  /** `key` tells the rows of a shared node apart; `index` is where to go on from when the node is deleted. */
  const [cursor, setCursor] = useState({ key: '', index: 0, anchor: 0 });
  const rows = useMemo(() => rowsOf(piece, collapsed), [piece, collapsed]);
  const candidates = [
    rows.findIndex(({ id, key }) => id === current && key === cursor.key),
    rows.findIndex(({ id }) => id === current),
  ];
  const active = candidates.find((index) => index >= 0) ?? Math.min(cursor.index, rows.length - 1);

  const expand = (ids: Iterable<NodeId>, open: boolean) =>
    setCollapsed((before) => {
      const after = new Set(before);
      for (const id of ids) after[open ? 'delete' : 'add'](id);
      return after.size === before.size ? before : after;
    });

  useEffect(() => {
    if (!current || rows.some(({ id }) => id === current)) return;
    const parents = parentsByNode(currentPiece());
    const above = (id: NodeId) => parents.get(id)?.slice(0, 1) ?? [];
    expand(reached(above(current), above), true);
  }, [current, piece]);

  function goTo(wanted: number, how: 'only' | 'range' | 'toggle' = 'only'): void {
    const index = Math.max(0, Math.min(rows.length - 1, wanted));
    const { id, key } = rows[index];
    const anchor = how !== 'range' ? index : usePiece.getState().selection.length > 1 ? cursor.anchor : active;
    setCursor({ key, index, anchor });
    const range = rows.slice(Math.min(anchor, index), Math.max(anchor, index) + 1).map((row) => row.id);
    const others = [...new Set(range)].filter((other) => other !== id);
    select(how === 'toggle' ? toggled(usePiece.getState().selection, id) : [...others, id]);
  }

  /** The new node goes on the wire that leaves this one, or else into it, or after it if it takes no inputs. */
  function addAt(row: Row, onItsWire: boolean): void {
    const { left = 0, bottom = 0 } = document.getElementById(rowElementId(row))?.getBoundingClientRect() ?? {};
    const zone = takesInputs(piece.nodes[row.id], currentDeclarations()) ? 'inside' : 'after';
    const around = row.input ? { on: row.input } : { from: row.id };
    const addition = onItsWire && row.id !== piece.root ? around : { into: inputAt(piece, row, zone) };
    openQuickAdd({ x: left + 40, y: bottom + 16 }, addition);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget || event.ctrlKey || event.metaKey) return;
    const row = rows[active];
    const step = (to: number) => () => goTo(to, event.shiftKey ? 'range' : 'only');
    const parent = rows.findIndex(({ id }) => id === row.input?.parent);
    const first = rows.findIndex(({ id }) => id === row.id);
    const keys: Record<string, () => unknown> = event.altKey
      ? {
          ArrowUp: () => shiftInput(row.input, -1),
          ArrowDown: () => shiftInput(row.input, 1),
          ArrowRight: () => indent(piece, row),
          ArrowLeft: () => outdent(piece, row, rows),
        }
      : {
          ...{ ArrowUp: step(active - 1), ArrowDown: step(active + 1), Home: step(0), End: step(Infinity) },
          ...{ PageUp: step(active - PAGE), PageDown: step(active + PAGE) },
          ArrowRight: () => (row.expanded ? goTo(active + 1) : row.again ? goTo(first) : expand([row.id], true)),
          ArrowLeft: () => (row.expanded ? expand([row.id], false) : parent >= 0 && goTo(parent)),
          '*': () => expand(subgraph(piece, [row.id]), true),
          Enter: () => (current === row.id ? runCommand('rename') : goTo(active)),
          Insert: () => addAt(row, event.shiftKey),
          a: () => addAt(row, event.shiftKey),
          A: () => addAt(row, event.shiftKey),
        };
    if (!Object.hasOwn(keys, event.key)) return;
    event.preventDefault();
    keys[event.key]();
  }

  return { piece, rows, active, goTo, expand, onKeyDown };
}
