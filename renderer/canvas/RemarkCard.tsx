import type { NodeProps } from '@xyflow/react';
import { useMemo } from 'react';
import { setProperty } from '../../core/graph/edit.ts';
import type { NodeId } from '../../core/graph/piece.ts';
import { edit, newGesture, usePiece } from '../state/piece.ts';
import { useRendered } from '../state/rendered.ts';
import type { FlowNode } from './flow-elements.ts';
import { useIsSelected } from './selection.ts';
import { useCanvas } from './state.ts';
import { focusCanvas } from './view.ts';

const takeFocus = (field: HTMLTextAreaElement | null) => {
  field?.focus({ preventScroll: true });
  field?.setSelectionRange(field.value.length, field.value.length);
};

function RemarkField({ id, property, text }: { id: NodeId; property: string; text: string }) {
  const gesture = useMemo(newGesture, []);
  return (
    <textarea
      ref={takeFocus}
      className="nodrag nopan nowheel"
      aria-label="Comment"
      defaultValue={text}
      onChange={({ target }) =>
        edit('Write a comment', (piece) => setProperty(piece, id, property, target.value || undefined), gesture)
      }
      onKeyDown={({ key }) => key === 'Escape' && focusCanvas()}
      onBlur={() => useCanvas.setState({ typing: undefined })}
    />
  );
}

export function RemarkCard({ id }: NodeProps<FlowNode>) {
  const type = usePiece((state) => state.piece.nodes[id]?.type);
  const property = useRendered((state) => state.declarations.get(type)?.remark ?? '');
  const text = usePiece((state) => state.piece.nodes[id]?.properties[property] ?? '');
  const typing = useCanvas((state) => state.typing?.id === id && state.typing.view === 'canvas');
  const selected = useIsSelected(id);
  return (
    <div className={selected ? 'remark selected' : 'remark'} data-type={type}>
      {typing ? <RemarkField {...{ id, property, text }} /> : <p>{text || <i>Double-click to write.</i>}</p>}
    </div>
  );
}
