import { Command } from 'cmdk';
import { useState } from 'react';
import { create } from 'zustand';
import type { Position } from '../../core/graph/piece.ts';
import { categoryColour } from '../colours.ts';
import './palette.css';

export interface Choice {
  key: string;
  label: string;
  description: string;
  category: string;
  choose(): void;
}

interface Request {
  title: string;
  /** In the page. */
  point: Position;
  search(query: string): Choice[];
}

/** `opener` had the focus, and gets it back. */
const usePicker = create<{ request?: Request & { opener: Element | null } }>(() => ({}));

/** Opens a small search of nodes at a point. */
export const openPicker = (request: Request): void =>
  usePicker.setState({ request: { ...request, opener: document.activeElement } });

const SIZE = { width: 380, height: 330 } as const;
const MOST_SHOWN = 100;

function Search({ title, point, search, opener }: Request & { opener: Element | null }) {
  const [query, setQuery] = useState('');
  const close = () => {
    usePicker.setState({ request: undefined });
    if (opener instanceof HTMLElement) opener.focus({ preventScroll: true });
  };
  const left = Math.max(8, Math.min(point.x - 16, innerWidth - SIZE.width - 8));
  const top = Math.max(8, Math.min(point.y - 16, innerHeight - SIZE.height - 8));
  return (
    <Command
      className="picker"
      role="dialog"
      aria-label={title}
      label={title}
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
        placeholder={`${title}…`}
        value={query}
        onValueChange={setQuery}
        onBlur={() => usePicker.setState({ request: undefined })}
      />
      <Command.List label="Nodes">
        <Command.Empty>No node fits those words here.</Command.Empty>
        {search(query.trim().toLowerCase())
          .slice(0, MOST_SHOWN)
          .map(({ key, label, description, category, choose }) => (
            <Command.Item
              key={key}
              value={key}
              onSelect={() => {
                close();
                choose();
              }}
            >
              <i className="category-dot" style={{ color: categoryColour(category) }} />
              <b>{label}</b>
              <span>{description}</span>
            </Command.Item>
          ))}
      </Command.List>
    </Command>
  );
}

export function Picker() {
  const { request } = usePicker();
  return request && <Search {...request} />;
}
