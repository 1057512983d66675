import { useStoreApi } from '@xyflow/react';
import { useEffect, useEffectEvent } from 'react';

/** Calls `draw` whenever the view pans, zooms or changes size. */
export function useViewChange(draw: () => void): void {
  const store = useStoreApi();
  const onChange = useEffectEvent(draw);
  useEffect(
    () =>
      store.subscribe((now, before) => {
        if (now.transform !== before.transform || now.width !== before.width || now.height !== before.height)
          onChange();
      }),
    [store],
  );
}
