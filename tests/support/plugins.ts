/** Plugins from their text, for tests. */
import { fileContents } from '../../host/plugins/contents.ts';
import { loadPlugin } from '../../host/plugins/load.ts';

export const pluginOf = async (text, { file = 'probe.js', trusted = false } = {}) =>
  loadPlugin(await fileContents(file, Buffer.from(text)), trusted);

/** A plugin whose members begin on line 2, after any lines of `before`. */
export const declaring = (kind, members, { type = 'Probe', before = '' } = {}) =>
  `${before}export default { type: '${type}', kind: '${kind}',\n${members}\n};`;

/** A source of one note at the octave that this expression gives. */
export const sounding = (octave, options = {}) =>
  declaring(
    'source',
    `generate(context) { const notes = context.score(1); notes.fill('octave', ${octave}); return notes; }`,
    options,
  );
