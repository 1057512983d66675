/** One stretch of playing, from its first note until it is stopped or has rung out, on the synthesiser or a MIDI port. */
import type { Score } from '../../core/api/score.ts';
import { describeProblem } from '../../core/csound/messages.ts';
import type { OrchestraText } from '../../core/csound/orchestra.ts';
import { cueMaker, type Output } from '../../core/playback/cues.ts';
import type { MidiOut } from '../../core/playback/midi-out.ts';
import { perform } from '../../core/playback/performed.ts';
import { checkOrchestra, showProblems } from '../orchestra/check.ts';
import { showPanel } from '../shell/panels.ts';
import { notify } from '../state/notices.ts';
import { usePiece } from '../state/piece.ts';
import type { Engine } from './engine.ts';
import type { FromSynth, Tick } from './messages.ts';
import { useMidi } from './midi.ts';
import { currentSettings, isSameOrchestra, orchestraOf } from './settings.ts';
import type { NoteSource, Stage } from './source.ts';
import { QUIET, usePlaybackStatus } from './status.ts';

const BUILT_IN: OrchestraText = { orchestra: '', tables: '' };
/** Seconds by which MIDI messages go out ahead of their time. Once out they cannot be taken back. */
const MIDI_AHEAD = { steady: 0.15, prompt: 0.04 };
/** A run with no source ends after this many seconds of silence, or this many in all. */
const SILENT_FOR = 3;
const RINGS_FOR = 60;
const SILENCE = 1e-4;
/** Milliseconds without typing after which an edited orchestra is tried. */
const TYPING_PAUSE = 400;

const SHOW_ORCHESTRA = { label: 'Show the orchestra', run: () => showPanel('orchestra') };

export class Run implements Stage {
  readonly output: Output;
  source?: NoteSource;
  private readonly engine: Engine;
  private readonly midi?: MidiOut;
  private readonly pace: keyof typeof MIDI_AHEAD;
  private readonly onEnd: () => void;
  private readonly unsubscribe: () => void;
  private orchestra: OrchestraText;
  private pause?: ReturnType<typeof setTimeout>;
  private lastHeard = 0;
  private lastFed = 0;
  private toldOfProblems = false;
  closed = false;

  /** `onEnd` is called when the source runs out or the run fails. */
  constructor(engine: Engine, pace: keyof typeof MIDI_AHEAD, onEnd: () => void) {
    this.engine = engine;
    this.pace = pace;
    this.onEnd = onEnd;
    this.midi = useMidi.getState().chosen?.out;
    this.output = this.midi ?? engine;
    // With MIDI the synthesiser makes silence, for the sake of its clock.
    this.orchestra = this.midi ? BUILT_IN : orchestraOf(currentSettings());
    engine.prepare(this.orchestra, pace, { tick: (peaks) => this.tick(peaks), report: (news) => this.report(news) });
    this.unsubscribe = usePiece.subscribe(() => this.followOrchestra());
  }

  now(): number {
    return this.engine.now();
  }

  earliest(): number {
    return this.midi ? this.now() : this.engine.earliest();
  }

  push(events: Score, voice = 0): void {
    if (this.closed) return;
    const performed = perform(events, currentSettings());
    const cueAt = cueMaker(performed);
    this.output.add(Array.from({ length: performed.score.count }, (_, i) => ({ ...cueAt(i, 0), voice })));
    this.lastHeard = this.lastFed = Math.max(this.lastFed, this.now(), performed.score.end());
    this.sendMidi();
  }

  cut(voice: number, time = this.earliest()): void {
    if (this.closed) return;
    this.output.cut(voice, time);
    this.sendMidi();
  }

  private sendMidi(): void {
    if (!this.midi || !this.engine.running) return;
    const [clock, stamp] = [this.engine.exactly(), performance.now()];
    this.midi.advance(clock + MIDI_AHEAD[this.pace], (time) => stamp + Math.max(0, time - clock) * 1000);
  }

  private tick(peaks: Tick['peaks']): void {
    usePlaybackStatus.setState({ peaks });
    const now = this.now();
    if (this.source) this.lastFed = Math.max(this.lastFed, now);
    if (this.source || Math.max(...peaks) > SILENCE) this.lastHeard = Math.max(this.lastHeard, now);
    if (this.source && !this.source.advance()) {
      this.endSource();
      this.onEnd();
    }
    this.sendMidi();
    if (now > this.lastHeard + SILENT_FOR || now > this.lastFed + RINGS_FOR) this.close();
  }

  overloaded(): void {
    if (usePlaybackStatus.getState().overloaded) return;
    usePlaybackStatus.setState({ overloaded: true });
    notify(
      'More notes sound at once than this machine can play, so the quietest are dropped. Export a WAV file to hear them all.',
      'warning',
    );
  }

  private report(news: FromSynth): void {
    if (news.type === 'overload') this.overloaded();
    if (news.type === 'problems' && !this.toldOfProblems) {
      this.toldOfProblems = true;
      showProblems(this.orchestra, news.problems);
      notify(`Csound reports on ${describeProblem(news.problems[0])}.`, 'warning', SHOW_ORCHESTRA);
    }
    if (news.type !== 'failed') return;
    showProblems(this.orchestra, news.problems);
    notify(news.message, 'error', news.problems.length > 0 ? SHOW_ORCHESTRA : undefined);
    this.close();
    this.onEnd();
  }

  /** An edited orchestra takes over only once it has been tried elsewhere. */
  private followOrchestra(): void {
    clearTimeout(this.pause);
    const edited = orchestraOf(currentSettings());
    if (this.midi || isSameOrchestra(edited, this.orchestra)) return;
    this.pause = setTimeout(async () => {
      const verdict = await checkOrchestra(edited);
      const isWanted = isSameOrchestra(edited, currentSettings()) && !isSameOrchestra(edited, this.orchestra);
      if (this.closed || !verdict?.playable || !isWanted) return;
      this.orchestra = edited;
      this.toldOfProblems = false;
      this.engine.setOrchestra(edited);
    }, TYPING_PAUSE);
  }

  private endSource(): void {
    const { source } = this;
    this.source = undefined;
    source?.stop();
    usePlaybackStatus.setState({ behind: false });
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    this.engine.stop();
    this.midi?.stop(performance.now());
    clearTimeout(this.pause);
    this.unsubscribe();
    usePlaybackStatus.setState(QUIET);
    this.endSource();
  }
}
