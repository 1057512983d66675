/** The audio thread. It plays what the synthesiser's worker has made ahead, and is the clock that everything follows. */
import { type Demand, RATE, type Stretch, type Tick, type ToSpeaker } from './messages.ts';

declare const currentTime: number;
declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}
declare function registerProcessor(name: string, processor: typeof AudioWorkletProcessor): void;

/** Frames. */
const FADE = 480;
const TICK = 768;
const DEMAND = 256;

class Speaker extends AudioWorkletProcessor {
  private run = 0;
  private synth?: MessagePort;
  private stretches: Float32Array[] = [];
  /** Samples used of the first stretch. */
  private used = 0;
  private played = 0;
  private starved = 0;
  /** What is left of the run before, fading out. */
  private readonly fading = new Float32Array(2 * FADE);
  private faded = FADE;
  /** The last frame, which dies away when sound runs out instead of clicking to zero. */
  private readonly last = [0, 0];
  private peaks: Tick['peaks'] = [0, 0];
  private frames = 0;

  constructor() {
    super();
    this.port.onmessage = ({ data }: MessageEvent<ToSpeaker>) => {
      this.moveTo(data.run);
      if (!data.synth) return;
      this.synth?.close();
      this.synth = data.synth;
      this.synth.onmessage = ({ data: { run, samples } }: MessageEvent<Stretch>) => {
        this.moveTo(run);
        if (run === this.run) this.stretches.push(samples);
      };
    };
  }

  private moveTo(run: number): void {
    if (run <= this.run) return;
    this.fading.copyWithin(0, 2 * this.faded).fill(0, 2 * (FADE - this.faded));
    for (let frame = 0; frame < FADE; frame++) {
      this.nextFrame();
      for (let side = 0; side < 2; side++) this.fading[2 * frame + side] += this.last[side] * (1 - frame / FADE);
    }
    this.last.fill(0);
    this.run = run;
    this.stretches = [];
    this.used = this.played = this.starved = this.faded = 0;
  }

  private nextFrame(): boolean {
    const { last } = this;
    const stretch = this.stretches[0];
    if (!stretch) {
      for (let side = 0; side < 2; side++) last[side] = Math.abs(last[side]) < 1e-6 ? 0 : last[side] * 0.98;
      return false;
    }
    last[0] = stretch[this.used++];
    last[1] = stretch[this.used++];
    if (this.used === stretch.length) {
      this.stretches.shift();
      this.used = 0;
    }
    return true;
  }

  process(_inputs: unknown, [sides]: Float32Array[][]): boolean {
    const count = sides[0].length;
    const wasFed = this.played > 0 && this.starved === 0;
    for (let frame = 0; frame < count; frame++) {
      if (this.nextFrame()) {
        this.played++;
        this.starved = 0;
      } else this.starved++;
      for (let side = 0; side < 2; side++) {
        const sample = this.last[side] + (this.faded < FADE ? this.fading[2 * this.faded + side] : 0);
        sides[side][frame] = sample;
        this.peaks[side] = Math.max(this.peaks[side], Math.abs(sample));
      }
      if (this.faded < FADE) this.faded++;
    }
    this.frames += count;
    const { run, played, starved, peaks } = this;
    const ranDry = wasFed && starved > 0;
    if (ranDry || this.frames % DEMAND < count) this.synth?.postMessage({ run, played, ranDry } satisfies Demand);
    if (this.frames % TICK < count) {
      const contextTime = currentTime + count / RATE;
      this.port.postMessage({ run, clock: played / RATE, contextTime, starved: starved / RATE, peaks } satisfies Tick);
      this.peaks = [0, 0];
    }
    return true;
  }
}

registerProcessor('speaker', Speaker);
