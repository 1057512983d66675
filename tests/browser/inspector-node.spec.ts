import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { expect, TUNE, test } from './inspector.ts';

const rounded = (notes) =>
  notes.map(({ time, duration, octave }) => [time, duration, octave * 12].map((n) => +n.toFixed(6)));

test('numbers scrub as one step, take expressions, and keep bad input', async ({ editor, inspector, page }) => {
  await inspector.open(`<Piece>\n<Repeat>\ncount = 2\n${TUNE}\n</Repeat>\n</Piece>`);
  await inspector.type('Title', 'Étude <1>');
  await inspector.type('Tempo', '90');
  await inspector.select('Repeat');

  await inspector.drag('Count', 30);
  await expect(editor.noteCount).toHaveText('21 notes');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(inspector.at('Count')).toHaveValue('2');

  await inspector.type('Interval', '3/4 + 1');
  await expect(inspector.panel).toContainText('= 1.75 s');
  await inspector.type('Count', '2 +');
  await expect(inspector.panel.locator('[data-property=count] [data-tone=error]')).toBeVisible();
  await expect(inspector.at('Count')).toHaveValue('2 +');
  await inspector.at('Count: for ever').click();
  await expect(inspector.at('Count')).toHaveValue('forever');

  await inspector.type('Count', '5', false);
  await page.keyboard.press('Escape');
  await expect(inspector.at('Count')).toHaveValue('forever');
  await inspector.at('Reset Count').click();
  await inspector.at('Vary').click();
  await inspector.at('Mute').click();
  await inspector.type('Name', 'Round', false);
  await inspector.select('Notes');
  const saved = await editor.savedText();
  for (const line of ['Étude <1>', 'tempo = 90', 'interval = 3/4 + 1', 'vary = true', 'mute = true', 'name = Round'])
    expect(saved).toContain(line);
  expect(saved).not.toContain('count');

  await inspector.select('Notes');
  await inspector.type('Name', 'Round');
  await expect(inspector.panel.getByRole('alert')).toContainText('Another node has this name');
  await expect(inspector.at('Name')).toHaveValue('Round');
});

test('a tune is transposed, inverted and reversed with no look at the matrix', async ({ editor, inspector }) => {
  await inspector.open(`<Transform>\n${TUNE}\n</Transform>`);
  await inspector.select('Transform');
  await inspector.at('Invert').click();
  await expect(inspector.at('Invert about')).toBeVisible();
  await inspector.at('Retrograde').click();
  await expect(inspector.at('time from time')).toHaveValue('-1');
  await inspector.type('Speed', '2');
  await inspector.type('Transpose', '5');
  // C D G inverts within its range to G F C, and a 4th up is C Bb F. Octave 8 is 96 twelfths.
  expect(rounded(await inspector.notes())).toEqual([
    [0, 1, 101],
    [1, 0.5, 106],
    [1.5, 0.5, 108],
  ]);

  await inspector.type('decibels from unity', '-2 * 3');
  await expect(inspector.at('Loudness')).toHaveValue('-2 * 3');
  await inspector.type('Speed', '0');
  await expect(inspector.at('Speed')).toHaveValue('0');
  await expect(inspector.panel.getByRole('alert')).toContainText('or more');
  await expect(inspector.at('time from time')).toHaveValue('-0.5');
  const { violations } = await new AxeBuilder({ page: editor.page }).include('.inspector').analyze();
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
});

test('Freeze keeps the notes, wires and length of a rerolled node', async ({ editor, inspector }) => {
  const random = `<RandomizeUniform>\n${TUNE}\n</RandomizeUniform>`;
  const rest = '<Rest>\nduration = 2\n</Rest>';
  await inspector.open(`<Sequence>\n<Sequence>\nname = Opening\n${random}\n${rest}\n</Sequence>\n${TUNE}\n</Sequence>`);
  const notes = async () => rounded(await inspector.notes());
  await inspector.select('RandomizeUniform');
  await inspector.type('Limits octave', '1/2');
  const first = await notes();
  await inspector.at('Reroll').click();
  const rerolled = await notes();
  expect(rerolled).not.toEqual(first);

  await inspector.select('Opening');
  await inspector.at('Freeze').click();
  await expect(inspector.panel.getByRole('heading')).toHaveText('Notes');
  await expect(inspector.at('Name')).toHaveValue('Opening');
  expect(await notes()).toEqual(rerolled);
  expect(await editor.savedText()).toContain('Opening unfrozen');
});

test('an absolute node says why a Transform does nothing, and has help and an example', async ({
  editor,
  inspector,
}) => {
  await inspector.open(`<Transform>\n<Rescale>\n${TUNE}\n</Rescale>\n</Transform>`);
  const lowest = async () => (await inspector.notes())[0].octave;
  await inspector.select('Transform');
  await inspector.type('Transpose', '12');
  expect(await lowest()).toBe(7);
  await inspector.button('Rescale').click();
  await expect(inspector.panel).toContainText('that Transform has no effect');
  await inspector.at('Absolute').click();
  expect(await lowest()).toBe(8);

  await inspector.type('Minimum octave', 'F#3');
  await inspector.at('Move time').click();
  await inspector.drag('Minimum time', 48);
  const saved = await editor.savedText();
  expect(saved).toContain('F#3');
  expect((await inspector.notes())[0]).toMatchObject({ time: 1, octave: 8.5 });

  await inspector.at('Help').click();
  await expect(inspector.at('Help on Rescale')).toContainText('The range of time');
  await inspector.at('Open example').click();
  await expect(editor.page.locator('.document-title')).toContainText('Rescale example');
});

test('an action changes properties as one step, unless it is cancelled', async ({ editor, inspector, page }) => {
  // The host's answers can be held back, so that the search lasts as long as the test needs.
  let released = Promise.resolve();
  await page.routeWebSocket(/./, (socket) => {
    socket.connectToServer().onMessage((message) => released.then(() => socket.send(message)));
  });
  await inspector.open('<StrangeAttractor>\ncode = EWM?MPMMWMMMM\n</StrangeAttractor>');
  await inspector.select('StrangeAttractor');
  await inspector.button('Search').click();
  await expect(inspector.panel).toContainText('Found on try');
  await expect(inspector.at('Code')).not.toHaveValue('EWM?MPMMWMMMM');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(inspector.at('Code')).toHaveValue('EWM?MPMMWMMMM');

  let release = () => {};
  released = new Promise((resolve) => (release = resolve));
  await inspector.button('Search').click();
  await expect(inspector.panel.getByRole('progressbar')).toBeVisible();
  await inspector.button('Cancel').click();
  release();
  await expect(inspector.panel).toContainText('Cancelled.');
  expect(await editor.savedText()).toContain('code = EWM?MPMMWMMMM\n');
});

test('what no declaration explains stays in view, and a file is browsed for', async ({ editor, inspector }) => {
  const missing = '<Mystery>\npulses = 5\n[1 2 3]\n</Mystery>';
  await inspector.open(`<Group>\n${missing}\n<Rest>\nduratoin = 2\n</Rest>\n<MidiFile>\n</MidiFile>\n</Group>`);
  await inspector.select('Mystery');
  await expect(inspector.at('Column 3 of row 1')).toHaveValue('3');
  await inspector.type('pulses', '7');
  await inspector.select('Rest');
  await expect(inspector.panel.locator('[data-property=duratoin]')).toContainText('"duration"');
  await inspector.at('Remove duratoin').click();

  // One track with one middle C, a beat long.
  const midi = '4d546864000000060000000100604d54726b0000000c00903c4060803c0000ff2f00';
  writeFileSync(join(editor.folder, 'one.mid'), Buffer.from(midi, 'hex'));
  await inspector.select('MidiFile');
  await inspector.at('Browse').click();
  await editor.chooseFile('one.mid');
  await expect(editor.noteCount).toHaveText('1 note');
  const saved = await editor.savedText();
  expect(saved).toMatch(/pulses = 7\s+\[1 2 3\].*filename = one\.mid/s);
  expect(saved).not.toContain('duratoin');
});
