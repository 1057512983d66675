/** Two ways to put parts on channels: each on its own, or each note on whichever can be bent to its pitch. */
import { Channel, RESETTABLE } from './channel.ts';
import type { Keyboard } from './keyboard.ts';
import type { Losses } from './losses.ts';
import {
  CENTRE_BEND,
  CONTROLLER,
  clamp,
  DATA_ENTRY,
  DATA_ENTRY_FINE,
  DRUM_CHANNEL,
  PARAMETER,
  PARAMETER_FINE,
  PROGRAM,
  RESET_CONTROLLERS,
} from './messages.ts';
import { assignChannels, MELODIC_CHANNELS, type Part } from './parts.ts';

/** Semitones within which two pitches count as one. */
const IN_TUNE = 0.005;

export interface Routing {
  readonly channels: readonly Channel[];
  /** A channel made ready for a note of this part. `pitch` is a key number with a fraction. */
  channelFor(part: Part, pitch: number, tick: number): Channel;
  control(part: Part, tick: number, status: number, first: number, second: number): void;
}

export const keyOn = (channel: Channel, pitch: number): number => clamp((pitch - channel.tuning + 0.5) | 0, 0, 127);

function remember(part: Part, status: number, first: number, second: number): void {
  if (status === PROGRAM) part.program = first;
  else if (status !== CONTROLLER) part.bend = ((first + second * 128) / CENTRE_BEND - 1) * part.bendRange;
  else if (first === RESET_CONTROLLERS) {
    for (const controller of RESETTABLE) part.controllers.delete(controller);
    part.bend = 0;
  } else {
    // Choosing a non-registered parameter unchooses the registered one.
    if (first === 98 || first === 99) part.controllers.delete(PARAMETER);
    part.controllers.set(first, second);
  }
}

export class FixedRouting implements Routing {
  readonly channels: Channel[] = [];
  private readonly byNumber: Channel[] = [];
  private readonly losses: Losses;

  constructor(parts: readonly Part[], losses: Losses) {
    this.losses = losses;
    assignChannels(parts, losses);
    for (const part of parts) {
      if (this.byNumber[part.channel]) continue;
      this.byNumber[part.channel] = new Channel(part.channel, part);
      this.channels.push(this.byNumber[part.channel]);
    }
  }

  channelFor(part: Part, pitch: number, tick: number): Channel {
    if (Math.abs(pitch - ((pitch + 0.5) | 0)) > IN_TUNE && !part.drums) this.losses.rounded++;
    return this.take(part, tick);
  }

  control(part: Part, tick: number, status: number, first: number, second: number): void {
    const channel = this.take(part, tick);
    remember(part, status, first, second);
    if (status === PROGRAM) channel.setProgram(tick, first);
    else if (status === CONTROLLER) channel.control(tick, first, second);
    else channel.setBend(tick, first + second * 128);
  }

  private take(part: Part, tick: number): Channel {
    const channel = this.byNumber[part.channel];
    if (channel.part !== part) channel.handTo(part, tick);
    return channel;
  }
}

export class RotatingRouting implements Routing {
  readonly channels: Channel[];
  private readonly drums: FixedRouting;
  private readonly melodic: Channel[];
  private readonly keyboard: Keyboard;
  private readonly losses: Losses;
  private readonly range: number;

  /** `range` is the bend range to declare, in semitones. */
  constructor(parts: readonly Part[], keyboard: Keyboard, losses: Losses, range: number) {
    this.keyboard = keyboard;
    this.losses = losses;
    this.range = range;
    this.drums = new FixedRouting(
      parts.filter((part) => part.drums),
      losses,
    );
    const pitched = parts.filter((part) => !part.drums && part.notes > 0);
    this.melodic = pitched.length ? MELODIC_CHANNELS.map((n, i) => new Channel(n, pitched[i % pitched.length])) : [];
    for (const channel of this.melodic) channel.declareBendRange(range);
    this.channels = [...this.melodic, ...this.drums.channels];
  }

  channelFor(part: Part, pitch: number, tick: number): Channel {
    if (part.channel === DRUM_CHANNEL) return this.drums.channelFor(part, pitch, tick);
    let best = this.melodic[0];
    let least = Infinity;
    for (const channel of this.melodic) {
      const cost = this.cost(channel, part, pitch);
      // Among equals, the channel that has been quiet longest has the least of a release tail to bend.
      const isQuieter = this.keyboard.lastRelease[channel.number] < this.keyboard.lastRelease[best.number];
      if (cost < least || (cost === least && isQuieter)) [best, least] = [channel, cost];
    }
    if (this.keyboard.held[best.number] === 0) {
      if (best.part !== part) best.handTo(part, tick);
      best.tuning = pitch - clamp(Math.round(pitch), 0, 127);
      best.retune(tick, this.range);
    } else if (best.part !== part || mistuning(best, pitch) > IN_TUNE) this.losses.detuned++;
    return best;
  }

  control(part: Part, tick: number, status: number, first: number, second: number): void {
    if (part.drums) {
      this.drums.control(part, tick, status, first, second);
      return;
    }
    const isData = status === CONTROLLER && (first === DATA_ENTRY || first === DATA_ENTRY_FINE);
    if (isData && part.controllers.get(PARAMETER) === 0 && part.controllers.get(PARAMETER_FINE) === 0) {
      // The score's own bend range gives its bends their size, but must not replace the declared one.
      part.bendRange = first === DATA_ENTRY ? second : Math.floor(part.bendRange) + second / 100;
      return;
    }
    remember(part, status, first, second);
    for (const channel of this.melodic) {
      if (channel.part !== part) continue;
      if (status === PROGRAM) channel.setProgram(tick, first);
      else if (status === CONTROLLER) channel.control(tick, first, second);
      channel.retune(tick, this.range);
    }
  }

  /** The harm of playing the note on this channel, from none to a wrong pitch on a wrong sound. */
  private cost(channel: Channel, part: Part, pitch: number): number {
    const isOwn = channel.part === part;
    const error = mistuning(channel, pitch);
    if (isOwn && error <= IN_TUNE) return this.keyboard.isDown(channel.number, keyOn(channel, pitch)) ? 3 : 0;
    if (this.keyboard.held[channel.number] === 0) return (channel.pedalled ? 4 : 1) + (isOwn ? 0 : 1);
    return 6 + error + (isOwn ? 0 : 0.1);
  }
}

const mistuning = (channel: Channel, pitch: number): number => Math.abs(pitch - keyOn(channel, pitch) - channel.tuning);
