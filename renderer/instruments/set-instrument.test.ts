import { expect, test } from 'vitest';
import { emptyPiece } from '../../core/graph/piece.ts';
import { PROGRAM_NAMES } from './programs.ts';
import { setInstrument } from './set-instrument.ts';

test('instruments are kept in order, and only while they say something', () => {
  let piece = setInstrument(emptyPiece(), 3, 'mute', 'true');
  piece = setInstrument(piece, 1, 'name', 'Top');
  piece = setInstrument(piece, 1, 'level', '-3');
  expect(piece.instruments.map(({ properties }) => properties)).toEqual([
    { number: '1', name: 'Top', level: '-3' },
    { number: '3', mute: 'true' },
  ]);
  expect(setInstrument(piece, 3, 'mute', undefined).instruments).toEqual([piece.instruments[0]]);
  expect(setInstrument(piece, 2, 'mute', undefined)).toBe(piece);
});

test('there are 128 programs, with the violin at 41', () => {
  expect([PROGRAM_NAMES.length, PROGRAM_NAMES[40]]).toEqual([128, 'Violin']);
});
