/** Numbers in the words of a node's summary. */

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;

export const rounded = (value: number): string => String(Number(value.toPrecision(3)));

export const seconds = (time: number): string => `${Math.abs(time) < 1000 ? rounded(time) : Math.round(time)} s`;
