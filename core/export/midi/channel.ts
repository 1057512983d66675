import {
  BEND,
  CENTRE_BEND,
  CENTRE_PAN,
  CONTROLLER,
  clamp,
  DATA_ENTRY,
  DATA_ENTRY_FINE,
  PAN,
  PARAMETER,
  PARAMETER_FINE,
  PROGRAM,
  RESET_CONTROLLERS,
  SUSTAIN,
} from './messages.ts';
import type { Part } from './parts.ts';

/** General MIDI's values at power-on for volume, balance, pan, expression and reverb. Sound controllers rest at 64. */
const RESTING: Readonly<Record<number, number>> = { 7: 100, 8: 64, 10: 64, 11: 127, 91: 40 };
const restingValue = (controller: number): number =>
  RESTING[controller] ?? (controller >= 70 && controller <= 79 ? 64 : 0);

/** Those that "reset all controllers" puts back: modulation, expression, the pedals and the parameter numbers. */
export const RESETTABLE = [1, 11, 64, 65, 66, 67, 98, 99, 100, 101];

/** The controllers that hold a value. The others enter data for a parameter, or are commands. */
const isSetting = (controller: number): boolean =>
  controller !== DATA_ENTRY &&
  controller !== DATA_ENTRY_FINE &&
  (controller < 96 || (controller > 101 && controller < 120));

/** One MIDI channel, and what has been sent on it. Its messages go into the track of the part that has it. */
export class Channel {
  readonly number: number;
  part: Part;
  /** Semitones by which its notes differ from their keys. */
  tuning = 0;
  private program = -1;
  private bend = CENTRE_BEND;
  private pan = CENTRE_PAN;
  private readonly controllers = new Map<number, number>();

  constructor(number: number, part: Part) {
    this.number = number;
    this.part = part;
    if (!part.opensWithProgram) this.setProgram(0, part.program);
  }

  get pedalled(): boolean {
    return (this.controllers.get(SUSTAIN) ?? 0) >= 64;
  }

  /** Gives the channel to another part, with that part's controllers and program. */
  handTo(part: Part, tick: number): void {
    this.part = part;
    if (this.controllers.size + part.controllers.size > 0) {
      for (const controller of new Set([...this.controllers.keys(), ...part.controllers.keys()])) {
        const value = part.controllers.get(controller) ?? restingValue(controller);
        if (isSetting(controller) && value !== this.controllers.get(controller)) this.control(tick, controller, value);
      }
    }
    if (part.program !== this.program) this.setProgram(tick, part.program);
  }

  setProgram(tick: number, program: number): void {
    this.program = program;
    this.part.track.message(tick, PROGRAM | this.number, program, 0);
  }

  setPan(tick: number, pan: number): void {
    if (pan === this.pan) return;
    this.pan = pan;
    this.part.track.message(tick, CONTROLLER | this.number, PAN, pan);
  }

  control(tick: number, controller: number, value: number): void {
    this.part.track.message(tick, CONTROLLER | this.number, controller, value);
    if (isSetting(controller)) this.controllers.set(controller, value);
    if (controller === PAN) this.pan = value;
    if (controller !== RESET_CONTROLLERS) return;
    for (const reset of RESETTABLE) this.controllers.delete(reset);
    this.bend = CENTRE_BEND;
  }

  /** `bend` is from 0 to 16383. */
  setBend(tick: number, bend: number): void {
    this.bend = bend;
    this.part.track.message(tick, BEND | this.number, bend & 127, bend >> 7);
  }

  /** Bends by the tuning and the part's own bend together, given the range that was declared. */
  retune(tick: number, range: number): void {
    const bend = clamp(Math.round(CENTRE_BEND * (1 + (this.tuning + this.part.bend) / range)), 0, 2 * CENTRE_BEND - 1);
    if (bend !== this.bend) this.setBend(tick, bend);
  }

  /** Sets registered parameter 0, then selects none so that stray data entry cannot change it. */
  declareBendRange(semitones: number): void {
    this.control(0, PARAMETER, 0);
    this.control(0, PARAMETER_FINE, 0);
    this.control(0, DATA_ENTRY, semitones);
    this.control(0, DATA_ENTRY_FINE, 0);
    this.control(0, PARAMETER, 127);
    this.control(0, PARAMETER_FINE, 127);
  }
}
