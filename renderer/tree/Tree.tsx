import './tree.css';
import { type DragEvent, type MouseEvent, useEffect, useRef, useState } from 'react';
import { addNode } from '../canvas/add.ts';
import { contextEntries } from '../canvas/commands.ts';
import { currentSelection } from '../canvas/selection.ts';
import { runCommand } from '../commands/run.ts';
import { ContextMenu } from '../controls/ContextMenu.tsx';
import { draggedType } from '../palette/dragged-type.ts';
import { usePiece } from '../state/piece.ts';
import { inputAt, moveRow, type Zone, zoneAt } from './moves.ts';
import type { Row } from './rows.ts';
import { ROW_HEIGHT, rowElementId, TreeRow } from './TreeRow.tsx';
import { useTree } from './use-tree.ts';

const SPARE_ROWS = 8;

const rowElementOf = ({ target }: MouseEvent) =>
  target instanceof Element && !target.matches('input') ? target.closest<HTMLElement>('.tree-row') : null;

function Rows() {
  const { piece, rows, active, goTo, expand, onKeyDown } = useTree();
  const element = useRef<HTMLDivElement>(null);
  const carried = useRef<Row>(undefined);
  const [scrolled, setScrolled] = useState(0);
  const [drop, setDrop] = useState<{ index: number; zone: Zone }>();

  useEffect(() => {
    const tree = element.current;
    if (!tree) return;
    const top = active * ROW_HEIGHT;
    tree.scrollTop = Math.min(top, Math.max(tree.scrollTop, top + ROW_HEIGHT + 8 - tree.clientHeight));
  }, [active]);

  const onRow = (act: (index: number, event: MouseEvent) => unknown) => (event: MouseEvent) => {
    const row = rowElementOf(event);
    if (row) act(Number(row.dataset.index), event);
  };
  const onTwist = ({ target }: MouseEvent) => target instanceof Element && target.closest('.tree-twist');

  const onDrag = (event: DragEvent) => {
    const target = rowElementOf(event);
    const declaration = draggedType(event);
    if (!target || !(declaration || carried.current)) return;
    event.preventDefault();
    const index = Number(target.dataset.index);
    const zone = zoneAt(piece, rows[index], (event.clientY - target.getBoundingClientRect().top) / ROW_HEIGHT);
    setDrop(event.type === 'drop' ? undefined : { index, zone });
    if (event.type !== 'drop') return;
    const into = inputAt(piece, rows[index], zone);
    if (declaration) addNode(declaration, { into });
    else if (carried.current && carried.current !== rows[index]) moveRow(carried.current, into);
  };

  // Only the rows that could be in sight are made, and the active one, which the focus refers to.
  const first = Math.max(0, Math.floor(scrolled / ROW_HEIGHT) - SPARE_ROWS);
  const last = first + Math.ceil(innerHeight / ROW_HEIGHT) + 2 * SPARE_ROWS;
  const made = [...rows.keys()].filter((index) => index === active || (index >= first && index <= last));
  return (
    <ContextMenu commands={contextEntries}>
      <div
        ref={element}
        className="tree"
        role="tree"
        aria-label="Tree"
        aria-multiselectable
        aria-activedescendant={rowElementId(rows[active])}
        tabIndex={0}
        onKeyDown={onKeyDown}
        onScroll={({ currentTarget }) => setScrolled(currentTarget.scrollTop)}
        onClick={onRow((index, event) => {
          if (onTwist(event) && rows[index].expandable) expand([rows[index].id], !rows[index].expanded);
          else goTo(index, event.shiftKey ? 'range' : event.ctrlKey || event.metaKey ? 'toggle' : 'only');
        })}
        onDoubleClick={onRow((_, event) => onTwist(event) || runCommand('rename'))}
        onContextMenuCapture={onRow((index) => currentSelection().includes(rows[index].id) || goTo(index))}
        onDragStart={(event) => {
          carried.current = rows[Number(rowElementOf(event)?.dataset.index)];
          event.dataTransfer.setData('application/x-tacet-row', '');
        }}
        onDragEnd={() => {
          carried.current = undefined;
          setDrop(undefined);
        }}
        onDragEnter={onDrag}
        onDragOver={onDrag}
        onDragLeave={() => setDrop(undefined)}
        onDrop={onDrag}
      >
        <div className="tree-rows" style={{ height: rows.length * ROW_HEIGHT }}>
          {made.map((index) => (
            <TreeRow
              key={rows[index].key}
              {...{ index, row: rows[index], active: index === active }}
              drop={drop?.index === index ? drop.zone : undefined}
            />
          ))}
        </div>
      </div>
    </ContextMenu>
  );
}

export function Tree() {
  return <Rows key={usePiece((state) => state.opened)} />;
}
