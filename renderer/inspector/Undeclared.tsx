import { Trash2 } from 'lucide-react';
import { type Declaration, rowsPropertyOf, SHARED_PROPERTIES } from '../../core/graph/declarations.ts';
import { setRows } from '../../core/graph/edit.ts';
import type { GraphNode } from '../../core/graph/piece.ts';
import type { Problem } from '../../core/graph/problem.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { CodeEditor } from '../fields/CodeEditor.tsx';
import { LineField } from '../fields/LineField.tsx';
import { Table } from './editors/Table.tsx';
import { Row } from './Row.tsx';
import { editorOf, type SlotOf, slotOf } from './slot.ts';

export const undeclaredNames = (node: GraphNode, declaration: Declaration | undefined): string[] =>
  Object.keys(node.properties).filter((name) =>
    declaration
      ? !Object.hasOwn(declaration.properties, name) && !Object.hasOwn(SHARED_PROPERTIES, name)
      : !['mute', 'bypass', 'solo', 'folded'].includes(name),
  );

interface Props {
  node: GraphNode;
  declaration: Declaration | undefined;
  names: readonly string[];
  problems: readonly Problem[];
}

/** What a file holds that no declaration explains: a misspelt property, or all those of a missing plugin. */
export function Undeclared({ node, declaration, names, problems }: Props) {
  const hasRows = node.rows.length > 0 && !(declaration && rowsPropertyOf(declaration));
  if (declaration && names.length === 0 && !hasRows) return null;
  const remove = (label: string, onClick: () => void) => (
    <IconButton className="inspector-small" label={`Remove ${label}`} icon={Trash2} onClick={onClick} />
  );
  return (
    <section className="inspector-stack inspector-fold" aria-label="Unknown properties">
      <p className="inspector-hint">
        {declaration
          ? `${node.type} does not know these. They change nothing, and are saved as they are.`
          : `Its properties and wires are saved as they are. It plays again once a plugin with ${node.type} is installed.`}
      </p>
      {names.map((name) => {
        const slot = slotOf(node, name, { type: 'text', default: '', label: name, description: '' }, problems);
        const isLong = slot.text.includes('\n');
        const Field = isLong ? CodeEditor : LineField;
        const tools = remove(name, () => slot.set(undefined));
        return (
          <Row key={name} label={name} property={name} wide={isLong} tools={tools} problems={slot.problems}>
            <Field label={name} value={slot.text} onChange={slot.set} />
          </Row>
        );
      })}
      {hasRows && (
        <Row
          label="Rows"
          wide
          tools={remove('rows', () => editorOf(node.id)('Remove rows', (piece) => setRows(piece, node.id, [])))}
        >
          <Table
            slot={slotOf(node, 'bare rows', { type: 'table', rows: true, description: '' }, []) as SlotOf<'table'>}
          />
        </Row>
      )}
    </section>
  );
}
