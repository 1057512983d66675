/** Counts what a MIDI file cannot hold, and says what was done about it. */

const WORDING = {
  muted: ['note', 'left out: on a muted instrument, or not on a soloed one'],
  noLength: ['note', 'left out: duration of 0 or less'],
  beforeStart: ['note', 'left out: over before time 0. Move the music later'],
  shortened: ['note', 'cut to start at time 0: MIDI has no negative time. Move the music later'],
  tooLate: ['event', 'left out or cut: past the latest time that MIDI can hold. Shorten the piece'],
  folded: ['note', 'moved by octaves into the MIDI keys 0 to 127 (octave 3 to 13.58)'],
  rounded: ['note', 'rounded to the nearest semitone. Export with microtones (--microtones) to keep exact pitches'],
  detuned: ['note', 'out of tune or on another sound: more than 15 tunings or instruments sound at once'],
  tooLoud: ['note', 'limited to velocity 127: louder than 84 dB'],
  tooSoft: ['note', 'raised to velocity 1: softer than 0 dB'],
  restruck: ['note', 'struck on a key that was still down, which stays down until the last of its notes ends'],
  merged: ['note', 'merged with another that starts at the same time on the same key and channel'],
  lowInstrument: ['note', 'given to instrument 1: instrument number below 1'],
  spareChannel: ['note', 'put on unused channels: MIDI has no channel for an instrument past 16'],
  sharedChannel: ['note', 'put on the channel of another instrument: MIDI has only 16 channels'],
  panAveraged: ['note', "panned to the instrument's mean x: notes that overlap on one channel cannot be panned apart"],
  unknownId: ['event', 'left out: id is none of 144 (note), 176 (controller), 192 (program) and 224 (bend)'],
  badData: ['control event', 'limited to data from 0 to 127'],
} as const;

export type Losses = Record<keyof typeof WORDING, number>;

export const noLosses = (): Losses => Object.fromEntries(Object.keys(WORDING).map((kind) => [kind, 0])) as Losses;

export function warningsOf(losses: Losses): string[] {
  return Object.entries(WORDING).flatMap(([kind, [noun, fate]]) => {
    const count = losses[kind as keyof Losses];
    return count ? [`${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'} ${fate}.`] : [];
  });
}
