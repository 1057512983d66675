import { Command } from 'cmdk';
import { useState } from 'react';
import { create } from 'zustand';
import type { Declaration } from '../../core/graph/declarations.ts';
import { DEFINITION, type Position, USE } from '../../core/graph/piece.ts';
import { takesInputs } from '../../core/restructure/reach.ts';
import { type Addition, addNode } from '../canvas/add.ts';
import { currentDeclarations } from '../canvas/placed.ts';
import { categoryColour } from '../colours.ts';
import { currentPiece } from '../state/piece.ts';
import { searchTypes } from './search.ts';
import './palette.css';

interface Request {
  /** In the page. */
  point: Position;
  addition: Addition;
  /** What had the focus, and gets it back. */
  opener: Element | null;
}

const useQuickAdd = create<{ request?: Request }>(() => ({}));

export const openQuickAdd = (point: Position, addition: Addition): void =>
  useQuickAdd.setState({ request: { point, addition, opener: document.activeElement } });

const SIZE = { width: 340, height: 330 } as const;

interface Choice {
  label: string;
  description: string;
  declaration: Declaration;
  properties?: Record<string, string>;
}

/** The types that could be wired as asked, and a Use of each Definition. */
function choicesFor({ from, on, into }: Addition, query: string): Choice[] {
  const declarations = currentDeclarations();
  const fits = (declaration: Declaration) =>
    from || on ? takesInputs(declaration, declarations) : !into || !declaration.remark;
  const types = searchTypes(declarations.values(), query).filter(fits);
  const choices: Choice[] = types.map((each) => ({
    label: each.type,
    description: each.description,
    declaration: each,
  }));
  const declaration = declarations.get(USE);
  if (!declaration || !fits(declaration)) return choices;
  for (const { type, name } of Object.values(currentPiece().nodes)) {
    const label = `${USE} ${name}`;
    if (type !== DEFINITION || !name || !label.toLowerCase().includes(query.trim().toLowerCase())) continue;
    const choice = { label, description: 'Plays this Definition.', declaration, properties: { symbol: name } };
    // A name that is typed from its start is more likely meant than a word in some type's help.
    if (
      query &&
      name.toLowerCase().startsWith(query.toLowerCase()) &&
      types[0]?.type.toLowerCase() !== query.toLowerCase()
    )
      choices.unshift(choice);
    else choices.push(choice);
  }
  return choices;
}

function Search({ point, addition, opener }: Request) {
  const [query, setQuery] = useState('');
  const close = () => {
    useQuickAdd.setState({ request: undefined });
    if (opener instanceof HTMLElement) opener.focus({ preventScroll: true });
  };
  const choices = choicesFor(addition, query);
  const left = Math.max(8, Math.min(point.x - 16, innerWidth - SIZE.width - 8));
  const top = Math.max(8, Math.min(point.y - 16, innerHeight - SIZE.height - 8));
  return (
    <Command
      className="quick-add"
      label="Add a node"
      shouldFilter={false}
      loop
      style={{ left, top, width: SIZE.width, maxHeight: SIZE.height }}
      onMouseDown={(event) => event.target instanceof HTMLInputElement || event.preventDefault()}
      onKeyDown={(event) => {
        if (event.key !== 'Escape' && event.key !== 'Tab') return;
        // Tab goes on from the canvas to the next control, so that the canvas is no trap for the keyboard.
        event.stopPropagation();
        close();
      }}
    >
      <Command.Input
        autoFocus
        placeholder={addition.on ? 'Insert a node…' : 'Add a node…'}
        value={query}
        onValueChange={setQuery}
        onBlur={() => useQuickAdd.setState({ request: undefined })}
      />
      <Command.List label="Nodes">
        <Command.Empty>No node fits here by that name.</Command.Empty>
        {choices.map(({ label, description, declaration, properties }) => (
          <Command.Item
            key={label}
            value={label}
            onSelect={() => {
              close();
              addNode(declaration, addition, properties);
            }}
          >
            <i className="category-dot" style={{ color: categoryColour(declaration.category) }} />
            <b>{label}</b>
            <span>{description}</span>
          </Command.Item>
        ))}
      </Command.List>
    </Command>
  );
}

export function QuickAdd() {
  const { request } = useQuickAdd();
  return request && <Search {...request} />;
}
