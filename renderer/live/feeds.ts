/** The two sources of a performance's inputs. */
import type { NodeId } from '../../core/graph/piece.ts';
import { END, endOf, playedIn, type TimedInput } from '../../core/live/take.ts';
import { notify } from '../state/notices.ts';
import { onInputs, showInputs, showReleased, standingInputs } from './inputs.ts';
import { clockInputs } from './midi-in.ts';
import type { Feed } from './performing.ts';
import { useLive } from './state.ts';
import { keepPerformed, ownerNow } from './takes.ts';

/** A flood must not fill the memory. */
const MOST_INPUTS = 500_000;

/** What the performer plays, which is kept as a take. */
export function performerFeed(node: NodeId | undefined): Feed {
  const opening = [...clockInputs(), ...standingInputs()].map((input) => ({ time: 0, ...input }));
  const owner = ownerNow();
  const take: TimedInput[] = [...opening];
  let waiting: TimedInput[] = [];
  let full: number | undefined;
  let stopListening: (() => void) | undefined;
  useLive.setState({ activity: 'performing' });
  return {
    opening,
    foresight: 0,
    end: Infinity,
    begin(stamp, hurry) {
      stopListening = onInputs((inputs) => {
        const timed = inputs.map(stamp);
        waiting.push(...timed);
        hurry();
        if (full !== undefined) return;
        if (take.length < MOST_INPUTS) take.push(...timed);
        else {
          full = timed[0].time;
          notify(
            `The take is full at ${MOST_INPUTS.toLocaleString('en-US')} inputs. The performance goes on.`,
            'warning',
          );
        }
      });
    },
    fetch() {
      const inputs = waiting;
      waiting = [];
      return inputs;
    },
    close(time) {
      stopListening?.();
      useLive.setState({ activity: undefined });
      const inputs = [...take, { time: full ?? time, source: END, value: '' }];
      keepPerformed({ ...owner, node, inputs, played: take.length - opening.length });
    },
  };
}

export function takeFeed(take: readonly TimedInput[]): Feed {
  const end = endOf(take) ?? Infinity;
  const inputs = playedIn(take).filter(({ time }) => time < end);
  let next = 0;
  const fetch = (time: number): TimedInput[] => {
    const first = next;
    while (next < inputs.length && inputs[next].time <= time) next++;
    const due = inputs.slice(first, next);
    showInputs(due);
    return due;
  };
  useLive.setState({ activity: 'replaying' });
  return {
    opening: fetch(0),
    // Enough for a step to come round and be answered.
    foresight: 0.08,
    end,
    fetch,
    close() {
      useLive.setState({ activity: undefined });
      showReleased();
    },
  };
}
