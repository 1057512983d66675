/** The page's handle on the audio context, the speaker's worklet and the synthesiser's worker. */
import { hasOwnOrchestra, type OrchestraText } from '../../core/csound/orchestra.ts';
import type { Cue, Output } from '../../core/playback/cues.ts';
import { csoundModule } from './csound-module.ts';
import { type FromSynth, RATE, type Tick, type ToSpeaker, type ToSynth } from './messages.ts';
import speakerAddress from './speaker.worklet.ts?worker&url';

export interface Listener {
  tick(peaks: Tick['peaks']): void;
  /** After `failed`, the run is over. */
  report(message: FromSynth): void;
}

/** Seconds of sound kept ready: enough to ride out a busy machine, or as little as will do for an answer to a key. */
const LEAD = { steady: 0.15, prompt: 0.02 };
/** Seconds without sound after which the worker is taken to hang. */
const PATIENCE = { own: 5, builtIn: 30 };
/** Seconds after a stop at which the audio device is given back. */
const IDLE = 20;
/** Seconds that the clock runs on from its last tick. */
const COAST = 0.25;

const HANG = 'it makes no sound and takes all the time. Look for a loop that never ends';

export class Engine implements Output {
  private readonly context: AudioContext;
  private readonly speaker: AudioWorkletNode;
  private readonly module: WebAssembly.Module;
  private worker?: Worker;
  private run = 0;
  private listener?: Listener;
  private last?: Tick;
  private heard = 0;
  private lead = 0;
  private own = false;

  static async open(): Promise<Engine> {
    const context = new AudioContext({ sampleRate: RATE, latencyHint: 'interactive' });
    try {
      const [module] = await Promise.all([csoundModule(), context.audioWorklet.addModule(speakerAddress)]);
      return new Engine(context, module);
    } catch (error) {
      void context.close();
      throw error;
    }
  }

  private constructor(context: AudioContext, module: WebAssembly.Module) {
    this.context = context;
    this.module = module;
    this.speaker = new AudioWorkletNode(context, 'speaker', { numberOfInputs: 0, outputChannelCount: [2] });
    this.speaker.port.onmessage = ({ data }: MessageEvent<Tick>) => this.onTick(data);
    this.speaker.connect(context.destination);
  }

  private startWorker(): Worker {
    const worker = new Worker(new URL('./synth.worker.ts', import.meta.url), { type: 'module' });
    const { port1, port2 } = new MessageChannel();
    worker.postMessage({ type: 'connect', module: this.module, speaker: port1 } satisfies ToSynth, [port1]);
    this.speaker.port.postMessage({ run: this.run, synth: port2 } satisfies ToSpeaker, [port2]);
    worker.onmessage = ({ data }: MessageEvent<FromSynth>) => {
      if (data.run !== this.run) return;
      if (data.type === 'lead') this.lead = data.lead;
      this.listener?.report(data);
    };
    worker.onerror = () => this.abandon('The synthesiser has failed. Press Play to start it again.');
    return worker;
  }

  private abandon(message: string, problem?: string): void {
    this.worker?.terminate();
    this.worker = undefined;
    const problems = problem ? [{ message: problem, property: 'orchestra' as const }] : [];
    this.listener?.report({ type: 'failed', run: this.run, message, problems });
  }

  private onTick(tick: Tick): void {
    if (tick.run !== this.run) return;
    this.last = tick;
    if (!this.listener) {
      if (tick.starved > IDLE) void this.context.suspend();
    } else if (tick.starved > (this.own ? PATIENCE.own : PATIENCE.builtIn))
      this.abandon(`The orchestra was stopped: ${HANG}.`, HANG);
    else this.listener.tick(tick.peaks);
  }

  private send(message: ToSynth): void {
    this.worker?.postMessage(message);
  }

  /** Starts a run, whose clock stays at 0 until `begin`, so that its first cues are in time. */
  prepare(orchestra: OrchestraText, pace: keyof typeof LEAD, listener: Listener): void {
    this.stop();
    this.run++;
    this.speaker.port.postMessage({ run: this.run } satisfies ToSpeaker);
    this.worker ??= this.startWorker();
    this.listener = listener;
    this.own = hasOwnOrchestra(orchestra);
    // The device takes its sound in bursts, and a whole burst must be ready.
    this.lead = LEAD[pace] + this.context.baseLatency;
    this.send({ type: 'prepare', run: this.run, orchestra, lead: this.lead, tagged: pace === 'prompt' });
    void this.context.resume();
  }

  begin(): void {
    this.send({ type: 'begin' });
  }

  /** Silence within a hundredth of a second, whatever the worker is doing. */
  stop(): void {
    this.speaker.port.postMessage({ run: ++this.run } satisfies ToSpeaker);
    this.send({ type: 'stop' });
    // A piece's own orchestra may be in a loop that has not yet been noticed.
    if (this.own) {
      this.worker?.terminate();
      this.worker = undefined;
    }
    this.own = false;
    this.listener = this.last = undefined;
    this.heard = 0;
  }

  setOrchestra(orchestra: OrchestraText): void {
    this.own ||= hasOwnOrchestra(orchestra);
    this.send({ type: 'orchestra', orchestra });
  }

  add(cues: readonly Cue[]): void {
    if (cues.length > 0) this.send({ type: 'add', cues });
  }

  replace(cues: readonly Cue[]): void {
    this.send({ type: 'replace', cues });
  }

  cut(voice: number, time: number): void {
    this.send({ type: 'cut', voice, time });
  }

  /** Whether the clock has begun to move. */
  get running(): boolean {
    return (this.last?.clock ?? 0) > 0;
  }

  private clockAt(contextTime: number): number {
    const { last } = this;
    if (!last || last.clock === 0) return 0;
    return last.clock + Math.min(contextTime - last.contextTime, last.starved > 0 ? 0 : COAST);
  }

  /** The time on the run's clock of what is being heard. It is below 0 until the first sound has left the device. */
  exactly(): number {
    const { contextTime = 0, performanceTime } = this.context.getOutputTimestamp();
    return this.clockAt(
      performanceTime ? contextTime + (performance.now() - performanceTime) / 1000 : this.context.currentTime,
    );
  }

  /** The same, but never going back. */
  now(): number {
    this.heard = Math.max(this.heard, this.exactly());
    return this.heard;
  }

  /** The earliest time for which sound has not yet been made. */
  earliest(): number {
    return this.clockAt(this.context.currentTime) + this.lead + 512 / RATE;
  }
}
