/** Turns cues into sound. Playback and sound files both use it, so that what plays is what exports. */
import { NOTE_ID } from '../api/space.ts';
import { isPlayablePitch, releaseOf } from '../csound/built-in.ts';
import { Csound } from '../csound/csound.ts';
import type { OrchestraProblem } from '../csound/messages.ts';
import { HIGHEST_INSTRUMENT, numberOfSound, type OrchestraText } from '../csound/orchestra.ts';
import { type Cue, CueQueue, type Output } from './cues.ts';
import { quietest, type SoundingNote } from './voices.ts';

interface Note extends SoundingNote {
  cue: Cue;
  csound: Csound;
  /** Its p1, whose fraction tells it from the others. */
  instrument: number;
  /** Set when it is to be let go before its time. */
  cut?: boolean;
}

/** A guess, in seconds, for an orchestra that is not ours. */
const UNKNOWN_RELEASE = 0.25;
/** Seconds that an orchestra which has been replaced goes on after its last note. */
const RING_OUT = 2;
const TAGS = 1_000_000;

export class Synth implements Output {
  /** The most notes that may sound at once, and how many have been dropped to keep to that. */
  limit = Infinity;
  dropped = 0;
  /** Frames made so far. */
  frame = 0;
  private readonly module: WebAssembly.Module;
  private readonly rate: number;
  private readonly tagged: boolean;
  private readonly queue = new CueQueue();
  private csound: Csound;
  /** When the current Csound began, in seconds. */
  private origin = 0;
  private replaced?: { csound: Csound; until: number };
  private notes: Note[] = [];
  private serial = 0;

  /** With `tagged`, even a piece's own orchestra gets a fraction of p1 for each note, so that cuts are exact. */
  constructor(module: WebAssembly.Module, orchestra: OrchestraText, rate: number, tagged = false) {
    this.module = module;
    this.rate = rate;
    this.tagged = tagged;
    this.csound = new Csound(module, orchestra, rate);
  }

  get time(): number {
    return this.frame / this.rate;
  }

  get sounding(): number {
    return this.notes.length;
  }

  /** Later notes use this orchestra, while those that sound go on. If it throws, nothing has changed. */
  setOrchestra(orchestra: OrchestraText): void {
    const csound = new Csound(this.module, orchestra, this.rate);
    this.notes = this.notes.filter((note) => note.csound === this.csound);
    const until = this.notes.reduce((latest, note) => Math.max(latest, note.silent), this.time) + RING_OUT;
    this.replaced = { csound: this.csound, until };
    this.csound = csound;
    this.origin = this.time;
  }

  add(cues: readonly Cue[]): void {
    this.queue.add(cues);
  }

  replace(cues: readonly Cue[]): void {
    this.queue.replace(cues);
  }

  cut(voice: number, time: number): void {
    this.queue.cut(voice, time);
    const end = Math.max(time, this.time);
    for (const note of this.notes) {
      if (note.cue.voice !== voice || note.end <= end) continue;
      Object.assign(note, { cut: true, end, silent: note.silent - note.end + end });
    }
  }

  /** Fills `stereo` with the next frames, interleaved. Cuts fall on the start of a call. */
  render(stereo: Float32Array): void {
    const now = this.time;
    const frames = stereo.length / 2;
    for (const note of this.notes) {
      if (!note.cut || note.end > now) continue;
      note.csound.end(note.instrument, true);
      note.cut = false;
    }
    this.notes = this.notes.filter((note) => note.silent > now);
    this.start(this.queue.take(this.origin + this.csound.horizon(frames)), now);
    stereo.fill(0);
    this.csound.mixInto(stereo);
    if (this.replaced && this.replaced.until < now) this.replaced = undefined;
    this.replaced?.csound.mixInto(stereo);
    this.frame += frames;
  }

  private noteOf(cue: Cue, now: number): Note | [] {
    const { csound } = this;
    if (cue.id !== NOTE_ID || (!csound.own && !isPlayablePitch(cue.octave))) return [];
    const number = csound.own ? Math.min(cue.instrument, HIGHEST_INSTRUMENT) : numberOfSound(cue.sound);
    const instrument = csound.own && !this.tagged ? number : Math.floor(number) + (this.serial++ % TAGS) / TAGS;
    const end = Math.max(cue.time, now) + cue.duration;
    const silent = end + (csound.own ? UNKNOWN_RELEASE : releaseOf(cue.sound));
    return { cue, csound, instrument, decibels: cue.decibels, end, silent };
  }

  private start(cues: readonly Cue[], now: number): void {
    if (cues.length === 0 && this.notes.length <= this.limit) return;
    const arriving = cues.flatMap((cue) => this.noteOf(cue, now));
    const dropped = quietest(this.notes, arriving, this.limit, now);
    if (dropped.size > 0) {
      for (const note of this.notes) if (dropped.has(note)) note.csound.end(note.instrument, note.end > now);
      this.notes = this.notes.filter((note) => !dropped.has(note));
      this.dropped += dropped.size;
    }
    for (const note of arriving) {
      if (dropped.has(note)) continue;
      const { time, duration, octave, decibels, phase, x, y, z } = note.cue;
      this.csound.play([note.instrument, time - this.origin, duration, octave, decibels, phase, x, y, z, 1]);
      this.notes.push(note);
    }
  }

  takeProblems(): OrchestraProblem[] {
    return this.csound.takeProblems();
  }

  /** The most that the built-in limiter has turned the sound down, in dB. */
  limiting(): number {
    return this.csound.limiting();
  }
}
