/** The notes that are sounding, and which of them give way when there are too many. */

export interface SoundingNote {
  decibels: number;
  /** When it is let go, and when its release has died away. */
  end: number;
  silent: number;
}

/** A new note must be this much louder, in dB, to take the place of one that sounds. */
const MARGIN = 3;
const RELEASE_DECIBELS = 60;

const loudnessAt = ({ decibels, end, silent }: SoundingNote, now: number): number =>
  now <= end ? decibels : decibels - (RELEASE_DECIBELS * (now - end)) / (silent - end);

/** Chooses the `limit` loudest among the notes that sound and those that are about to. */
export function quietest<N extends SoundingNote>(
  sounding: readonly N[],
  arriving: readonly N[],
  limit: number,
  now: number,
): Set<N> {
  const excess = sounding.length + arriving.length - limit;
  if (excess <= 0) return new Set();
  const ranked = [
    ...sounding.map((note) => ({ note, loudness: loudnessAt(note, now) + MARGIN })),
    ...arriving.map((note) => ({ note, loudness: note.decibels })),
  ].sort((a, b) => a.loudness - b.loudness);
  return new Set(ranked.slice(0, excess).map(({ note }) => note));
}

const FEWEST = 12;
const MOST = 1500;
/** Shares of real time spent computing. */
const TOO_BUSY = 0.85;
const AIM = 0.65;
const AT_EASE = 0.55;
/** Seconds of sound that are judged at a time. */
const PERIOD = 0.15;

/** Learns how many notes at once this machine can play. */
export class VoiceLimit {
  limit = MOST;
  private spent = 0;
  private made = 0;
  private before = 0;

  /** Making `made` seconds of sound took `spent` seconds, with this many notes sounding. */
  record(spent: number, made: number, sounding: number): void {
    this.spent += spent;
    this.made += made;
    if (this.made < PERIOD && this.spent < PERIOD) return;
    const load = this.spent / this.made;
    // One bad period may be a hiccup of the machine, which the sound made ahead covers.
    const lasting = Math.min(load, this.before);
    this.before = load;
    this.spent = this.made = 0;
    if (lasting > TOO_BUSY) {
      this.limit = Math.max(FEWEST, Math.floor((Math.min(this.limit, sounding) * AIM) / lasting));
      this.before = 0;
    } else if (load < AT_EASE) this.limit = Math.min(MOST, Math.ceil(this.limit * 1.15));
  }
}
