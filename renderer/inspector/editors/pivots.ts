import { useEffect, useState } from 'react';
import type { NodeId } from '../../../core/graph/piece.ts';
import { type Pivots, PLAIN_PIVOTS } from '../../../core/theory/musical-matrix.ts';
import { call } from '../../bridge.ts';
import { useRendered } from '../../state/rendered.ts';
import { renderingOf } from '../../state/sync.ts';

/** The middle of the range of these nodes, such that keys invert to keys, and where the longest ends. */
async function pivotsOf(children: readonly NodeId[]): Promise<Pivots> {
  let [low, high, end] = [Infinity, -Infinity, 0];
  for (const child of new Set(children)) {
    const { score, length } = renderingOf(await call('renderNode', child));
    end = Math.max(end, score.end(), Number.isFinite(length) ? length : 0);
    if (score.count === 0) continue;
    const { min, max } = score.range('octave');
    [low, high] = [Math.min(low, min), Math.max(high, max)];
  }
  return { pitch: low <= high ? Math.round((low + high) * 12) / 24 : PLAIN_PIVOTS.pitch, end };
}

/**
 * The pivots of the music beneath. Finding them takes a render, so it is done only while they are `needed`, or on
 * `measure`. They are undefined while they are needed and not yet known.
 */
export function usePivots(children: readonly NodeId[], needed: boolean) {
  const [found, setFound] = useState<Pivots>();
  const stamps = useRendered(({ reports }) => children.map((child) => reports[child]?.stamp).join());
  const measure = async (): Promise<Pivots> => {
    // Whatever stops this also fails the render, which shows it.
    const pivots = await pivotsOf(children).catch(() => PLAIN_PIVOTS);
    setFound(pivots);
    return pivots;
  };
  useEffect(() => {
    if (needed) void measure();
  }, [needed, stamps]);
  return { pivots: needed ? found : PLAIN_PIVOTS, measure };
}
