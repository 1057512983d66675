import { expect, test } from 'vitest';
import { IDENTITY } from '../../../core/api/matrix.ts';
import { evaluateConstant } from '../../../core/expression/expression.ts';
import { cellsOf } from '../../../core/graph/cells.ts';
import { valueOfCell } from '../cell-text.ts';
import { TypedMatrix } from './matrix-text.ts';

const pivots = { pitch: 8.25, end: 4 };
const [TIME, DELAY, DURATION, PITCH] = [24, 32, 36, 54];

function set(steps, cells = IDENTITY.map(String)) {
  for (const [control, text] of Object.entries(steps)) {
    const changes = new TypedMatrix(cells, pivots).changes(control, text);
    cells = cells.map((cell, index) => changes.get(index) ?? cell);
  }
  return cells;
}
const shown = (cells, control) => new TypedMatrix(cells, pivots).text(control);

test('a control changes only its own cells, and leaves the others as typed', () => {
  const before = IDENTITY.map(String).with(DELAY, 'pi/2');
  expect(set({ transpose: '5' }, before)).toEqual(before.with(PITCH, '5/12'));
  expect(set({ speed: '3' }, before)).toEqual(before.with(TIME, '1/3').with(DURATION, '1/3'));
});

test.each(['transpose', 'delay', 'speed', 'legato', 'loudness', 'dynamics', 'glissando', 'pan', 'instrument'])(
  'an expression in %s comes back as typed, and means what its value does',
  (control) => {
    for (const start of [{}, { invert: '1', retrograde: '1', speed: '2', loudness: '-3' }]) {
      for (const text of ['shift', 'shift + 1', '(shift)*(2)']) {
        const cells = set({ [control]: text }, set(start));
        expect(cellsOf(cells.join(' '))).toEqual(cells);
        expect(shown(cells, control)).toBe(text);
        const plain = set({ [control]: String(evaluateConstant(text.replace('shift', '3'))) }, set(start));
        for (const [i, cell] of cells.entries())
          expect(evaluateConstant(cell.replace('shift', '3'))).toBeCloseTo(valueOfCell(plain[i]), 10);
      }
    }
  },
);

test('a formula that no control wrote is left to the grid', () => {
  const cells = IDENTITY.map(String).with(PITCH, '1+pass/12');
  expect(shown(cells, 'transpose')).toBeUndefined();
  expect(shown(cells, 'speed')).toBe('1');
});

test('a formula in one control is not overwritten by another', () => {
  const cells = set({ speed: 'rate', legato: '0.5' });
  expect([cells[TIME], cells[DURATION]]).toEqual(['1/rate', '0.5/rate']);
  expect([shown(cells, 'speed'), shown(cells, 'legato')]).toEqual(['rate', '0.5']);
  expect(set({ loudness: 'gain', dynamics: '2' })[65]).toBe('gain-72');
  expect(shown(set({ transpose: 'shift', invert: '1' }), 'transpose')).toBe('shift');
  expect(new TypedMatrix(cells, pivots).changes('legato', 'duty')).toMatch(/Another formula/);
});
