/** One running Csound: it compiles an orchestra, takes notes and gives stereo sound. */
import { InputError, messageOf } from '../graph/problem.ts';
import { LIMITER_CHANNEL } from './built-in.ts';
import { type Machine, startMachine } from './machine.ts';
import { describeProblem, type OrchestraProblem, problemsIn } from './messages.ts';
import {
  blockSizeOf,
  channelOptions,
  defused,
  EVERY_SOUND,
  hasOwnOrchestra,
  type OrchestraText,
  plainLines,
  unclosedComment,
  usableTables,
} from './orchestra.ts';

export class OrchestraError extends InputError {
  readonly problems: readonly OrchestraProblem[];

  constructor(problems: readonly OrchestraProblem[]) {
    const said = describeProblem(problems[0]).replace(/([^.?])$/, '$1.');
    super(`Csound cannot play ${said} Correct it, or clear the orchestra to use the built-in sounds.`, {
      property: problems[0].property,
    });
    this.problems = problems;
  }
}

const OPTIONS = ['-n', '-d', '-m0', '--sample-accurate'];
const FIELDS = 10;
const NOTE_STATEMENT = 'i'.charCodeAt(0);
/** The modes of `turnoff2`: the oldest note, of exactly this fractional number. */
const OLDEST_EXACT = 1 + 4;
/** Keeps the score open for a year, so that notes can be sent as they fall due. */
const HOLD_OPEN = 'f 0 32000000\n';
/** In samples. Csound rounds a start down, and rounding error must not take a whole sample down with it. */
const ROUNDING_MARGIN = 1e-4;
const MOST_PRINTED = 100_000;
/** This build cannot jump out of a fatal error, and in some it prints for ever instead. */
const MOST_MESSAGES_IN_LOADING = 200_000;

const UNREADABLE = 'Csound cannot read this text. Look for a bracket or a macro that is not closed';

export class Csound {
  readonly own: boolean;
  readonly channels: number;
  private readonly text: OrchestraText;
  private readonly rate: number;
  private readonly machine: Machine;
  private readonly handle: number;
  private readonly fields: number;
  private readonly blockSize: number;
  private readonly scale: number;
  private readonly output: number;
  private heap = new Float64Array(0);
  private printed = '';
  private messagesLeft = MOST_MESSAGES_IN_LOADING;
  /** Frames that Csound has computed, and how many of those are still to be handed on. */
  private computed = 0;
  private waiting = 0;

  /** Throws an `OrchestraError`. An orchestra can loop for ever, so this belongs in a worker that can be stopped. */
  constructor(module: WebAssembly.Module, text: OrchestraText, rate: number) {
    this.own = hasOwnOrchestra(text);
    this.text = text;
    this.rate = rate;
    this.machine = startMachine(module, (message) => {
      if (this.printed.length < MOST_PRINTED) this.printed += message;
      if (--this.messagesLeft < 0) throw new Error(UNREADABLE);
    });
    const api = this.machine.exports;
    this.handle = api.csoundCreateWasi();
    this.load(this.own ? defused(text.orchestra) : EVERY_SOUND, this.own ? usableTables(text.tables).text : '');
    this.messagesLeft = Infinity;
    this.channels = api.csoundGetNchnls(this.handle);
    this.blockSize = api.csoundGetKsmps(this.handle);
    this.scale = 1 / api.csoundGet0dBFS(this.handle);
    this.output = api.csoundGetSpout(this.handle) / 8;
    this.fields = Math.ceil(api.allocStringMem(8 * (FIELDS + 1)) / 8);
    // One block is thrown away, so that `play` can reach back before the first.
    this.computeBlock();
    this.computed = this.waiting = 0;
  }

  private load(code: string, tables: string): void {
    const api = this.machine.exports;
    const line = unclosedComment(code);
    if (line) throw new OrchestraError([{ message: 'this comment is never closed', property: 'orchestra', line }]);
    const blockSize = blockSizeOf(code) ?? 10;
    const options = [...OPTIONS, ...channelOptions(code), `--sample-rate=${this.rate}`, `--ksmps=${blockSize}`];
    let property: keyof OrchestraText = 'orchestra';
    try {
      for (const option of options) this.withText(option, (text) => api.csoundSetOption(this.handle, text));
      if (this.withText(`${plainLines(code)}\n`, (text) => api.csoundCompileOrc(this.handle, text)))
        throw new Error('it is not complete. It needs at least one instr … endin');
      property = 'tables';
      if (this.withText(HOLD_OPEN + tables, (text) => api.csoundReadScore(this.handle, text)))
        throw new Error(UNREADABLE);
      property = 'orchestra';
      if (api.csoundStart(this.handle)) throw new Error('it does not start. Check its header');
    } catch (error) {
      throw this.failure(error, property);
    }
  }

  private failure(error: unknown, property: keyof OrchestraText = 'orchestra'): OrchestraError {
    const problems = this.takeProblems();
    const message =
      error instanceof WebAssembly.RuntimeError || error instanceof RangeError
        ? 'it made Csound crash or run out of memory'
        : messageOf(error);
    return new OrchestraError(problems.length > 0 ? problems : [{ message, property }]);
  }

  private withText(text: string, use: (pointer: number) => number): number {
    const bytes = new TextEncoder().encode(`${text}\0`);
    const pointer = this.machine.exports.allocStringMem(bytes.length);
    new Uint8Array(this.machine.memory.buffer).set(bytes, pointer);
    const result = use(pointer);
    this.machine.exports.freeStringMem(pointer);
    return result;
  }

  /** Growing the memory empties every view of it. */
  private doubles(): Float64Array {
    if (this.heap.length === 0) this.heap = new Float64Array(this.machine.memory.buffer);
    return this.heap;
  }

  /** Csound works in whole blocks. Notes up to this time, from its start, must be sent before `frames` more are mixed. */
  horizon(frames: number): number {
    const blocks = Math.ceil(Math.max(0, frames - this.waiting) / this.blockSize);
    return (this.computed + blocks * this.blockSize - ROUNDING_MARGIN) / this.rate;
  }

  /** The ten fields of an `i` statement, with the time counted from Csound's start. A late note starts at once. */
  play(fields: readonly number[]): void {
    const heap = this.doubles();
    heap.set(fields, this.fields);
    const wait = Math.max(0, fields[1] * this.rate - this.computed) + ROUNDING_MARGIN;
    // Csound puts a note that is sent to it in the nearest block, but at its offset into the block that it lies in.
    const roundsUp = wait % this.blockSize >= this.blockSize / 2;
    heap[this.fields + 1] = (roundsUp ? wait - this.blockSize : wait) / this.rate;
    this.machine.exports.csoundScoreEvent(this.handle, NOTE_STATEMENT, this.fields * 8, FIELDS);
  }

  /** Ends a sounding note, through its release or at once. */
  end(instrument: number, release: boolean): void {
    this.machine.exports.csoundKillInstance(this.handle, instrument, 0, OLDEST_EXACT, Number(release));
  }

  /** Adds the next frames to `stereo`, which is interleaved, with 1 as full scale. Channels past two go left and right in turn. */
  mixInto(stereo: Float32Array): void {
    const { channels, scale } = this;
    for (let at = 0; at < stereo.length; ) {
      if (this.waiting === 0) this.computeBlock();
      const heap = this.doubles();
      const frames = Math.min(this.waiting, (stereo.length - at) / 2);
      let from = this.output + (this.blockSize - this.waiting) * channels;
      for (let frame = 0; frame < frames; frame++, at += 2, from += channels) {
        stereo[at] += heap[from] * scale;
        stereo[at + 1] += heap[channels > 1 ? from + 1 : from] * scale;
        for (let channel = 2; channel < channels; channel++) stereo[at + (channel & 1)] += heap[from + channel] * scale;
      }
      this.waiting -= frames;
    }
  }

  private computeBlock(): void {
    try {
      if (this.machine.exports.csoundPerformKsmpsWasi(this.handle)) throw new Error('it ends the performance itself');
    } catch (error) {
      throw this.failure(error);
    }
    this.computed += this.blockSize;
    this.waiting = this.blockSize;
  }

  /** The errors that Csound has printed since the last call. */
  takeProblems(): OrchestraProblem[] {
    if (!this.printed) return [];
    const problems = problemsIn(this.printed, this.text);
    this.printed = '';
    return problems;
  }

  /** The most that the built-in limiter has turned the sound down, in dB. */
  limiting(): number {
    const read = (name: number) => this.machine.exports.csoundGetControlChannelWasi(this.handle, name);
    return this.own ? 0 : -20 * Math.log10(this.withText(LIMITER_CHANNEL, read) || 1);
  }
}
