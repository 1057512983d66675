import { Tabs } from 'radix-ui';
import { Activity, memo, useState } from 'react';
import type { Panel } from '../feature.ts';
import { Guard } from './Guard.tsx';
import { type Area, showPanel, usePanels } from './panels.ts';

/** A panel is made when it is first shown. Behind another it keeps its state but runs no effects. */
const PanelBody = memo(({ panel: { title, component: View }, shown }: { panel: Panel; shown: boolean }) => {
  const [made, setMade] = useState(shown);
  if (shown && !made) setMade(true);
  return (
    <Activity mode={shown ? 'visible' : 'hidden'}>
      <Guard name={title}>{made && <View />}</Guard>
    </Activity>
  );
});

export const AreaTabs = memo(({ area }: { area: Area }) => {
  const state = usePanels();
  const panels = state.panels.filter((panel) => panel.area === area);
  const chosen = state.chosen[area] ?? panels[0]?.id;
  if (state.hidden[area]) return null;
  if (panels.length === 1) {
    return (
      <section className="area area-body" aria-label={panels[0].title} data-panel={chosen}>
        <PanelBody panel={panels[0]} shown />
      </section>
    );
  }
  return (
    <Tabs.Root className="area" value={chosen} onValueChange={showPanel}>
      <Tabs.List className="area-tabs" aria-label={`Panels of the ${area} area`}>
        {panels.map(({ id, title }) => (
          <Tabs.Trigger key={id} value={id}>
            {title}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      {panels.map((panel) => (
        <Tabs.Content
          key={panel.id}
          className="area-body"
          value={panel.id}
          data-panel={panel.id}
          hidden={panel.id !== chosen}
          forceMount
        >
          <PanelBody panel={panel} shown={panel.id === chosen} />
        </Tabs.Content>
      ))}
    </Tabs.Root>
  );
});
