import type { GraphNode } from '../../core/graph/piece.ts';
import { edit } from '../state/piece.ts';
import { renamed } from './renaming.ts';
import { useCanvas } from './state.ts';

const takeFocus = (field: HTMLInputElement | null) => {
  field?.focus({ preventScroll: true });
  field?.select();
};

/** A node's name, typed in place. Enter or leaving it keeps the name, and Escape does not. */
export function NameField({ node }: { node: GraphNode }) {
  return (
    <input
      ref={takeFocus}
      className="name-field nodrag nopan"
      aria-label="Node name"
      placeholder={node.type}
      defaultValue={node.name}
      spellCheck={false}
      onBlur={({ currentTarget }) => {
        edit('Rename', (piece) => renamed(piece, node.id, currentTarget.value));
        useCanvas.setState({ typing: undefined });
      }}
      onKeyDown={({ key, currentTarget, nativeEvent }) => {
        if (key === 'Escape') currentTarget.value = currentTarget.defaultValue;
        if (key === 'Escape' || (key === 'Enter' && !nativeEvent.isComposing))
          currentTarget.closest<HTMLElement>('[tabindex="0"]')?.focus();
      }}
    />
  );
}
