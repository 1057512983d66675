/** Numbers from the MIDI standard. Channels count from 0 here. */

export const NOTE_OFF = 0x80;
export const NOTE_ON = 0x90;
export const CONTROLLER = 0xb0;
export const PROGRAM = 0xc0;
export const BEND = 0xe0;

export const DATA_ENTRY = 6;
export const PAN = 10;
export const DATA_ENTRY_FINE = 38;
export const SUSTAIN = 64;
export const PARAMETER_FINE = 100;
export const PARAMETER = 101;
export const RESET_CONTROLLERS = 121;

export const TEXT = 0x01;
export const TRACK_NAME = 0x03;
export const END_OF_TRACK = 0x2f;
export const TEMPO = 0x51;
export const TIME_SIGNATURE = 0x58;

export const CHANNELS = 16;
export const DRUM_CHANNEL = 9;
export const CENTRE_PAN = 64;
export const CENTRE_BEND = 8192;

export function clamp(value: number, min: number, max: number): number {
  if (value < min) return min;
  if (value > max) return max;
  return value;
}
