import type { Passage } from '../api/context.ts';
import type { Values } from '../api/properties.ts';
import type { Problem } from '../graph/problem.ts';
import type { Setting } from '../traverse/context.ts';
import type { Linked } from '../traverse/link.ts';
import type { FileSource } from '../traverse/results.ts';
import { lookUp, type Scope, valuesIn } from '../traverse/scope.ts';
import type { Voice } from './voice.ts';

/** What a running node's context is made from. Its properties follow edits, receivers and inputs. */
export class LiveSetting implements Setting {
  values: Values = {};
  private stamp?: string;

  constructor(private readonly voice: Voice) {
    this.update();
  }

  get linked(): Linked {
    return this.voice.linked;
  }

  get scope(): Scope {
    return this.voice.cue.scope;
  }

  get files(): FileSource {
    return this.voice.performance.graph.cache.files;
  }

  /** Reads the properties again. True if they may have changed. */
  update(): boolean {
    if (this.voice.cue.plays !== 'node') return false;
    const { own } = this.linked;
    const stamp = `${own.hash} ${own.varying.length > 0 ? [...own.names].map((name) => lookUp(this.scope, name)) : ''}`;
    if (stamp === this.stamp) return false;
    this.values = valuesIn(this.linked, this.scope);
    this.stamp = stamp;
    return true;
  }

  report(problem: Problem): void {
    this.voice.performance.report(problem);
  }

  passageOf(reference: Linked): Required<Passage> {
    return this.voice.performance.planner.passageOf(reference, this.scope, (problem) => this.report(problem));
  }
}
