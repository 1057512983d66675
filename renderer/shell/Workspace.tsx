import { useEffect, useState } from 'react';
import { Group, Panel, Separator, usePanelRef } from 'react-resizable-panels';
import { preference, setPreference } from '../state/preferences.ts';
import { AreaTabs } from './AreaTabs.tsx';
import { hideArea, usePanels } from './panels.ts';

/** Pixels. */
const SIZES = {
  left: { usual: 208, least: 160 },
  right: { usual: 328, least: 280 },
  bottom: { usual: Math.round(Math.max(230, innerHeight * 0.33)), least: 130 },
};
export type SideArea = keyof typeof SIZES;

/** A size is stored once it has been left alone for this long. */
const SETTLE_MS = 500;

function Side({ area }: { area: SideArea }) {
  const { usual, least } = SIZES[area];
  const key = `${area}Size`;
  const [start] = useState(() => Math.max(least, preference(key, usual)));
  const [size, setSize] = useState(start);
  const panel = usePanelRef();
  const hidden = usePanels((state) => state.hidden[area]);
  useEffect(() => {
    if (hidden) panel.current?.collapse();
    else if (hidden === false && panel.current?.isCollapsed())
      panel.current.resize(Math.max(least, preference(key, usual)));
  }, [hidden, panel, key, least, usual]);
  useEffect(() => {
    const timer = setTimeout(() => size !== preference(key, usual) && setPreference(key, size), SETTLE_MS);
    return () => clearTimeout(timer);
  }, [key, size, usual]);
  return (
    <Panel
      id={`${area}-area`}
      panelRef={panel}
      defaultSize={start}
      minSize={least}
      collapsible
      groupResizeBehavior="preserve-pixel-size"
      onResize={({ inPixels }) => {
        hideArea(area, inPixels < 1);
        if (inPixels >= least) setSize(Math.round(inPixels));
      }}
    >
      <AreaTabs area={area} />
    </Panel>
  );
}

const Divider = ({ area }: { area: SideArea }) => (
  <Separator className="divider" aria-label={`Resize the ${area} area`} />
);

/** The score runs under the palette and the canvas; the inspector has the whole height. */
export function Workspace() {
  return (
    <main className="workspace">
      <Group orientation="horizontal">
        <Panel minSize={420}>
          <Group orientation="vertical">
            <Panel minSize={140}>
              <Group orientation="horizontal">
                <Side area="left" />
                <Divider area="left" />
                <Panel minSize={240}>
                  <AreaTabs area="centre" />
                </Panel>
              </Group>
            </Panel>
            <Divider area="bottom" />
            <Side area="bottom" />
          </Group>
        </Panel>
        <Divider area="right" />
        <Side area="right" />
      </Group>
    </main>
  );
}
