import { BookOpen, CircleHelp, Dices, Headphones, Redo2, Snowflake, VolumeX } from 'lucide-react';
import type { CSSProperties } from 'react';
import { create } from 'zustand';
import { type Declaration, SHARED_PROPERTIES } from '../../core/graph/declarations.ts';
import { rename, setProperty } from '../../core/graph/edit.ts';
import { type GraphNode, nameKey, nodesByName, PIECE, USE } from '../../core/graph/piece.ts';
import { renamed } from '../canvas/renaming.ts';
import { categoryColour } from '../colours.ts';
import { notifyFailure } from '../commands/run.ts';
import { Button } from '../controls/Button.tsx';
import { IconButton } from '../controls/IconButton.tsx';
import { LineField } from '../fields/LineField.tsx';
import { openText } from '../files/open.ts';
import { amountOf } from '../shell/figures.ts';
import { currentPiece } from '../state/piece.ts';
import { useRendered } from '../state/rendered.ts';
import { isOn } from './cell-text.ts';
import { freeze } from './freeze.ts';
import { canReroll, rerollNodes } from './reroll.ts';
import { editorOf, inWords } from './slot.ts';

/** Help stays open from node to node, so that it can be browsed. */
export const useHelpShown = create<boolean>(() => false);

const SWITCHES = [
  ['mute', VolumeX],
  ['bypass', Redo2],
  ['solo', Headphones],
] as const;

function refuseName(node: GraphNode, name: string): string | undefined {
  const piece = currentPiece();
  if (nameKey(name) === '')
    return node.name && rename(piece, node.id, '') === piece ? 'A Use plays this node, so it needs a name.' : undefined;
  const isTaken = (nodesByName(piece).get(nameKey(name)) ?? []).some(({ id }) => id !== node.id);
  return isTaken && name !== node.name ? 'Another node has this name. Choose a different one.' : undefined;
}

function Help({ declaration: { type, help, properties, example, author, version } }: { declaration: Declaration }) {
  return (
    <section className="inspector-help" aria-label={`Help on ${type}`}>
      {help?.split(/\n\s*\n/).map((paragraph) => (
        <p key={paragraph}>
          {paragraph.split('`').map((part, index) => (index % 2 ? <code key={index}>{part}</code> : part))}
        </p>
      ))}
      {Object.entries(properties).map(([name, { label, description }]) => (
        <p key={name}>
          <b>{label ?? inWords(name)}</b> {description}
        </p>
      ))}
      {author && <p>{`By ${author}${version ? `, version ${version}` : ''}.`}</p>}
      {!help && !example && Object.keys(properties).length === 0 && <p>It has no settings.</p>}
    </section>
  );
}

function Extent({ node }: { node: GraphNode }) {
  const report = useRendered(({ reports }) => reports[node.id]);
  return report && <span className="inspector-detail">{amountOf(report)}</span>;
}

export function Header({ node, declaration }: { node: GraphNode; declaration: Declaration | undefined }) {
  const helpShown = useHelpShown();
  const editNode = editorOf(node.id);
  const isPiece = node.type === PIECE;
  const sounds = !declaration?.remark;
  const hasChildren = declaration?.kind !== 'source' && node.type !== USE;
  const switches = SWITCHES.filter(([name]) => name !== 'bypass' || hasChildren || isOn(node.properties.bypass));
  const colour = { '--category': categoryColour(declaration?.category ?? '') } as CSSProperties;
  return (
    <header className="inspector-header" style={colour}>
      <div className="inspector-line">
        <h2 className="inspector-type">{node.type}</h2>
        {sounds && <Extent node={node} />}
      </div>
      {!isPiece && (
        <LineField
          label="Name"
          id="node-name"
          placeholder="Name"
          value={node.name ?? ''}
          refuse={(name) => refuseName(node, name)}
          onChange={(name) => editNode('Rename', (piece) => renamed(piece, node.id, name))}
        />
      )}
      {declaration && <p className="inspector-hint">{declaration.description}</p>}
      <div className="inspector-line inspector-toolbar">
        {!isPiece &&
          sounds &&
          switches.map(([name, icon]) => (
            <IconButton
              key={name}
              label={inWords(name)}
              title={`${inWords(name)}. ${SHARED_PROPERTIES[name].description}`}
              icon={icon}
              pressed={isOn(node.properties[name])}
              onClick={() =>
                editNode(inWords(name), (piece) =>
                  setProperty(piece, node.id, name, isOn(node.properties[name]) ? undefined : 'true'),
                )
              }
            />
          ))}
        {canReroll(node) && (
          <IconButton
            label="Reroll"
            title={isPiece ? 'Reroll every random node' : 'Reroll: draw other random numbers'}
            icon={Dices}
            onClick={() => rerollNodes([node])}
          />
        )}
        {sounds && declaration && (
          <IconButton
            label="Freeze"
            title="Freeze: turn its output into notes that you can edit"
            icon={Snowflake}
            onClick={() => freeze(node.id).catch(notifyFailure)}
          />
        )}
        <span className="inspector-gap" />
        {declaration?.example && (
          <Button
            variant="quiet"
            icon={BookOpen}
            aria-label="Open example"
            title={`Open a piece that shows ${node.type} at work`}
            onClick={() => openText(declaration.example, `${node.type} example`).catch(notifyFailure)}
          >
            Example
          </Button>
        )}
        {declaration && (
          <IconButton
            label="Help"
            icon={CircleHelp}
            pressed={helpShown}
            onClick={() => useHelpShown.setState(!helpShown)}
          />
        )}
      </div>
      {helpShown && declaration && <Help declaration={declaration} />}
    </header>
  );
}
