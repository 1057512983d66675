import type { Element, Piece } from '../../core/graph/piece.ts';
import { type InstrumentSettings, settingsOf } from '../../core/graph/settings.ts';

export type InstrumentProperty = Exclude<keyof InstrumentSettings, 'number'>;

/** Sets one value of an instrument, or with undefined clears it. An instrument with nothing left to say is not kept. */
export function setInstrument(piece: Piece, number: number, name: InstrumentProperty, text: string | undefined): Piece {
  const numbers = settingsOf(piece).instruments.map((instrument) => instrument.number);
  const index = numbers.indexOf(number);
  const old: Element = piece.instruments[index] ?? { properties: { number: String(number) }, rows: [] };
  if (old.properties[name] === text) return piece;
  const properties = { ...old.properties, [name]: text ?? '' };
  if (text === undefined) delete properties[name];
  const isEmpty = Object.keys(properties).every((key) => key === 'number') && old.rows.length === 0 && !old.comments;
  const changed = isEmpty ? [] : [{ ...old, properties }];
  const place = index >= 0 ? index : numbers.filter((other) => other < number).length;
  return { ...piece, instruments: piece.instruments.toSpliced(place, index >= 0 ? 1 : 0, ...changed) };
}
