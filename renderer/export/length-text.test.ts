import { expect, test } from 'vitest';
import { secondsOfText } from './length-text.ts';

test('a length is read as seconds or as a clock shows it', () => {
  const texts = ['90', ' 7.5 s', '7,5', '.5', '1:30', '1:00:01.5'];
  expect(texts.map(secondsOfText)).toEqual([90, 7.5, 7.5, 0.5, 90, 3601.5]);
});

test.each(['', '0', '-3', '1:', 'long', '1,000', '1:2:3:4'])('%j is no length', (text) => {
  expect(secondsOfText(text)).toBeUndefined();
});
