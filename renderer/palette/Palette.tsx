import { Fragment, type KeyboardEvent, useMemo, useRef, useState } from 'react';
import { addBySelection } from '../canvas/add.ts';
import { categoryColour } from '../colours.ts';
import { TextField } from '../controls/TextField.tsx';
import { useRendered } from '../state/rendered.ts';
import { startTypeDrag } from './dragged-type.ts';
import { searchTypes } from './search.ts';
import './palette.css';

export function Palette() {
  const declarations = useRendered((state) => state.declarations);
  const [query, setQuery] = useState('');
  const [described, setDescribed] = useState<string>();
  const panel = useRef<HTMLDivElement>(null);
  const found = useMemo(() => searchTypes(declarations.values(), query), [declarations, query]);
  const searching = query.trim() !== '';
  const current = found.find(({ type }) => type === described);

  const step = (event: KeyboardEvent<HTMLElement>) => {
    const sideways = event.currentTarget.matches('button') ? 1 : 0;
    const by = { ArrowDown: 1, ArrowUp: -1, ArrowRight: sideways, ArrowLeft: -sideways }[event.key];
    if (!by) return;
    event.preventDefault();
    const stops = [...(panel.current?.querySelectorAll<HTMLElement>('input, button') ?? [])];
    stops[stops.indexOf(event.currentTarget) + by]?.focus();
  };

  return (
    <div className="palette" ref={panel}>
      <TextField
        label="Search nodes"
        placeholder="Search nodes"
        value={query}
        onChange={setQuery}
        onKeyDown={(event) => {
          if (event.key === 'Enter' && searching && found[0]) addBySelection(found[0]);
          if (event.key === 'Escape') setQuery('');
          step(event);
        }}
      />
      <div className="palette-list">
        {found.map((declaration, index) => (
          <Fragment key={declaration.type}>
            {!searching && declaration.category !== found[index - 1]?.category && (
              <div className="palette-heading">{declaration.category}</div>
            )}
            <button
              type="button"
              className="palette-item"
              data-type={declaration.type}
              aria-label={`Add ${declaration.type}`}
              aria-description={declaration.description}
              tabIndex={declaration === (current ?? found[0]) ? 0 : -1}
              draggable
              onDragStart={(event) => startTypeDrag(event, declaration)}
              onClick={() => addBySelection(declaration)}
              onKeyDown={step}
              onFocus={() => setDescribed(declaration.type)}
              onPointerEnter={() => setDescribed(declaration.type)}
            >
              <i className="category-dot" style={{ color: categoryColour(declaration.category) }} />
              {declaration.type}
            </button>
          </Fragment>
        ))}
        {found.length === 0 && <p className="palette-none">No node fits “{query.trim()}”.</p>}
      </div>
      <p className="palette-about">
        {current?.description ?? 'Drag a node onto the canvas, or click it to wire it in at the selection.'}
      </p>
    </div>
  );
}
