import '@fontsource-variable/inter/wght.css';
import './theme.css';
import './base.css';
import './controls/controls.css';
import { createRoot } from 'react-dom/client';
import { call, connect } from './bridge.ts';
import { listenToKeys } from './commands/keys.ts';
import { addCommands, notifyFailure } from './commands/run.ts';
import { setPlaces } from './files/choose.ts';
import { listenToDrops } from './files/drops.ts';
import { openFirst } from './files/open.ts';
import { offerRecovery } from './files/recover.tsx';
import { Editor } from './shell/Editor.tsx';
import { features } from './shell/features.ts';
import { setPanels } from './shell/panels.ts';
import { followTheme, usePreferences } from './state/preferences.ts';
import { fetchDeclarations, startSync } from './state/sync.ts';

followTheme();
await connect();
const declared = fetchDeclarations().catch(notifyFailure);
const { file, preferences, places } = await call('start');
usePreferences.setState(preferences);
setPlaces(places);
await Promise.all([declared, openFirst(file).catch(notifyFailure)]);

addCommands(features.flatMap(({ commands = [] }) => commands));
setPanels(features.flatMap(({ panels = [] }) => panels));
startSync();
for (const feature of features) {
  try {
    feature.start?.();
  } catch (error) {
    reportError(error);
  }
}
listenToKeys();
listenToDrops(features);
createRoot(document.getElementById('editor') as HTMLElement).render(<Editor />);
await offerRecovery().catch(notifyFailure);
