import { addEar, addMidiPort } from './ear.ts';
import { expect, test } from './editor.ts';
import { pick, piece, tag } from './graph-view.ts';
import { Roll } from './roll.ts';

const [A3, A4, A5] = [57, 69, 81];
const LOOP = 'k1 init 0\nwhile k1 < 1 do\nk1 = 0\nod';

const row = (instrument, time, duration, octave, decibels = 76) =>
  `[144 ${instrument} ${time} ${duration} ${octave} ${decibels} 0 0 0 0 1]`;
/** A sine that is struck four times a second for two minutes. */
const pulse = (name, octave, decibels?) =>
  tag('Repeat', name, 'count = 480', tag('Notes', `${name} note`, row(8, 0, 0.25, octave, decibels)));

const button = (page, name) =>
  page.getByRole('toolbar', { name: 'Transport' }).getByRole('button', { name, exact: true });
const seconds = async (page) => Number((await page.locator('.transport-time').textContent()).split(':')[1]);

async function retype(page, old, text) {
  await page.getByRole('tab', { name: 'MML' }).click();
  await page.getByRole('textbox', { name: 'MML text' }).getByText(old).click();
  await page.keyboard.press('End');
  await page.keyboard.press('Shift+Home');
  await page.keyboard.insertText(text);
}

test('playback sounds, follows an edit without stopping, outlives an error, and stops in silence', async ({
  editor,
  page,
}) => {
  const ear = await addEar(page);
  await editor.open(piece(pulse('a', 8.75)));
  await page.keyboard.press('Space');
  await expect.poll(ear.key).toBe(A4);
  await expect.poll(() => seconds(page)).toBeGreaterThan(1);
  await expect(page.locator('.transport-meter i').first()).toHaveCSS('scale', /^0\.[5-9]/);

  const before = await seconds(page);
  await retype(page, '8.75', row(8, 0, 0.25, 9.75));
  await expect.poll(ear.key).toBe(A5);
  expect(await seconds(page)).toBeGreaterThan(before);

  await retype(page, 'count', 'count = 1e12');
  await expect(page.getByText('Playing the score from before the error')).toBeAttached();
  const failedAt = await seconds(page);
  await expect.poll(() => seconds(page)).toBeGreaterThan(failedAt + 2.5);
  await expect.poll(ear.key).toBe(A5);

  await button(page, 'Stop').click();
  await expect.poll(ear.peak).toBe(0);
  expect(await seconds(page)).toBe(0);
});

test('seek, loop, one node alone, the end of the piece, and an audition', async ({ editor, page }) => {
  const ear = await addEar(page);
  const roll = new Roll(page);
  await editor.open(
    piece(
      tag('Notes', 'long', row(8, 0, 30, 8.75), row(8, 30, 30, 7.75)),
      tag('Notes', 'short', row(8, 0, 1.5, 9.75, 60)),
    ),
  );
  await page.keyboard.press('Space');
  await expect.poll(ear.key).toBe(A4);
  await roll.click(40, 'ruler');
  await expect.poll(ear.key).toBe(A3);
  await roll.drag([28, 'ruler'], [32, 'ruler']);
  for (const key of [A4, A3, A4]) await expect.poll(ear.key, { intervals: [100] }).toBe(key);
  await button(page, 'Loop').click();

  await pick(page, 'short');
  await page.keyboard.press('Shift+Space');
  await expect.poll(ear.key, { intervals: [50] }).toBe(A5);
  await expect(button(page, 'Play')).toBeVisible();
  await expect.poll(ear.peak).toBeLessThan(1e-6);

  await page.getByRole('tab', { name: 'Instruments' }).click();
  await page.getByLabel('Sound of instrument 8').selectOption('bell');
  await expect.poll(ear.key, { intervals: [50] }).toBe(60);
});

test('the Instruments panel is heard at once and saved', async ({ editor, page }) => {
  const ear = await addEar(page);
  await editor.open(piece(pulse('a', 7.75, 60), tag('Notes', 'held', row(6, 0, 100, 8.75))));
  await page.keyboard.press('Space');
  await expect.poll(ear.key).toBe(A4);
  await page.getByRole('tab', { name: 'Instruments' }).click();
  await page.getByLabel('Mute instrument 6').click();
  await expect.poll(ear.key).toBe(A3);
  await page.getByLabel('Level of instrument 8').fill('20');
  await expect.poll(ear.peak).toBeCloseTo((10 ** (80 / 20) / 32768) * Math.SQRT1_2, 2);
  await page.getByLabel('Name of instrument 8').fill('Pulse');
  await page.getByLabel('MIDI program of instrument 8').selectOption('41');
  expect((await editor.savedText()).replace(/\s+/g, ' ')).toMatch(
    /number = 6 mute = true .* number = 8 level = 20 .*name = Pulse/,
  );
});

test('an orchestra is heard as it is edited, shows its errors, and cannot hang the editor', async ({
  editor,
  page,
}) => {
  const ear = await addEar(page);
  await editor.open(piece(pulse('a', 8.75)));
  await page.keyboard.press('Space');
  await page.getByRole('tab', { name: 'Orchestra' }).click();
  await page.getByRole('button', { name: 'Write an orchestra' }).click();
  await expect(page.getByText('Csound finds no errors')).toBeVisible();
  const code = page.getByRole('textbox', { name: 'Orchestra code' });
  await code.fill('instr 8\nout oscili:a(5000, 2 * cpsoct(p4))\nendin');
  await expect.poll(ear.key).toBe(A5);

  await code.fill('instr 8\n\na1 oscl 5000\nendin');
  await expect(page.getByRole('button', { name: /^Line 3: .*oscl/ })).toBeVisible();
  await expect(page.locator('.orchestra [data-mark=error] .code-number')).toHaveText('3');
  await expect.poll(ear.key).toBe(A5);

  // The trial plays middle C, so this loop shows only in the piece.
  await code.fill(`instr 8\nif p4 > 8 then\n${LOOP}\nendif\nendin`);
  await expect(page.getByText(/The orchestra was stopped/)).toBeVisible();
  await page.getByRole('button', { name: 'Use built-in sounds' }).click();
  await button(page, 'Play').click();
  await expect.poll(ear.key).toBe(A4);
});

test('more notes than the machine can play are thinned, and it says so', async ({ editor, page }) => {
  const ear = await addEar(page);
  const cloud = tag('Repeat', 'cloud', 'count = 5000', 'interval = 0.0001', tag('Notes', 'n', row(11, 0, 60, 7, 10)));
  await editor.open(piece(pulse('a', 8.75), cloud));
  await page.keyboard.press('Space');
  await expect(page.getByText(/the quietest are dropped/)).toBeVisible();
  await expect.poll(() => seconds(page), { timeout: 40_000 }).toBeGreaterThan(2);
  await expect.poll(ear.key).toBe(A4);
});

test('MIDI goes out with stamps, and no key stays down after a stop, a seek or unplugging', async ({
  editor,
  page,
}) => {
  const ear = await addEar(page);
  const midi = await addMidiPort(page);
  await editor.open(
    piece(tag('Notes', 'a', row(1, 0, 30, 8.75), row(8, 0.5, 0.1, 8), row(8, 1, 0.1, 8), row(1, 30, 30, 7.75))),
  );
  await page.getByLabel('Output', { exact: true }).selectOption('MIDI port…');
  await button(page, 'Play').click();
  await expect.poll(async () => (await midi.messages()).filter(([, status]) => status === 0x87).length).toBe(2);
  const [on, off] = (await midi.messages()).filter(([, status]) => status === 0x97 || status === 0x87);
  expect(off[0] - on[0]).toBeGreaterThan(60);
  expect([await midi.keysDown(), await ear.peak()]).toEqual([[A4], 0]);

  await new Roll(page).click(40, 'ruler');
  await expect.poll(midi.keysDown).toEqual([A3]);
  await button(page, 'Stop').click();
  expect(await midi.keysDown()).toEqual([]);

  await button(page, 'Play').click();
  await expect.poll(midi.keysDown).toEqual([A3]);
  await midi.plug('disconnected');
  await expect(page.getByText(/Synth has been unplugged/)).toBeVisible();
  await button(page, 'Stop').click();
  await midi.plug('connected');
  expect(await midi.keysDown()).toEqual([]);

  await button(page, 'Panic: all notes off').click();
  expect(
    (await midi.messages()).filter(([, status, controller]) => status >> 4 === 11 && controller === 120),
  ).toHaveLength(32);
});

test('sound holds while a large graph renders, and with no timers or frames, as in a hidden window', async ({
  editor,
  page,
}) => {
  const ear = await addEar(page);
  const slow = tag('Repeat', 'slow', 'count = 1', 'vary = true', tag('Rest', 'gap', 'duration = random()'));
  await editor.open(piece(pulse('a', 8.75), slow));
  await page.keyboard.press('Space');
  await expect.poll(ear.key).toBe(A4);
  /** Longer than the two seconds of notes that the synthesiser is given ahead. */
  const listenForThreeSeconds = async () => {
    await new Promise((resolve) => setTimeout(resolve, 3000));
    await expect.poll(ear.key, { timeout: 2000 }).toBe(A4);
  };

  await retype(page, /count = 1$/, 'count = 20000000');
  await listenForThreeSeconds();
  await expect(page.locator('.status-bar')).toHaveAttribute('data-rendered', 'false');
  await retype(page, 'count = 20000000', 'count = 1');
  await editor.rendered();

  await page.evaluate(() => {
    for (let id = setTimeout(() => {}); id > 0; id--) clearInterval(id);
    window.setTimeout = window.setInterval = window.requestAnimationFrame = () => 0;
  });
  await listenForThreeSeconds();
});
