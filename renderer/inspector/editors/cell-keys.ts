import type { KeyboardEvent } from 'react';

/** For a table's `onKeyDown`: the up and down arrows go to the field above or below. */
export function moveBetweenRows(event: KeyboardEvent): void {
  const { target, key } = event;
  if (!(target instanceof HTMLInputElement) || (key !== 'ArrowUp' && key !== 'ArrowDown')) return;
  event.preventDefault();
  const row = target.closest('tr');
  const other = key === 'ArrowUp' ? row?.previousElementSibling : row?.nextElementSibling;
  const field = other?.children[target.closest('td')?.cellIndex ?? 0]?.querySelector('input');
  field?.focus();
  field?.select();
}
