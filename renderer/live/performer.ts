/** Takes over Play for live pieces. */
import { on, onReconnect, tell } from '../bridge.ts';
import { play } from '../playback/player.ts';
import { registerPerformer } from '../playback/source.ts';
import { usePiece } from '../state/piece.ts';
import { useRendered } from '../state/rendered.ts';
import { performerFeed, takeFeed } from './feeds.ts';
import { connectMidiIfAllowed } from './midi-in.ts';
import { Performing } from './performing.ts';
import { useLive } from './state.ts';
import { nodeOf, type Take } from './takes.ts';

/** The take that the performance which is about to start replays. */
let wanted: Take | undefined;

export async function replay(take: Take): Promise<void> {
  const node = nodeOf(take);
  if (node === undefined && !useRendered.getState().rendering.live)
    throw new Error('Nothing in this piece listens to inputs. Open the piece that the take was played on.');
  wanted = take;
  await play(node);
  wanted = undefined;
}

export function startPerformer(): void {
  registerPerformer((stage, { node }) => {
    const feed = wanted ? takeFeed(wanted.inputs) : performerFeed(node);
    wanted = undefined;
    return new Performing(stage, feed, node);
  });
  let isPrepared = false;
  const prepare = (): void => {
    if (isPrepared || !useRendered.getState().rendering.live) return;
    isPrepared = true;
    tell('preparePerformance');
    void connectMidiIfAllowed();
  };
  useRendered.subscribe(prepare);
  const prepareAfresh = (): void => {
    isPrepared = false;
    prepare();
  };
  on('stale', prepareAfresh);
  onReconnect(prepareAfresh);
  usePiece.subscribe(({ opened }, before) => opened !== before.opened && useLive.setState({ problems: [] }));
}
