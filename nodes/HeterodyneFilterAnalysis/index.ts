import { defineNode, octaveOfHertz } from '../../core/api/index.ts';
import { analyse, FULL_SCALE } from './analyse.ts';
import { PROPERTIES } from './properties.ts';

export default defineNode({
  type: 'HeterodyneFilterAnalysis',
  kind: 'source',
  category: 'Sound',
  description: 'Turns a sound file into grains, which can be stretched, transposed and sheared like any notes.',
  help: 'Each partial of the sound is followed at its own frequency, harmonic or not, and cut into short notes with a pitch, loudness and phase. Played by the sound "sine", they join up into the sound again.',
  properties: PROPERTIES,
  example: `<Piece>
title = A chime in grains
<Repeat>
count = 4
interval = 0.75
<HeterodyneFilterAnalysis>
initialBreakpointCount = 100
</HeterodyneFilterAnalysis>
</Repeat>
</Piece>
`,
  summary: ({ soundFilename }) => `grains of ${soundFilename.split(/[\\/]/).at(-1) || 'a built-in chime'}`,
  generate(context) {
    const { soundFilename, instrumentIndex, maximumTotalAmplitude } = context.properties;
    const { start, duration, slices, length, cutShort } = analyse(context);
    const count = slices.reduce((sum, grains) => sum + grains.length, 0);
    if (cutShort) {
      const message = `"${soundFilename}" is cut short; the ${length.toFixed(2)} s that it holds are used. Copy it again.`;
      context.warn(message, { property: 'soundFilename' });
    }
    if (count === 0) {
      const message =
        'found no partial loud enough. Lower amplitudeThreshold or fundamentalHz, or try another channel.';
      context.warn(message, { property: 'amplitudeThreshold' });
    }

    const totals = slices.map((grains) => grains.reduce((sum, grain) => sum + grain.amplitude, 0));
    const gain = Math.min(FULL_SCALE, (maximumTotalAmplitude || Infinity) / totals.reduce((a, b) => Math.max(a, b)));

    const notes = context.score(count);
    notes.fill('instrument', instrumentIndex);
    notes.fill('duration', duration);
    const [time, octave, decibels, phase] = (['time', 'octave', 'decibels', 'phase'] as const).map((name) =>
      notes.write(name),
    );
    let i = 0;
    slices.forEach((grains, slice) => {
      for (const grain of grains) {
        time[i] = start + slice * duration;
        octave[i] = octaveOfHertz(grain.hertz);
        decibels[i] = 20 * Math.log10(grain.amplitude * gain);
        phase[i++] = 2 * grain.phase;
      }
    });
    return { notes, length };
  },
});
