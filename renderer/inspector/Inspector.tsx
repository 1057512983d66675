import { useState } from 'react';
import type { Properties } from '../../core/api/properties.ts';
import { type Declaration, SHARED_PROPERTIES } from '../../core/graph/declarations.ts';
import { type GraphNode, PIECE } from '../../core/graph/piece.ts';
import { defaultText } from '../../core/graph/values.ts';
import { usePiece } from '../state/piece.ts';
import { useRendered } from '../state/rendered.ts';
import { AbsoluteBeneath, AbsoluteSwitch } from './AbsoluteNotes.tsx';
import { Actions } from './Actions.tsx';
import { isOn } from './cell-text.ts';
import { DimensionTable, fitsDimensionTable } from './editors/DimensionTable.tsx';
import { Fold } from './Fold.tsx';
import { Header } from './Header.tsx';
import { ProblemList } from './ProblemList.tsx';
import { PropertyRow } from './PropertyRow.tsx';
import { useProblems } from './problems.ts';
import { type Slot, slotOf } from './slot.ts';
import { Undeclared, undeclaredNames } from './Undeclared.tsx';
import './inspector.css';
import './editors/editors.css';

function applies({ spec, node, problems }: Slot, properties: Properties): boolean {
  const holds = ([other, texts]: [string, readonly string[]]): boolean => {
    const otherSpec = properties[other];
    const text = node.properties[other]?.trim() || (otherSpec ? defaultText(otherSpec) : '');
    const plain = otherSpec?.type === 'boolean' ? String(isOn(text)) : text.toLowerCase();
    return texts.some((wanted) => wanted.toLowerCase() === plain);
  };
  return problems.length > 0 || Object.entries(spec.when ?? {}).every(holds);
}

/** In the order of the declaration, with all vectors and flags as one table where the first of them stands. */
function Form({ slots }: { slots: readonly Slot[] }) {
  const columns = slots.filter(fitsDimensionTable);
  return slots.map((slot) => {
    if (slot === columns[0]) return <DimensionTable key="dimension table" slots={columns} />;
    return columns.some((column) => column === slot) ? null : <PropertyRow key={slot.name} slot={slot} />;
  });
}

function propertiesOf(node: GraphNode, declaration: Declaration | undefined): Properties {
  if (!declaration) return {};
  const hasSeed = declaration.random || node.properties.seed !== undefined;
  if (!hasSeed || 'seed' in declaration.properties) return declaration.properties;
  return { ...declaration.properties, seed: { ...SHARED_PROPERTIES.seed, advanced: true } };
}

function NodeInspector({ node }: { node: GraphNode }) {
  const declaration = useRendered(({ declarations }) => declarations.get(node.type));
  const selected = usePiece(({ selection }) => selection.length);
  const problems = useProblems(node);
  const [more, setMore] = useState<boolean>();
  const properties = propertiesOf(node, declaration);
  const slots = Object.entries(properties)
    .map(([name, spec]) => slotOf(node, name, spec, problems))
    .filter((slot) => applies(slot, properties));
  const advanced = slots.filter(({ spec }) => spec.advanced);
  const undeclared = undeclaredNames(node, declaration);
  const placed = new Set([...slots.map(({ name }) => name), ...undeclared]);
  const faulty = advanced.some((slot) => slot.problems.length > 0);
  if (faulty && more === undefined) setMore(true);
  return (
    <div className="inspector">
      <Header node={node} declaration={declaration} />
      <div className="inspector-body">
        {selected > 1 && <p className="inspector-hint">{selected} nodes are selected. This is the last of them.</p>}
        <ProblemList problems={problems.filter(({ property }) => !property || !placed.has(property))} />
        {declaration && node.type !== PIECE && <AbsoluteBeneath node={node} declaration={declaration} />}
        <Form slots={slots.filter(({ spec }) => !spec.advanced)} />
        {declaration && <Actions node={node} declaration={declaration} />}
        {declaration?.kind === 'processor' && <AbsoluteSwitch node={node} declaration={declaration} />}
        {advanced.length > 0 && (
          <Fold title="More" detail={faulty ? 'has a problem' : undefined} open={more ?? false} onToggle={setMore}>
            <Form slots={advanced} />
          </Fold>
        )}
        <Undeclared node={node} declaration={declaration} names={undeclared} problems={problems} />
      </div>
    </div>
  );
}

export const inspected = ({ piece, selection }: ReturnType<typeof usePiece.getState>): GraphNode =>
  piece.nodes[selection.at(-1) ?? piece.root] ?? piece.nodes[piece.root];

export function Inspector() {
  const node = usePiece(inspected);
  const opened = usePiece((state) => state.opened);
  return <NodeInspector key={`${opened} ${node.id} ${node.type}`} node={node} />;
}
