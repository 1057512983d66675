import type { Position } from '../../core/graph/piece.ts';
import { titleOf } from '../canvas/title.ts';
import { fit } from '../canvas/view.ts';
import { currentPiece, select } from '../state/piece.ts';
import { useRendered } from '../state/rendered.ts';
import { type Choice, openPicker } from './Picker.tsx';

/** The nodes of the piece whose name, type or summary holds the query, those with such a name first. */
function search(query: string): Choice[] {
  const { reports, declarations } = useRendered.getState();
  const choices = Object.values(currentPiece().nodes).map((node): Choice => {
    const { id, type } = node;
    const choose = () => {
      select([id]);
      fit([id]);
    };
    const description = [type, reports[id]?.summary].filter(Boolean).join(' · ');
    return { key: id, label: titleOf(node), description, category: declarations.get(type)?.category ?? '', choose };
  });
  const rank = ({ label }: Choice) => (label.toLowerCase() === query ? 0 : label.toLowerCase().includes(query) ? 1 : 2);
  return choices
    .filter(({ label, description }) => `${label} ${description}`.toLowerCase().includes(query))
    .sort((a, b) => rank(a) - rank(b));
}

export const openFindNode = (point: Position): void => openPicker({ title: 'Find a node', point, search });
