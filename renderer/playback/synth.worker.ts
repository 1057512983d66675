/**
 * Csound, keeping the speaker a little way ahead. It runs here rather than on the audio thread because a worker can be
 * stopped when an orchestra loops for ever, and the audio thread cannot.
 */
import { OrchestraError } from '../../core/csound/csound.ts';
import { messageOf } from '../../core/graph/problem.ts';
import { Synth } from '../../core/playback/synth.ts';
import { VoiceLimit } from '../../core/playback/voices.ts';
import { type Demand, type FromSynth, RATE, type Stretch, type ToSynth } from './messages.ts';

const FRAMES = 256;
/** Seconds. The lead grows towards this each time that the speaker runs dry. */
const LONGEST_LEAD = 0.4;
/** Milliseconds of work after which messages get their turn. */
const TURN = 20;

interface Run {
  number: number;
  synth: Synth;
  voices: VoiceLimit;
  lead: number;
  begun: boolean;
  toldOfOverload: boolean;
}

let module: WebAssembly.Module;
let speaker: MessagePort;
let latest = 0;
let run: Run | undefined;

const tell = (message: FromSynth): void => postMessage(message);

function makeStretch({ number, synth, voices }: Run): Stretch {
  const samples = new Float32Array(2 * FRAMES);
  const started = performance.now();
  synth.limit = voices.limit;
  synth.render(samples);
  voices.record((performance.now() - started) / 1000, FRAMES / RATE, synth.sounding);
  // An orchestra that blows up must not reach the ears at more than full scale.
  for (let i = 0; i < samples.length; i++) samples[i] = Math.max(-1, Math.min(1, samples[i])) || 0;
  return { run: number, samples };
}

function keepAhead(current: Run, played: number): void {
  const { number, synth } = current;
  const stretches: Stretch[] = [];
  // The first stretches go together, so that the speaker starts with its whole lead.
  const deadline = synth.frame === 0 ? Infinity : performance.now() + TURN;
  while (synth.frame < played + current.lead * RATE && performance.now() < deadline)
    stretches.push(makeStretch(current));
  for (const stretch of stretches) speaker.postMessage(stretch, [stretch.samples.buffer]);

  const problems = synth.takeProblems();
  if (problems.length > 0) tell({ type: 'problems', run: number, problems });
  if (synth.dropped > 0 && !current.toldOfOverload) {
    current.toldOfOverload = true;
    tell({ type: 'overload', run: number, limit: synth.limit });
  }
}

function onDemand({ run: number, played, ranDry }: Demand): void {
  if (!run?.begun || run.number !== number) return;
  if (ranDry && run.lead < LONGEST_LEAD) {
    run.lead = Math.min(LONGEST_LEAD, run.lead * 1.4);
    tell({ type: 'lead', run: number, lead: run.lead });
  }
  keepAhead(run, played);
}

function onMessage(message: ToSynth): void {
  switch (message.type) {
    case 'connect':
      ({ module, speaker } = message);
      speaker.onmessage = guarded(onDemand);
      return;
    case 'prepare': {
      latest = message.run;
      const synth = new Synth(module, message.orchestra, RATE, message.tagged);
      run = {
        number: latest,
        synth,
        voices: new VoiceLimit(),
        lead: message.lead,
        begun: false,
        toldOfOverload: false,
      };
      return;
    }
    case 'begin':
      if (!run) return;
      run.begun = true;
      keepAhead(run, 0);
      return;
    case 'stop':
      run = undefined;
      return;
    case 'orchestra':
      run?.synth.setOrchestra(message.orchestra);
      return;
    case 'cut':
      run?.synth.cut(message.voice, message.time);
      return;
    default:
      run?.synth[message.type](message.cues);
  }
}

function guarded<Message>(handle: (message: Message) => void) {
  return ({ data }: MessageEvent<Message>): void => {
    try {
      handle(data);
    } catch (error) {
      run = undefined;
      const problems = error instanceof OrchestraError ? error.problems : [];
      tell({ type: 'failed', run: latest, message: messageOf(error), problems });
    }
  };
}

self.onmessage = guarded(onMessage);
