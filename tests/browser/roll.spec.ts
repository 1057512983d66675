import { expect, test } from './editor.ts';
import { Roll } from './roll.ts';

const [C4, D4, E4, G4, C5] = [0, 2, 4, 7, 12].map((semitones) => 8 + semitones / 12);

const CANON = `<Piece>
<Notes>
name = Tune
[144 1 0 1 C4 80 0 0 0 0 1]
<!-- the third -->
[144 1.0 2/2 1 8+4/12 50 0 0 0 0 1]
[144 1 2 2 G4 80 0 0 0 0 1]
</Notes>
<Transform>
name = Answer
[1 0 0 0 0 0 0 0 0 0 0]
[0 1 0 0 0 0 0 0 0 0 1]
[0 0 1 0 0 0 0 0 0 0 4]
[0 0 0 1 0 0 0 0 0 0 0]
[0 0 0 0 1 0 0 0 0 0 1+1/24]
[0 0 0 0 0 1 0 0 0 0 0]
[0 0 0 0 0 0 1 0 0 0 0]
[0 0 0 0 0 0 0 1 0 0 0]
[0 0 0 0 0 0 0 0 1 0 0]
[0 0 0 0 0 0 0 0 0 1 0]
[0 0 0 0 0 0 0 0 0 0 1]
<Use symbol = Tune>
</Transform>
</Piece>
`;
const ANSWER = C5 + 1 / 24;

/** Time, duration and pitch of each row of the tune, as they are written. */
const tuneOf = (mml) => [...mml.matchAll(/\[144 \S+ (\S+ \S+ \S+)/g)].map((match) => match[1]);

test('the roll shows the score, and leads from a note to the nodes that made it', async ({ editor, page }) => {
  await editor.open(CANON);
  const roll = new Roll(page);
  await expect(roll.canvas).toHaveAccessibleName(/^Piano roll: 6 notes, 8 s, C4 to (G5 \+|Ab5 −)50¢$/);

  await test.step('colour by instrument, shade by loudness, microtones at their height', async () => {
    expect(await roll.pixel(0.8, C4)).toEqual([0x4c, 0x8d, 0xf6, 255]);
    expect((await roll.pixel(1.8, E4))[3]).toBeLessThan(128);
    expect(await roll.pixel(4.8, ANSWER)).toEqual([0xee, 0x84, 0x34, 255]);
    expect((await roll.pixel(4.8, C5 - 0.3 / 12))[3]).toBe(0);
    await roll.hover(1.5, E4);
    await expect(page.locator('.roll-readout')).toHaveText('E4 · 1 s · 1 s long · 50 dB · 1 Electric piano');
  });

  await test.step('a click selects the node, and a step of its path lights only its own notes', async () => {
    await roll.click(4.5, ANSWER);
    const path = page.getByRole('navigation', { name: 'Path of the note' }).getByRole('button');
    await expect(path).toHaveText(['Tune', 'Answer', 'Piece']);
    await expect(path.first()).toHaveAttribute('aria-current', 'true');
    await path.nth(1).click();
    expect((await roll.pixel(0.8, C4))[3]).toBeLessThan(96);
    expect((await roll.pixel(4.8, ANSWER))[3]).toBe(255);
    await roll.click(6, C4);
    await expect(path).toHaveCount(0);
    expect((await roll.pixel(0.8, C4))[3]).toBe(255);
  });

  await test.step('wheel, drag, keys and pinch zoom and pan', async () => {
    const whole = await roll.view();
    await roll.hover(2, G4);
    const before = await roll.point(2, G4);
    await page.keyboard.down('Control');
    for (let i = 0; i < 3; i++) await page.mouse.wheel(0, -120);
    await page.keyboard.up('Control');
    await expect.poll(async () => (await roll.view()).width).toBeLessThan(whole.width / 2);
    expect(Math.abs((await roll.point(2, G4))[0] - before[0])).toBeLessThan(2);
    const { left } = await roll.view();
    await roll.drag([3, C5], [2, C5]);
    expect((await roll.view()).left).toBeCloseTo(left + 1, 1);
    await page.locator('.roll-thumb-across').hover();
    await page.mouse.down();
    await page.mouse.move(0, 600);
    await page.mouse.up();
    expect((await roll.view()).left).toBeCloseTo(0, 1);
    await page.keyboard.press(']');
    expect((await roll.view()).height).toBeCloseTo(whole.height / 1.5);
    await page.keyboard.press('f');
    expect(await roll.view()).toEqual(whole);

    const [x, y] = await roll.point(4, C5);
    const touch = await page.context().newCDPSession(page);
    const fingers = (apart) => [
      { x: x - apart, y },
      { x: x + apart, y },
    ];
    await touch.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: fingers(50) });
    await touch.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: fingers(100) });
    await touch.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await expect.poll(async () => (await roll.view()).width).toBeCloseTo(whole.width / 2);
    await page.getByRole('button', { name: 'Fit the score' }).click();
  });

  await test.step('the ruler seeks, loops and counts bars', async () => {
    const xOf = async (selector) => (await page.locator(selector).boundingBox()).x;
    await roll.click(3.02, 'ruler');
    expect((await roll.point(3, 'ruler'))[0]).toBeCloseTo(await xOf('.roll-playhead'), 0);
    await roll.drag([2, 'ruler'], [5, 'ruler']);
    await roll.drag([2, 'ruler'], [1, 'ruler']);
    const [[start], [end]] = [await roll.point(1, 'ruler'), await roll.point(5, 'ruler')];
    const loop = await page.locator('.roll-loop').boundingBox();
    expect([loop.x, loop.x + loop.width]).toEqual([expect.closeTo(start, 0), expect.closeTo(end, 0)]);
    await page.getByRole('button', { name: 'Clear the loop' }).click();
    await expect(page.locator('.roll-loop')).toBeHidden();
    await page.getByRole('radio', { name: 'Bars' }).click();
    await roll.hover(3, G4);
    await expect(page.locator('.roll-readout')).toContainText('G4 · bar 2.1');
  });

  await test.step('either axis shows any dimension', async () => {
    await page.getByRole('combobox', { name: 'Horizontal axis' }).selectOption('decibels');
    await page.getByRole('combobox', { name: 'Vertical axis' }).selectOption('instrument');
    expect(await roll.pixel(80, 2)).toEqual([0xee, 0x84, 0x34, 255]);
    expect((await roll.pixel(50, 1))[3]).toBeGreaterThan(0);
    expect((await roll.pixel(65, 1))[3]).toBe(0);
  });
});

test('the roll edits the notes of a node, and leaves the rest as it was typed', async ({ editor, page }) => {
  await editor.open(CANON);
  const roll = new Roll(page);
  const tune = async () => tuneOf(await editor.savedText());
  const original = ['0 1 C4', '2/2 1 8+4/12', '2 2 G4'];
  await roll.click(4.5, ANSWER, { clickCount: 2 });
  await expect(roll.canvas).toHaveAccessibleName('Piano roll of Tune: 3 notes, 4 s, C4 to G4');

  await test.step('move and resize, each one step to undo', async () => {
    await roll.drag([0.5, C4], [1.03, D4]);
    await roll.drag([1.98, E4], [2.7, E4]);
    await roll.drag([2.02, G4], [3, G4]);
    expect(await tune()).toEqual(['0.5 1 D4', '2/2 1.75 8+4/12', '3 1 G4']);
    for (let i = 0; i < 3; i++) await page.keyboard.press('ControlOrMeta+z');
    expect(await tune()).toEqual(original);
  });

  await test.step('draw', async () => {
    await roll.drag([4.1, D4], [4.7, D4]);
    await roll.click(5.6, E4);
    expect(await tune()).toEqual([...original, '4 0.75 D4', '5.5 0.75 E4']);
    await expect(editor.noteCount).toHaveText('10 notes');
  });

  await test.step('select in a box, nudge, duplicate and delete', async () => {
    await page.keyboard.press('s');
    await roll.drag([6.5, E4 + 1 / 12], [4.2, C4]);
    for (const key of ['ArrowUp', 'ArrowLeft', 'Shift+ArrowDown', 'ControlOrMeta+d']) await page.keyboard.press(key);
    expect((await tune()).slice(3)).toEqual(['3.75 0.75 Eb3', '5.25 0.75 F3', '6 0.75 Eb3', '7.5 0.75 F3']);
    await page.keyboard.press('Delete');
    // With no note selected, Delete must not take the node.
    await page.keyboard.press('Delete');
    await page.keyboard.press('f');
    await roll.click(0.5, C4, { button: 'right' });
    const saved = await editor.savedText();
    expect(tuneOf(saved)).toEqual([...original.slice(1), '3.75 0.75 Eb3', '5.25 0.75 F3']);
    expect(saved).toMatch(/<!-- the third -->\s+\[144 1\.0 2\/2/);
  });

  await test.step('the view of the piece is still fitted, and follows the edits', async () => {
    await page.keyboard.press('Escape');
    await expect(roll.canvas).toHaveAccessibleName(/^Piano roll: 8 notes, 10 s, Eb3 to/);
    expect((await roll.view()).width).toBeGreaterThan(10);
  });
});

test('a dense score is drawn, lit and picked like any other', async ({ editor, page }) => {
  const line = (name, instrument, octave) =>
    `<Formula>\nname = ${name}\ncount = 20000\ntime = index / 2000\nduration = 0.01\ninstrument = ${instrument}\ndecibels = 80\noctave = ${octave} + index / 40000\n</Formula>\n`;
  await editor.open(`<Piece>\n${line('Low', 1, 7)}${line('High', 2, 9)}</Piece>\n`);
  const roll = new Roll(page);
  await expect(roll.canvas).toHaveAccessibleName(/^Piano roll: 40,000 notes/);
  expect(await roll.pixel(5, 7.25)).toEqual([0x4c, 0x8d, 0xf6, 255]);
  expect((await roll.pixel(5, 7.5))[3]).toBe(0);
  await roll.click(5, 9.25);
  await page.keyboard.press('+');
  await roll.drag([5, 8], [3, 8]);
  expect((await roll.pixel(8, 7.4))[3]).toBeLessThan(96);
  expect(await roll.pixel(8, 9.4)).toEqual([0xee, 0x84, 0x34, 255]);
});
